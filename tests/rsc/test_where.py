"""Choosing rows by their text."""

import string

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
        ("0~(?a)(?u)a", "bad pattern"),
        ("0~[[:digits:]]", "no class `digits`"),
        ("0~[:digit:]", "`[[:digit:]]`"),
    ],
)
def test_wrong_tests(test, message):
    assert message in failure("rsc", "--where", test, "echo", status=2)


@pytest.mark.parametrize("times", [1, 3000])
@pytest.mark.parametrize(
    ("test", "count"),
    [("0=Zürich", 2), ("0!=Zürich", 1), ("0~^.ü", 2), ("0~€", 1), ("0=Z\udcfcrich", 2)],
)
def test_a_cell_that_is_not_utf8_is_tested_as_windows_1252(test, count, times):
    rows = "Z\udcfcrich\nZürich\n\udc80\udc81\n" * times
    assert output("rsc", "--where", test, "count .", stdin=rows) == f"{count * times}\n"


def test_windows_1252_is_printed_as_it_came():
    data = "Gr\udcf6\udcdfe\nZ\udcfcrich\n"
    assert output("rsc", *CSV, "--where", "Größe=Zürich", "@Größe", stdin=data) == data


VISIBLE = string.ascii_letters + string.digits + string.punctuation


@pytest.mark.parametrize(
    ("pattern", "members"),
    [
        ("[[:alnum:]]", string.ascii_letters + string.digits + "éÉ"),
        ("[[:alpha:]]", string.ascii_letters + "éÉ"),
        ("[[:blank:]]", " \t"),
        ("[[:cntrl:]]", "\t\v\x01"),
        ("[[:digit:]]", string.digits),
        ("[[:graph:]]", VISIBLE + "éÉ"),
        ("[[:lower:]]", string.ascii_lowercase + "é"),
        ("[[:print:]]", VISIBLE + "éÉ "),
        ("[[:punct:]]", string.punctuation),
        ("[[:space:]]", " \t\v"),
        ("[[:upper:]]", string.ascii_uppercase + "É"),
        ("[[:xdigit:]]", string.hexdigits),
        ("[^[:graph:][:cntrl:]]", " "),
        ("[]x[:digit:]]", "]x" + string.digits),
        ("[+-[:blank:]]", "+- \t"),
        ("[[:blank:]-_]", "-_ \t"),
        (r"[\][:blank:]]|\[", "[] \t"),
        (r"[\[:digit:]", "[:digt"),
    ],
)
def test_posix_classes(pattern, members):
    rows = "".join(f"<{char}>\n" for char in VISIBLE + "éÉ \t\v\x01")
    found = output("rsc", "-F@@", "--where", f"0~^<({pattern})>$", "echo", stdin=rows)
    assert {line[1] for line in found.split("\n")[:-1]} == {*members}


@pytest.mark.parametrize("times", [1, 3000])
@pytest.mark.parametrize(
    ("rows", "arguments", "words"),
    [
        ("a,1\nb,2\n", ["--where", "0=b"], ["`a,1` in field 0", "use -F,"]),
        ("a;1\nb;2\n", ["-F,", "--where", "0=b"], ["`a;1`", "use -F';'"]),
        ("a 1\nb 2\n", ["--where", "1=b"], ["`1` in field 1", "count from 0"]),
        ("a 1\nb 2\n", ["--where", '0="b"'], ["write just `b`"]),
        ("a 1\nb 2\n", ["--where", "0~/^b/"], ["write just `^b`"]),
        ("a 1\nb 2\n", ["--where", "0=b", "--where", "1='2'"], ["write just `2`"]),
        ("a 1\nb 2\n", ["--where", "0=B"], ["same case"]),
        ("a,1\nb,2,c\n", ["-F,", "--missing=0", "--where", "2=d"], ["nothing in field 2"]),
    ],
)
def test_warns_if_no_row_reaches_a_summary(rows, arguments, words, times):
    result = run("rsc", *arguments, "$1 sum .", stdin=rows * times)
    assert (result.out, result.status, result.err.count("rsc: ")) == ("0\n", 0, 1)
    assert result.err.startswith("rsc: <stdin>:1:")
    assert [word for word in ["no row passes", *words] if word not in result.err] == []


@pytest.mark.parametrize(
    ("stdin", "program", "expected"),
    [
        ("a 1\n", "count .", "0\n"),
        ("a 1\n", "echo", ""),
        ("", "$1 sum .", "0\n"),
        ("b 1\n", "0 when $1 sum .", "0\n"),
        ("a 1\n" * 30_000 + "b 2\n" + "a 1\n" * 30_000, "$1 sum .", "2\n"),
    ],
    ids=["count", "filter", "no rows", "left out by when", "one deep in the file"],
)
def test_finding_little_is_quiet(stdin, program, expected):
    assert output("rsc", "--where", "0=b", program, stdin=stdin) == expected


def test_a_match_in_any_file_will_do(tmp_path):
    (tmp_path / "a").write_text("a 1\n")
    (tmp_path / "b").write_text("b 2\n")
    assert output("rsc", "--where", "0=b", "$1 sum .", "a", "b", "a", cwd=tmp_path) == "2\n"


def test_patterns_that_changed_in_python_3_14():
    assert output("rsc", "-F,", "--where", r"0~a\z", "echo", stdin="ab,1\nba,2\n") == "ba,2\n"
    assert output("rsc", "-F,", "--where", r"0~\B", "echo", stdin=",1\na,2\n") == ",1\n"
