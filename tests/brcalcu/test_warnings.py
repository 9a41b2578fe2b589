import pytest

from brcalcu import Calculator
from tests.support import output, run

FOR = "for('start, 'test, 'body) = start' while (test) body"


@pytest.mark.parametrize(
    ("words", "out", "place", "advice"),
    [
        (["2^10"], "8", "1:2", "the power is `**`"),
        (["3 * 2^10 - 1"], "15", "1:6", "`**`"),
        (["10^-3"], "-9", "1:3", "`**`"),
        (["1e3^2.0"], "1002", "1:4", "`**`"),
        (["f() = 2^3", "f()", "2^4"], "1 6", "1:8", "`**`"),
        (["scale=2; 10/4"], "2.5", "1:1", "use `-p` for decimals, or `--digits`"),
        (["scale = 2\n1\nscale = 3\n2"], "1 2", "1:1", "`scale` means nothing here"),
        (["obase=16; 255"], "255", "1:1", "`radix`"),
        (["ibase=16"], "", "1:1", "`0xFF`"),
        (["PI*2"], "0", "1:1", "did you mean `pi`?"),
        (["rate = 3", "2 * rat", "other"], "0 0", "1:5", "did you mean `rate`?"),
        (["f(x) = x + k", "f(1)"], "1", "1:12", "nothing assigns `k`"),
        (["f(k) = k = 1", "k"], "0", "1:1", "`k`"),
        (["f(x) = x++", "f(k)"], "1", "1:3", "`k`"),
        (["if('c, 'a, 'b) = c ? a : b", "if(1, PI, 2)"], "0", "1:7", "`pi`"),
        (["while (i++ < 200) i > 99 ? total += totl : 0"], "0", "1:37", "`total`"),
        ([FOR, "for(i = 0, i < limit, i++)"], "0", "1:16", "`limit`"),
        (["-p", "30", "1/3"], "0.333333333333333314829616256247", "1:1", "`--digits`"),
        (["-p", "17", ".1", ".1"], "0.10000000000000001 " * 2, "1:1", "`--digits`"),
        (["-p", "2", "1234567890123456.78"], "1234567890123456.75", "1:1", "`--digits`"),
        (["--digits", "3", "-p", "3", "pi"], "3.140", "1:1", "raise `--digits`"),
    ],
)
def test_one_warning_and_the_same_result(words, out, place, advice):
    result = run("brcalcu", *words)
    assert (result.out.split(), result.status) == (out.split(), 0)
    message, _line, _caret = result.err.splitlines()
    assert message.startswith(f"brcalcu: <expression>:{place}: warning: ")
    assert advice in message


@pytest.mark.parametrize(
    "words",
    [
        ["0xFF ^ 10", "017 ^ 1", "x = 5; x ^ 1", "x ^= 3", "1 << 4 ^ 3", "(6 ^ 3) & 1", "2**10"],
        ["scale = 2; 3 * scale"],
        ["scale = 2", "width = 3 * scale", "width", "scale = 3", "width"],
        ["zoom(x) = x * scale", "scale = 2", "zoom(1)"],
        ["f(scale) = scale = 1", "f(2)"],
        ["while (x < 10) x++", "total += 1", "n++", "_ + 1"],
        ["_ + 1", "0 && never", "1 ? 2 : never"],
        ["area() = w * h", "w = 2' h = 3", "area()"],
        ["tick() = count++", "count"],
        ["set('v) = v += 1; pass('w) = set(w); bump(x) = x++", "pass(n)", "bump('m)"],
        ["count() = set(n); set('v) = v += 1", "count()"],
        [FOR, "for(i = 0, i < 500, s += i' i++)' s"],
        ["-D", "k=1", "k"],
        ["-p", "15", "pi", "1/3", "0.0", "2**100"],
        ["-p", "2", "1234567890.12"],
        ["-p", "40", "7"],
        ["--digits", "30", "-p", "30", "1/3", "1.5"],
    ],
    ids=lambda words: words[0],
)
def test_ordinary_programs_are_quiet(words):
    assert output("brcalcu", *words)


def test_a_warning_comes_before_the_result_that_it_is_about():
    merged = output("sh", "-c", "brcalcu 2>&1", stdin="1\nscale=2\n2\n").splitlines()
    assert [line[:20] for line in merged] == ["1", "brcalcu: <stdin>:2:1", "scale=2", "^", "2"]


def test_an_error_that_says_it_all_draws_no_warning():
    for words in ["1.05^10"], ["--strict", "PI"]:
        result = run("brcalcu", *words)
        assert (result.status, "warning" in result.err) == (1, False)


def test_ordinary_lines_do_not_even_load_the_advisor():
    result = run("brcalcu", "x = 2", "(x + 1) * 3 % 2", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert ("brcalcu.parser" in result.err, "brcalcu.warnings" in result.err) == (True, False)


def test_the_python_api_is_silent(capfd):
    assert Calculator().evaluate("scale = 2; PI + 2^10") == 8
    assert capfd.readouterr() == ("", "")
