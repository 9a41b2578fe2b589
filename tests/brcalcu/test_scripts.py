"""In the place of bc, in a shell script."""

import pytest

from tests.support import failure, output, run


def test_quit_ends_a_file_or_piped_input(tmp_path):
    assert output("brcalcu", "--strict", stdin="1\n quit # done\n2 +") == "1\n"
    (tmp_path / "a.br").write_text("x = 1\nquit\nx = 2\n")
    assert output("brcalcu", "-f", tmp_path / "a.br", "x") == "1\n"


@pytest.mark.parametrize("word", ["quit", "exit"])
@pytest.mark.parametrize(
    ("line", "out"),
    [
        *[(line, "") for line in ["{}", "{};", "; {} ;;", "x = 1; {}", "f(x) = x; {}"]],
        *[(line, "42\n") for line in ["6*7; {}", "x = 6; x*7; {};", "while (i < 42) i++; {}"]],
    ],
)
def test_the_last_step_of_a_line_may_quit(line, out, word):
    assert output("brcalcu", stdin=f"{line.format(word)}\n1/0\n") == out


def test_a_bad_line_may_still_quit():
    assert run("brcalcu", "-k", stdin="1/0; quit\n2\n")[::2] == ("", 1)


def test_quit_ends_only_its_own_file():
    assert output("brcalcu", "-f", "-", "1 +\n2\n4", stdin="exit\n5\n") == "3\n4\n"


def test_quit_may_be_a_name_of_the_users():
    assert output("brcalcu", stdin="quit = 5\nquit\n2\n") == "5\n2\n"
    assert output("brcalcu", stdin="quit() = 5\nquit()\n2\n") == "5\n2\n"
    assert output("brcalcu", stdin="exit = 5; exit\n2\n") == "5\n2\n"
    assert output("brcalcu", stdin="f() = exit = 5\nf(); exit\n2\n") == "5\n2\n"


@pytest.mark.parametrize(
    ("options", "digits"),
    [("-l", 34), ("--precise", 34), ("--p", 34), ("-l --digits 50", 50), ("--digits 5 -l", 5)],
)
def test_l_is_34_digits_unless_digits_says_otherwise(options, digits):
    assert output("brcalcu", *options.split(), stdin="1/3\n") == f"0.{'3' * digits}\n"


def test_l_allows_as_many_decimals_as_digits_does():
    assert output("brcalcu", "-lp2000", "1/8") == f"0.125{'0' * 1997}\n"


@pytest.mark.parametrize("text", ["-ln(2)", "-log(2)", "-lcm(2, 3)", "-l*2"])
def test_an_expression_that_starts_like_l(text):
    assert "put `--` before it" in failure("brcalcu", text, status=2)


@pytest.mark.parametrize(
    ("text", "status"),
    [("6*7", 0), ("3-2", 0), ("0", 1), ("sqrt(1)", 0), ("x = 5; x", 0), ("1 < 2\n2-2\nquit", 1)],
)
def test_q_warns_of_piped_input_that_is_no_test(text, status):
    result = run("brcalcu", "-q", stdin=text)
    assert (result.out, result.status) == ("", status)
    assert "warning: -q prints no result" in result.err


@pytest.mark.parametrize(
    "text",
    ["6*7 > 1", "!0", "1 && 2", "(0 || 2 == 2)", "ok = 2 > 1; ok", "odd(n) = n % 2 == 1; odd(3)"],
)
def test_q_is_quiet_about_a_piped_test(text):
    assert run("brcalcu", "-q", stdin=text) == ("", "", 0)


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
