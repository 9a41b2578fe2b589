"""In the place of bc, in a shell script."""

import pytest

from tests.support import failure, output, run


def test_quit_ends_a_file_or_piped_input(tmp_path):
    assert output("brcalcu", "--strict", stdin="1\n quit # done\n2 +") == "1\n"
    (tmp_path / "a.br").write_text("x = 1\nquit\nx = 2\n")
    assert output("brcalcu", "-f", tmp_path / "a.br", "x") == "1\n"


def test_quit_may_be_a_name_of_the_users():
    assert output("brcalcu", stdin="quit = 5\nquit\n2\n") == "5\n2\n"
    assert output("brcalcu", stdin="quit() = 5\nquit()\n2\n") == "5\n2\n"


@pytest.mark.parametrize(
    ("words", "status"),
    [(["2.75 > 2.5"], 0), (["1", "0.0"], 1), (["0", "_ - .5"], 0), (["x = 0", "f() = 1"], 1)],
)
def test_q_answers_by_the_status(words, status):
    assert run("brcalcu", "-q", *words) == ("", "", status)


@pytest.mark.parametrize(
    "words", [["1/0"], [" > 2.5"], [""], ["-k", "1/0", "1"], ["-f", "missing"], ["-p", "x", "1"]]
)
def test_under_q_any_error_is_2(words):
    assert failure("brcalcu", "-q", *words, status=2).startswith("brcalcu: ")


def test_under_q_print_still_prints():
    assert output("brcalcu", "-q", "print(7) + 1") == "7\n"
    assert "space" in failure("sh", "-c", "brcalcu -q 'print(7)' >/dev/full", status=2)


@pytest.mark.parametrize("operator", ["+", "-", "**", "=", "(", "?"])
def test_an_expression_without_quotes(operator):
    result = run("brcalcu", "1", operator, "2")
    assert (result.out, result.status, "in quotes" in result.err) == ("", 2, True)
