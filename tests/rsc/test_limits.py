import pytest

from rsc.cli.options import MAX_SKIP
from rsc.fields import MAX_FIELD, MAX_RANGE_END
from rsc.input.scanner import MAX_QUOTED_LINES
from rsc.parser import MAX_DECIMALS, MAX_WORDS
from tests.support import failure, output


def test_words():
    additions = MAX_WORDS // 2 - 1
    program = "0 " + "1 + " * additions + "."
    assert output("rsc", "-f", "-", stdin=program) == f"{additions}\n"
    assert "limit" in failure("rsc", "-f", "-", stdin=program + " 1")


def test_field_number():
    assert output("rsc", f"${MAX_FIELD} .") == ""
    assert "limit" in failure("rsc", f"${MAX_FIELD + 1} .")
    assert output("rsc", f"@-{MAX_FIELD}") == ""
    assert "limit" in failure("rsc", f"@-{MAX_FIELD + 1}")
    assert "limit" in failure("rsc", "-g", MAX_FIELD + 1, "count .", status=2)


@pytest.mark.parametrize(("option", "limit"), [("-p", MAX_DECIMALS), ("--skip", MAX_SKIP)])
def test_counts(option, limit):
    assert float(output("rsc", option, limit, "1 .")) == 1
    assert str(limit) in failure("rsc", option, limit + 1, "1 .", status=2)


def test_ends_of_a_range():
    assert output("rsc", f"$-{MAX_RANGE_END}..{MAX_RANGE_END} .") == ""
    assert "limit" in failure("rsc", f"$1..{MAX_RANGE_END + 1} .")


def test_lines_in_a_quoted_cell():
    def record(lines):
        return '"' + "\n" * (lines - 1) + '",5\n'

    assert output("rsc", "-F,", "$1 .", stdin=record(MAX_QUOTED_LINES)) == "5\n"
    assert "limit" in failure("rsc", "-F,", "$1 .", stdin=record(MAX_QUOTED_LINES + 1))


def test_more_digits_than_python_converts():
    digits = "1" * 5000
    assert output("rsc", f"{digits} , 0{digits} , $0 .", stdin=f"0x{digits}") == "inf\tinf\tinf\n"
