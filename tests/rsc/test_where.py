"""Choosing rows by their text."""

import pytest

from tests.support import failure, output, run

CSV = ["-F,", "--header"]
ROWS = 'pen,/api/a,1\n"ink, blue", /api/b ,2\n pen ,/x/api,4\nPen,,8\n'


@pytest.mark.parametrize("times", [1, 5000])
@pytest.mark.parametrize(
    ("tests", "total"),
    [
        (["kind=pen"], 5),
        (["kind = pen"], 5),
        (["0=ink, blue"], 2),
        (["0!=pen"], 10),
        (["a=b~^/api"], None),
        (["{a=b}~^/api"], 3),
        (["1!~^/api"], 12),
        (["-2="], 8),
        (["kind~(?i)^pen$", "1~api", "n!=1"], 4),
        (["kind=none"], 0),
    ],
)
def test_chooses(tests, total, times):
    words = [word for test in tests for word in ("--where", test)]
    result = run("rsc", *CSV, *words, "$n sum .", stdin="kind,a=b,n\n" + ROWS * times)
    if total is None:
        assert (result.status, "no column is named `a`" in result.err) == (1, True)
    else:
        assert result == (f"{total * times}\n", "", 0)


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        ("a 1\nb x\nc\n" * 9999, ["--where", "0=a", "$1 sum ."], "9999\n"),
        ("a 1\nb\n", ["--where", "1=1", "--where", "0=a", "echo"], "a 1\n"),
        ("k,n\na,1\nb,2\n", [*CSV, "--where", "k=b", "echo"], "k,n\nb,2\n"),
        ("a\nb\na\n", ["--where", "0=a", "7 ."], "7\n7\n"),
        ("a 1\nb 2\n", ["-a", "--where", "0=b", "$1 ."], "2\n"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_row_that_is_left_out_is_not_read(stdin, arguments, expected):
    assert output("rsc", *arguments, stdin=stdin) == expected


def test_a_row_that_cannot_be_judged_is_an_error():
    assert ":2:2: no field $1" in failure("rsc", "--where", "1=x", "echo", stdin="a x\nb\n")
    assert "more cells" in failure("rsc", *CSV, "--where", "b=x", "echo", stdin="a,b\n1,2,x\n")


@pytest.mark.parametrize(
    ("test", "message"),
    [
        ("0", "FIELD=TEXT"),
        ("=a", "FIELD=TEXT"),
        ("0>3", "use `when`"),
        ("0>=3", "use `when`"),
        ("0==a", "write `0=a`"),
        ("0=~a", "write `0~a`"),
        ("kind=pen", "takes --header"),
        ("0~(", "bad pattern"),
        ("0~a{99999999999}", "bad pattern"),
        ("0~[[:digit:]]", "write `\\d`"),
    ],
)
def test_wrong_tests(test, message):
    assert message in failure("rsc", "--where", test, "echo", status=2)
