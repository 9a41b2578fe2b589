"""Amounts as banks write them, and output that the next rsc can read."""

import pytest

from tests.support import failure, output, run

FORMATTED = ["-F;", "--formatted"]


@pytest.mark.parametrize("times", [1, 100])
@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[(b"5.25-", -5.25), (b"1,234.50-", -1234.5), (b"$5-", -5), (b"5.25- EUR", -5.25)],
        *[(b"5.25 SEK", 5.25), (b"-1 234 SEK", -1234), (b"(5 SEK)", -5), (b"CHF 5", 5)],
        *[(b"CHF -1'234.50", -1234.5), (b"CHF 5-", -5), ("5\u2212".encode(), -5)],
        *[(b"\x805", 5), (b"-\xa31,234", -1234), (b"1\xa0234.5\xa0\x80", 1234.5)],
        *[(b"CHF\xa01\x92234", 1234), (b"\xa35.25-", -5.25)],
    ],
)
def test_amounts(cell, value, times):
    printed = output("rsc", *FORMATTED, "$1 .", stdin=(b"x;" + cell + b"\n") * times)
    assert printed == f"{value}\n" * times


def test_a_minus_after_a_decimal_comma():
    assert output("rsc", *FORMATTED, "--decimal-comma", "$0 .", stdin="1.234,50-") == "-1234.5\n"


@pytest.mark.parametrize("before", [0, 100])
@pytest.mark.parametrize(
    "cell",
    ["5.-", "CHF 5.-", "-5-", "(5-)", "5--", "SKU123", "12JAN", "5 CR", "5 EURO", "EUR 5 EUR"],
)
def test_what_is_no_amount(cell, before):
    error = failure("rsc", *FORMATTED, "$1 sum .", stdin="x;1\n" * before + f"x;{cell}\n")
    assert f":{before + 1}:3: field $1 is not a number" in error


@pytest.mark.parametrize(("first", "last"), [(b"5 SEK", b"5 NOK"), (b"\x805", b"\xa35")])
def test_mixed_currencies(first, last):
    result = run("rsc", *FORMATTED, "$0 sum .", stdin=(first + b"\n") * 99 + last)
    assert (result.out, ":100:1: warning" in result.err) == ("500\n", True)


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        ('"#a",1\nb,2\n', ["-g0", "$1 sum ."], '"#a",1\nb,2\n'),
        ('1,#a\n2,"#b,c"\n', ["@1 @1 $0 ."], '"#a",#a,1\n"#b,c","#b,c",2\n'),
        ("n,#\n1,a\n", ["--header", "@1 $n .n"], '"#",n\na,1\n'),
        ("n,#\n1,a\n", ["--header", "@0 @1"], "n,#\n1,a\n"),
        ("1,#a\n", ["--no-quotes", "@1"], "#a\n"),
    ],
)
def test_a_text_that_would_start_a_comment_is_quoted(stdin, arguments, expected):
    assert output("rsc", "-F,", *arguments, stdin=stdin) == expected
