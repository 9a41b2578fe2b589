import contextlib
import random

import pytest

from brcalcu import Calculator, Error, notation
from brcalcu.cli.session import SUSPECT
from brcalcu.tokenizer import Tokenizer, lines_of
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
        (["x = 3", "x^2"], "1", "1:2", "`**`"),
        (["(1+2)^2"], "1", "1:6", "`**`"),
        (["n = 3", "2^n"], "1", "1:2", "`**`"),
        (["a = b = 1", "sqrt(a^2+b^2)"], "0", "1:7", "`**`"),
        (["hex(2^32-1)"], "0x1D", "1:6", "`**`"),
        (["radix=16; 2^16"], "0x12", "1:12", "`**`"),
        (["bin(2^3)", "rad(10, 2^3)"], "0b1 1", "1:6", "`**`"),
        (["t = 7", "50 < t < 100"], "1", "1:8", "`a < b && b < c`"),
        (["f(t) = 1 && 9 >= t + 1 > 2", "f(5)"], "0", "1:24", "`a >= b && b > c`"),
        (["2 == 2 == 2"], "0", "1:8", "`a == b && b == c`"),
        (["1000 - 20% + 5"], "1000", "1:10", "not per cent"),
        (["50*2.5%-3"], "2", "1:7", "not per cent"),
        (["1000 - 20% # off\n7"], "994", "1:10", "not per cent"),
        (["1030 - 0745"], "545", "1:8", "leading 0"),
        (["010+020"], "24", "1:1", "leading 0"),
        (["0745 < 500"], "1", "1:1", "leading 0"),
        (["12x12"], "14", "1:1", "multiply with `*`"),
        (["1 + 24X7"], "8", "1:5", "multiply with `*`"),
        (["1+1; 2+2"], "4", "1:4", "use `print`"),
        (["f(x) = x*2; f(1); f(2)"], "4", "1:17", "use `print`"),
        (["f(x) = (sqrt(2); x)", "f(1)"], "1", "1:16", "use `print`"),
        (["x = 1; x == 2; x"], "1", "1:14", "to assign, write `=`"),
        (["12'500+1"], "501", "1:3", "without marks between its digits"),
        (["x = 12'500"], "500", "1:7", "without marks between its digits"),
        (["5\u00b3-1"], "-1", "1:2", "write `**3`"),
        (["f(x) = x\u00b3 + 1", "f(2)"], "1", "1:9", "write `**3`"),
        (["100 // 7"], "100", "1:5", "`div(a, b)`"),
        (["b = 7", "100//b"], "100", "1:4", "`div(a, b)`"),
        (["f(a, b) = a // b", "f(9, 2)"], "9", "1:13", "`div(a, b)`"),
        (["floor(sqrt(2*10**40))"], "141421356237309509632", "1:1", "`--digits`"),
        (["rad(16, 2**64/3*(pi/pi))"], "0x5555555555555400", "1:1", "`--digits`"),
        (["2**64/pi & 1"], "0", "1:10", "`--digits`"),
        (["0 * gcd(2**64/pi, 6)"], "0", "1:5", "`--digits`"),
        (["n = pi", "0 * div(2**64/n, 2)"], "0", "1:5", "`--digits`"),
        (["f(x) = int(x * pi) * 0", "f(1e20)"], "0", "1:1", "`--digits`"),
        (["--digits", "4", "-p", "2", "1000/3.333"], "300.00", "1:1", "raise `--digits`"),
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
        (["while (++i < 200) i > 99 ? total += totl : 0"], "0", "1:37", "`total`"),
        ([FOR, "for(i = 0, i < limit, i++)"], "0", "1:16", "`limit`"),
        (["-p", "30", "1/3"], "0.333333333333333314829616256247", "1:1", "`--digits`"),
        (["-p", "17", ".1", ".1"], "0.10000000000000001 " * 2, "1:1", "`--digits`"),
        (["-p", "2", "1234567890123456.78"], "1234567890123456.75", "1:1", "`--digits`"),
        (["--digits", "3", "-p", "3", "pi"], "3.140", "1:1", "raise `--digits`"),
        (["n=3; while (n--) c++; c"], "2", "1:14", "`(--n + 1)`"),
        (["a = 9", "++a + a--"], "19", "1:8", "`(--a + 1)`"),
        (["y = x++", "y"], "1", "1:6", "`(++x - 1)`"),
        (["while (i < 5) s += i++; s"], "15", "1:21", "`++i`"),
        (["x++ ? 7 : 8"], "7", "1:2", "new value"),
        (["-(1 ? x++ : 0)"], "-1", "1:8", "new value"),
        (["while (1 && x++ < 3) 0"], "0", "1:14", "new value"),
        (["row(i++, 5)"], "1 5", "1:6", "new value"),
        (["f(k = count++) = k", "f()"], "1", "1:12", "new value"),
        (["g(a, b = 2, c = 3) = a + b*c", "g(1, c=9)"], "28", "1:6", "goes to `b`"),
        (["g(a, b) = a - b; h(a) = g(b = 1, a = 5)", "h(0)"], "-4", "1:27", "`g(a, b)`"),
        (["tax(p, t = 0) = t = p*0.2; p + t"], "0", "1:28", "`;` ended the body of `tax`"),
        (["f(x) = x*2; f(x)"], "0", "1:15", "set it first"),
        (["-p", "2", "5.025", "1.265"], "5.03 1.26", "1:1", "use `-l`"),
        (["-p", "0", "-5/2"], "-2", "1:1", "half toward zero"),
        (["div(0745, 60)"], "8", "1:5", "leading 0"),
        (["hours(t) = div(t, 100)", "hours(0745)"], "4", "1:7", "leading 0"),
        (["0745 - 0130"], "397", "1:1", "leading 0"),
        (["x = 3", "x^-1"], "-4", "1:2", "`**`"),
        (["digits = 50", "1/4"], "0.25", "1:1", "`--digits`"),
        (["5\r - 2"], "5 -2", "1:2", "carriage return"),
        (["7", "ans + 1"], "7 1", "1:1", "`_`"),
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
        [
            "0xFF ^ 10",
            "017 ^ 1",
            "a = b = 5; a ^ b",
            "x ^= 3",
            "1 << 4 ^ 3",
            "(6 ^ 3) & 1",
            "2**10",
        ],
        ["x = 5; x ^ 1 ^ 0x10", "bin(x ^ 0b1)", "x ^ 1 | 4", "x ^ 0b1 ^ 2"],
        [
            "(1 < 2) == 1",
            "1 < 2 == 3 < 4",
            "(1 < 2) < 3",
            "1 < 2 && 2 < 3",
            "1 < 2 == 1",
            "8 >> 1 > 2",
        ],
        [
            "20 % -3",
            "20%3",
            "20% 3",
            "x = 20; x%-3",
            "20%(-3)",
            "7 %\n2",
            "5 # 20% + 5",
            "x %= -3; x",
        ],
        ["0755", "-017", "0777 & ~022", "oct(0777 - 022)", "0x10 + 010", "07 + 00", "1.05 + 010.5"],
        ["m = 0644; m == 0644", "8x745 + 1", "3x12", "16x1F", "24x07", "0x12"],
        ["bits(x, n = 0) = while (x) x >>= 1' n++; n", "bits(5)"],
        ["print(1); 2", "rad(10, 1); 2", "x++; x", "x > 0 && print(x); 1", "1 ' 2"],
        ["tick() = n++", "twice() = tick() + tick()", "twice(); n"],
        ["assert(c)=c?1:1/0", "x = 2", "assert(x>0); x*2", "f(y) = assert(y)' y", "f(1)"],
        ["need(c) = 1/c; check(x) = need(x > 0); root(x) = sqrt(x)", "check(1); root(2); 3"],
        ["do(a, b) = a' b", "do('n++, 1)", "y=4'y", "z = 1\u00b3z"],
        ["100 // per cent", "100 // apples", "// 7", "100 # 7", "w = 3 // w", "1 // 2 of them"],
        ["div(2**64/3, 2)", "floor(1.1**500)"],
        ["floor(1e20)", "floor(2**64/3)", "floor(pi * 1e15)", "1e20 & 1", "rad(16, 1e20)"],
        ["-p", "17", "1.5", "1e22"],
        ["--digits", "4", "-p", "2", "1/3", "100.0*2", "100.5*1", "x = 100.0", "x*2"],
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
        ["0777 - 022", "0666 - 027", "writable(m) = m & 0200", "writable(0644)", "hex(0755)"],
        ["x = 6; x ^ 1", "1 ^ x"],
        ["while (x < 10) x++;", "y = while (x < 20) x++", "while (--x) c++; c", "y = ++x"],
        ["x > 0 && n++; x || n--; x ? n++ : n--; x = 1", "next() = n++", "next() + 1"],
        [FOR, "for(i = 0, i < 3, i++)"],
        [FOR, "for(test = 0, test < 3, test += 1)", "g(a, b) = a", "g(a = 1, b = 2)"],
        ["g(a, b) = a", "g(c = 1, 2)", "g(b += 1, 2)", "g('b = 1, 2)"],
        ["-p", "2", "5.025", "0.375", "1.26499", "round(1.265, 2)", "float(0.125)"],
        ["-l", "-p", "2", "1.265"],
        ["n = 512", "digits = floor(log10(n)) + 1", "n", "digits"],
        ["digits = 0", "1", "digits = 3; round(pi, digits)"],
        ["(5\r - 2)", "2 * 5\r", "1\r\n-2", "x = 1\rx", "2 *\r-3"],
        ["-p", "15", "pi", "1/3", "0.0", "2**100"],
        ["-p", "2", "1234567890.12"],
        ["-p", "40", "7"],
        ["--digits", "30", "-p", "30", "1/3", "1.5"],
    ],
    ids=lambda words: words[0],
)
def test_ordinary_programs_are_quiet(words):
    assert output("brcalcu", *words)


def test_a_long_line_of_quiet_steps():
    assert output("brcalcu", stdin="1 ' " * 100_000 + "7") == "7\n"


def test_a_warning_comes_before_the_result_that_it_is_about():
    merged = output("sh", "-c", "brcalcu 2>&1", stdin="1\nscale=2\n2\n").splitlines()
    assert [line[:20] for line in merged] == ["1", "brcalcu: <stdin>:2:1", "scale=2", "^", "2"]


def test_an_error_that_says_it_all_draws_no_warning():
    for words in ["1.05^10"], ["--strict", "PI"]:
        result = run("brcalcu", *words)
        assert (result.status, "warning" in result.err) == (1, False)


def test_ordinary_lines_do_not_even_load_the_linter():
    result = run("brcalcu", "x = 2", "(x + 1) * 3 % 2", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert ("brcalcu.parser" in result.err, "brcalcu.warnings" in result.err) == (True, False)


def test_no_line_that_a_check_would_find_is_spared_it():
    """A new check fails here until these pieces can set it off, and `SUSPECT` lets it through."""
    operands = ["x", "x++", "x --", "2", "2.5", "20%", "010", "24x7", "(x)", "abs(017)"]
    operands += ["g(b=1, 2)", "g( b = 1, 2)", "g(1, (a = 2))", "g(1,a\t=2)"]
    operators = [*"+-*^<>%;=", "==", "!=", "<=", "&&"]
    rng, calculator, fired = random.Random(1), Calculator(), set()
    calculator.evaluate("g(a, b) = a")
    for _ in range(4000):
        words = [rng.choice(kind) for kind in [operands, operators] * 3]
        line = rng.choice(["", " "]).join(words[: rng.choice([1, 3, 5])])
        code = Tokenizer("", lines_of(line)).take_code()
        with contextlib.suppress(Error), calculator._evaluator.stack:
            steps, look_up = calculator._evaluator.parse(code), calculator._state.functions.get
            found = {check for check in notation.CHECKS if any(check(code, steps, look_up))}
            assert SUSPECT.search(line) or not found, line
            fired |= found
    assert fired == {*notation.CHECKS}


@pytest.mark.parametrize(
    ("words", "out", "status"),
    [
        (["1", "2^10", "3"], "1\n", 1),
        (["-k", "1", "2^10", "3"], "1\n", 1),
        (["-q", "2^10"], "", 2),
        (["-p2", "row(1, 1.265)"], "", 1),
        (["while (++i < 200) i > 99 ? s += never : 0"], "", 1),
        (["f() = 2**60.5 & 1", "f()"], "", 1),
        (["scale = 2"], "", 1),
        (["5\r - 2"], "", 1),
    ],
)
def test_w_makes_a_warning_an_error_or_silences_it(words, out, status):
    stopped = run("brcalcu", "-W", "error", *words)
    assert (stopped.out, stopped.status) == (out, status)
    assert stopped.err.count("stopped by -W error") == 1
    assert run("brcalcu", "-W", "ignore", *words) == run("brcalcu", *words)._replace(err="")


def test_w_ignore_keeps_errors():
    assert "division by zero" in run("brcalcu", "-W", "ignore", "2^10 + 1/0").err


def test_the_python_api_is_silent(capfd):
    assert Calculator().evaluate("scale = 2; PI + 2^10") == 8
    assert capfd.readouterr() == ("", "")
