import os
import pty
import subprocess

import pytest

from tests.support import ENV, TIMEOUT, failure, output, run

SUM = ["--begin", "0 :s", "--end", "$s .", "$s $0 + :s"]
CSV = ["-F,", "--header"]
GAPS = "".join(f"x,{cell}\n" for cell in ["1", "", "NA", "N/A", "#N/A", "null", "NULL", " - ", "2"])
STRAY = 'id,name,n\n1,"ab,10\n2,cd,20\n3,"ef",30\n'


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        ("007\n008\n010\n", ["$0 ."], "7\n8\n10\n"),
        ("\ufeff5\r\n6\r\n", ["$0 2 * ."], "10\n12\n"),
        ("3000000000 1", ["$0 $1 + ."], "3000000001\n"),
        ("", ["-c", "-9 -5 * ."], "45\n"),
        ("2 3 4\n", ["-c", "$0 $2 * $1 + ."], "11\n"),
        ("1\n2\n", ["7 ."], "7\n"),
        ("1\n2\n", ["--end", "9 .", "7 ."], "7\n7\n9\n"),
        ("1\n2\n3\n", SUM, "6\n"),
        ("", SUM, "0\n"),
        ("", ["$1 ."], ""),
        ("1\n2\n3\n", ["$1 ."], "2\n"),
        ("1 2\n3 4\n", ["-a", "$3 , $0 ."], "4\t1\n"),
        ("0x1F\n+5\n3e-04\ninf\nnan\n\u22121\n", ["$0 ."], "31\n5\n0.0003\ninf\nNaN\n-1\n"),
        ("caf\udce9 2\n\n  # note 5\nb\t3 x\n", ["$1 ."], "2\n3\n"),
        ("1 2\n3 4\n", ["$0 , $1 ,"], "1\t2\n3\t4\n"),
        ('"a,""b""", 2 ," 3"\n', ["-F,", "$1 , $2 ."], "2,3\n"),
        ('"two\n\n#lines",4\n5" nail,6\n', ["-F,", "$1 ."], "4\n6\n"),
        ("a b\t\t2\n", ["-F", r"\t", "$2 , $2 ."], "2\t2\n"),
        ("1  2\n", ["-F", " ", "$1 , $0 ."], "2 1\n"),
        ("x;2,5\n", ["-F;", "--decimal-comma", "$1 ."], "2.5\n"),
        ("Title\n\n1\n", ["--skip", "2", "$0 ."], "1\n"),
        ("item,price\na,2\n", ["-F,", "--header", "$price 2 * :price $price ."], "4\n"),
        ("RSS COMMAND\n7 sh -c x\n", ["--header", "$RSS ."], "7\n"),
        ("a\t\tb\n1\t2\n", ["--header", "$b ."], "2\n"),
        ("D E\n1 2\n", ["--header", "$E , $PI floor ."], "2\t3\n"),
        ("1 2 3\n4 5\n", ["$-1 , $-2 ."], "3\t2\n5\t4\n"),
        ("1\n2\n", ["$-1 ."], "1\n2\n"),
        ("a 2\n3 4\n", ["-a", "@0 $-1 , @-3"], "a\t4\t2\n"),
        ("1,2\n,\n3,4\n", ["-F,", "-a", "$4 ."], "3\n"),
        ("unit price,2020,a}#\n1,2,3\n", [*CSV, "${unit price} , ${2020} , ${a}}#} ."], "1,2,3\n"),
        ('"unit\nprice"\n4\n', [*CSV, "${unit price} ."], "4\n"),
        ("sep=;\na;b\n1;2\n", ["-F;", "--header", "$b ."], "2\n"),
        ("sep=;\n1,2\n", ["-F,", "--skip", "1", "$1 ."], "2\n"),
        (',,\na,b,c\n , ,\n"","",""\n1,2,3\n,,\n', [*CSV, "$b sum , count ."], "2,1\n"),
        (GAPS, ["-F,", "--missing", "skip", "$1 ."], "1\n2\n"),
        (GAPS, ["-F,", "--missing", "-1", "$1 sum ."], "-4\n"),
        ("NA,1\n,2\n", ["-F,", "--missing", "skip", "@0 $1 ."], "NA,1\n,2\n"),
        ("a,b\n#DIV/0!,b\n", ["count ."], "2\n"),
        ("a,1\n#REF! gone,2\n", ["-F,", "$1 sum ."], "3\n"),
        ("1\n#N/A\n2\n", ["--missing", "skip", "$0 mean ."], "1.5\n"),
        ('"a,1\n"b",2\n', ["-F,", "--no-quotes", "@0 $1 ."], '"a,1\n"b",2\n'),
        ("#,n\n#1,2\n", [*CSV, "--no-comments", "${n} . "], "2\n"),
        ("1\n", ["-D", "k=0x10", "-D", "j=-2", "$0 $k * $j + ."], "14\n"),
    ],
)
def test_reads(stdin, arguments, expected):
    assert output("rsc", *arguments, stdin=stdin) == expected


@pytest.mark.parametrize(
    ("stdin", "arguments", "fragments"),
    [
        ("ms\n10\n20\n", ["$0 ."], ["<stdin>:1:1:", "--header"]),
        ("ms\n10\n20\n", ["$1 ."], ["<stdin>:1:", "--header"]),
        ("1,2,3\n", ["$0 ."], ["-F,"]),
        ("1,2\n3,4\n", ["$0 $1 + ."], ["-F,"]),
        ("1;2\n", ["-F,", "$1 ."], ["-F';'"]),
        ('"12"\n', ["$0 ."], ["-F,"]),
        ("2,5\n", ["$0 ."], ["--decimal-comma"]),
        ("1;2,5\n", ["-F;", "$1 ."], [":1:3:", "--decimal-comma"]),
        ("1.234\n", ["--decimal-comma", "$0 ."], ["no decimal point"]),
        ("1\u00a0234\n", ["$0 ."], ["NO-BREAK SPACE"]),
        ("1,,3\n", ["-F,", "$1 ."], [":1:3:", "is empty"]),
        ('"1"2\n', ["-F,", "$0 ."], ["not a number"]),
        ('1,2\n"x,3\n4,5\n', ["-F,", "$1 ."], [":2:1:", "never closed"]),
        ("1\n#N/A\n", ["$0 ."], [":2:1:", "#N/A"]),
        ("1 2\n3\n", ["$1 ."], [":2:2:", "count from 0"]),
        ("1\n2\n3 4\n", ["$1 ."], [":1:2:", "count from 0"]),
        ("1\n2\n", ["$2 ."], [":2:2:", "has 2 values", "count from 0"]),
        ("", ["-a", "$0 ."], ["<program>:1:1:", "has 0 values"]),
        ("a b\n1\n2\n", ["--header", "$1 ."], [":2:2:"]),
        ("price\n1\n", ["--header", "$prize ."], ["did you mean `price`"]),
        ("a,b\n1,2\n", ["--header", "$a ."], ["-F,"]),
        ("a a\n1 2\n", ["--header", "$a ."], ["two columns"]),
        ("s\n1\n", ["--header", *SUM], ["both a column and a variable"]),
        ("a,b\n1,234,5\n", ["-F,", "--header", "$b ."], [":2:7:", "more cells"]),
        ("item\tn\tprice\nsize 2\t3\t4\n", ["--header", "$price ."], [":2:1:", r"-F'\t'"]),
        ("a\tb\tc\n1\t\t3\n", ["--header", "$b ."], [r"-F'\t'"]),
        ("# x\n1,5\n2,5\n", ["--header", "--decimal-comma", "$0 ."], ["only numbers"]),
        ("# x y\n1 2\n3 4\n", ["--header", "$0 ."], ["only numbers"]),
        ("1\n", ["--end", "$x .", "0 when $0 :x"], ["never set"]),
        ("1 2\n", ["$-3 ."], [":1:4:", "no field $-3"]),
        ("1 x\n", ["$-1 ."], [":1:3:", "not a number"]),
        ("1 2\n", ["@2"], [":1:4:", "no field $2"]),
        ("1\n2\n", ["-a", "$-3 ."], ["has 2 values"]),
        ("sep=;\n1;2\n", ["-F,", "$0 ."], [":1:1:", "use -F';'"]),
        ("sep=\t\n1\t2\n", ["$0 ."], [":1:1:", r"use -F'\t'"]),
        (",\n1,2\n3,4\n", [*CSV, "$0 ."], ["only numbers"]),
        ("#,name,hp\n1,a,45\n", [*CSV, "$hp ."], ["if line 1 is the header, use --no-comments"]),
        ("#,a\n1,2\n", [*CSV, "$1 ."], ["only numbers", "--no-comments"]),
        (STRAY, [*CSV, "$id , $n ."], [":2:3:", "line 4", "--no-quotes"]),
        (STRAY.replace(",", "\t"), ["-F\t", "--header", "$n ."], [":2:3:", "--no-quotes"]),
        ('1,"a\n', ["-F,", "$0 ."], ["never closed", "--no-quotes"]),
        *((f"1,{gap}\n", ["-F,", "$1 ."], ["--missing"]) for gap in ["", "NA", "null", "-"]),
        *((f"{cell}\n", ["-F;", "$0 ."], ["--formatted"]) for cell in ["$1", "1,234.50", "(3)"]),
        ("12,50 \u20ac\n", ["-F;", "$0 ."], ["--formatted", "--decimal-comma"]),
        ("4.0K\n", ["$0 ."], ["numfmt"]),
        ("4.0K\n", ["--formatted", "$0 ."], ["numfmt"]),
        ("1,23.50\n", ["--formatted", "$0 ."], ["three digits"]),
        ("", ["--end", "$x .", "$0 :x"], ["never set"]),
        ("1\n", ["--end", "$0 .", "$0 ."], ["--end has no line"]),
        *((f"1\n{word}\n", ["$0 ."], [":2:1:"]) for word in ["nancy", "info", "1_000", "12abc"]),
    ],
)
def test_refuses(stdin, arguments, fragments):
    message = failure("rsc", *arguments, stdin=stdin)
    assert [fragment for fragment in fragments if fragment not in message] == []


SHOWN = {
    "$12.50": 12.5,
    "1,234.50": 1234.5,
    "23%": 23,
    "(3)": -3,
    "-$5": -5,
    "$-5": -5,
    "($1,234,567.5)": -1234567.5,
    "$ (3.00)": -3,
    "(2%)": -2,
    "\u22124 %": -4,
    "US$.5": 0.5,
    "12.50 \u20ac": 12.5,
    "1\u202f234": 1234,
    "1'234.5": 1234.5,
    "+\xa37": 7,
    "1e3": 1000,
}
MALFORMED = [
    *["1,23", "12,3456", "1234,567", "0,123", ",123", "1,234 567", "1.234,5", "1,234.567,8"],
    *["(3", "3)", "-(3)", "(-3)", "--3", "-$-3", "$", "$5%", "$5$", "5%%", "5 kg", "\u0663%"],
]


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_formatted_numbers(decimal_comma):
    options = ["-k", "-F;", "--formatted", *["--decimal-comma"] * decimal_comma]
    data = "".join(f"{cell}\n" for cell in [*SHOWN, *MALFORMED])
    if decimal_comma:
        data = data.translate(str.maketrans(",.", ".,"))
    result = run("rsc", *options, "$0 .", stdin=data)
    assert list(map(float, result.out.split())) == list(SHOWN.values())
    assert result.err.count("is not a number") == len(MALFORMED)


FAILED = [
    *["#SPILL!", "#ERROR!", "#WERT!", "#NV", "########", "#DIV/0!", "#NAME?", "#N/A N/A", "#N/B"],
    *["#\xa1VALOR!", "#\u0417\u041d\u0410\u0427!", "#GETTING_DATA", "#ZAHL!"],
]
REMARKS = [
    "########",
    "####,,",
    "### Part 2, of 3, or 4",
    "# NV,b,c",
    "#TODO: this, that, more",
    "#!x,y,z",
]


@pytest.mark.parametrize("times", [1, 3000])
def test_a_failed_formula_is_data(times):
    rows = "".join(f"{cell},b\n" for cell in FAILED)
    data = "#ID,name,x\na,b\n" + (rows + "".join(f"{line}\n" for line in REMARKS)) * times
    assert output("rsc", *CSV, "@b @a", stdin=data).count("b,#") == len(FAILED) * times
    assert output("rsc", *CSV, "count .", stdin=data) == f"{len(FAILED) * times}\n"
    assert "not a number: `#SPILL!`" in failure("rsc", *CSV, "$a sum .", stdin=data)


def test_a_short_row_is_not_told_of_decimal_commas():
    assert "--decimal-comma" not in failure("rsc", "-F,", "$2 .", stdin="1,2\n")


def test_keep_going_reads_the_rows_that_a_stray_quote_swallowed():
    result = run("rsc", "-k", *CSV, "$id , $n .", stdin=STRAY)
    assert (result.out, result.err.count("rsc: "), result.status) == ("2,20\n3,30\n", 1, 1)


def test_keep_going_leaves_no_trace_of_a_bad_line():
    result = run("rsc", "-k", *SUM[:4], "$s $0 + :s $1 .", stdin="1 5\n10 x\n2 6\n")
    assert (result.out, result.status) == ("5\n6\n3\n", 1)


def test_keep_going_reports_lines_that_were_no_set_after_all():
    result = run("rsc", "-k", "$1 .", stdin="1\n" * 1003 + "2 3\n")
    assert (result.out, result.err.count("no field $1")) == ("3\n", 1000)
    assert "3 more lines" in result.err


def test_each_file_has_its_own_header(tmp_path):
    (tmp_path / "a").write_text("x y\n1 2\n")
    (tmp_path / "b").write_text("y x\n3 4\n")
    (tmp_path / "p").write_text("#!/usr/bin/env -S rsc -f\n$x .\n")
    assert output("rsc", "--header", "-f", "p", "a", "b", cwd=tmp_path) == "1\n4\n"


def test_calculator_never_waits_on_a_terminal():
    master, terminal = pty.openpty()
    done = subprocess.run(
        ["rsc", "-c", "$0 ."], stdin=terminal, capture_output=True, env=ENV, timeout=TIMEOUT
    )
    os.close(master)
    os.close(terminal)
    assert done.returncode == 1
    assert b"does not wait on a terminal" in done.stderr


def test_a_million_lines_in_little_memory():
    lines = "".join(f"{n} x\n" for n in range(1_000_000))
    assert output("rsc", *SUM, stdin=lines, memory=100 << 20) == "499999500000\n"
