"""--missing keep, and cells that are left off."""

import pytest

from tests.support import failure, output

KEEP = ["-F,", "--missing", "keep"]
TABLE = "1,\n,2\n3,4\n"


@pytest.mark.parametrize("times", [1, 9000])
def test_a_summary_leaves_out_only_its_own_gaps(times):
    program = "$a sum , $b sum , count , $a $b + sum , $a mean , $b first , $b lowest ."
    printed = output("rsc", *KEEP, "--header", program, stdin="a,b\n" + "1\n,2\n3,4\n" * times)
    assert printed == f"{4 * times},{6 * times},{3 * times},{7 * times},2,2,2\n"


@pytest.mark.parametrize("times", [1, 9000])
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["$0 2 * , $0 $1 + ."], "2,\n,\n6,7\n"),
        (["$1 .:1"], '""\n2.0\n4.0\n'),
        (["$0 $1 swap drop , 0 ."], ",0\n2,0\n4,0\n"),
        (["$0 not not when echo"], "1,\n3,4\n"),
        (["$0 not when echo"], ""),
        (["$0 1 = $0 $1 ? , 0 ."], "1,0\n,0\n4,0\n"),
        (["$0 :x $x , $1 ."], "1,\n,2\n3,4\n"),
    ],
)
def test_what_comes_of_a_gap_is_a_gap(arguments, expected, times):
    assert output("rsc", *KEEP, *arguments, stdin=TABLE * times) == expected * times


def test_a_gap_decides_nothing_that_the_other_test_can():
    """The tables are those of SQL."""
    data = "".join(f"{a},{b},\n" for a in ("0", "NA", "2") for b in ("0", "NA", "NaN"))
    for flag in [], ["-l"]:
        printed = output("rsc", *flag, *KEEP, "$0 $1 and , $0 $1 or .", stdin=data)
        assert printed.split() == ["0,0", "0,", "0,1", "0,", ",", ",1", "0,1", ",1", "1,1"]
    assert output("rsc", *KEEP, "$0 0 > $1 0 > or when echo", stdin=",3\n,0\n") == ",3\n"


@pytest.mark.parametrize(("flags", "expected"), [([], "NA\t2\n"), (["-F "], "NA 2\n")])
def test_without_a_separator_a_gap_prints_as_na(flags, expected):
    assert output("rsc", *flags, "--missing", "keep", "$0 , $1 .", stdin="- 2\n") == expected


def test_a_variable_has_its_old_value_again_on_the_next_line():
    program = ["-D", "s=0", "--end", "$s .", "$s $0 + :s $s , $1 ."]
    assert output("rsc", *KEEP, *program, stdin=TABLE) == "1,\n,2\n4,4\n4\n"


def test_a_group_of_gaps_has_no_values():
    assert output("rsc", *KEEP, "-g0", "$1 sum , $1 mean , count .", stdin="a,\nb,1\n") == (
        "a,0,NaN,1\nb,1,1,1\n"
    )


@pytest.mark.parametrize("times", [1, 9000])
@pytest.mark.parametrize(("how", "total"), [("keep", 2), ("skip", 2), ("10", 22)])
def test_cells_left_off_are_gaps(how, total, times):
    printed = output("rsc", "-F,", "--missing", how, "$1 sum .", stdin='a\nb,2\n"c"\n' * times)
    assert printed == f"{total * times}\n"


def test_without_a_separator_a_short_row_is_an_error():
    assert "no field $1" in failure("rsc", "--missing", "keep", "$1 sum .", stdin="1 2\n3\n")


def test_the_error_names_keep_first():
    message = failure("rsc", "-F,", "$1 .", stdin=TABLE)
    assert message.partition("--missing ")[2].startswith("keep")


@pytest.mark.parametrize("times", [1, 30])
@pytest.mark.parametrize(
    ("flags", "gaps"),
    [
        (["--gap", "?", "--gap", "none"], "? None NONE NA"),
        (["--gap", "-999"], "-999 -999.0 -9.99e2 \u2212999"),
        (["--gap", "-99.90", "-l"], "-99.9 -99.900"),
        (["--gap", "NaN"], "NaN nan -nan"),
        (["--gap", "NaN", "-l"], "NaN nan -nan"),
        (["--gap", "0"], "0 0.00 -0"),
        (["--gap", "010"], "10"),
        (["--gap", "-9.9", "--gap", "0,5", "--decimal-comma"], "-9,90 0,50"),
        (["--gap", "-9999", "--gap", "$0", "--formatted"], "($9,999.00) $0"),
        (["--gap", "\u2013"], "\u2013 \udc96"),
    ],
)
def test_more_spellings_of_a_gap(flags, gaps, times):
    data = "".join(f"3\n{gap}\n" for gap in gaps.split()) * times
    count = len(gaps.split()) * times
    for how, mean, lines in ("keep", 3, 2 * count), ("skip", 3, count), ("1", 2, 2 * count):
        printed = output("rsc", *flags, "--missing", how, "$0 mean , count .", stdin=data)
        assert printed == f"{mean}\t{lines}\n"


def test_a_number_is_no_gap_unless_it_is_given():
    printed = output("rsc", "--gap=-999", "--missing=0", "$0.. sum .", stdin="999 NaN\n" * 50)
    assert printed == "49950\tNaN\n"


@pytest.mark.parametrize("before", [0, 50])
def test_a_gap_of_ones_own_needs_missing_too(before):
    message = failure("rsc", "--gap", "-999", "$0 sum .", stdin="1\n" * before + "-999.0\n" * 50)
    assert f":{before + 1}:1: field $0 is a gap: `-999.0`; " in message
    assert "--missing keep" in message


def test_a_question_mark_is_told_of_gap():
    assert "use --gap '?'" in failure("rsc", "--missing=skip", "$0 sum .", stdin="?\n")
