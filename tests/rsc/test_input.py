import os
import pty
import subprocess

import pytest

from tests.support import ENV, TIMEOUT, failure, output, run

SUM = ["--begin", "0 :s", "--end", "$s .", "$s $0 + :s"]
CSV = ["-F,", "--header"]
GAPS = "".join(f"x,{cell}\n" for cell in ["1", "", "NA", "N/A", "#N/A", "null", "NULL", " - ", "2"])
STRAY = 'id,name,n\n1,"ab,10\n2,cd,20\n3,"ef",30\n'


READS = {
    "leading zeros are decimal": ("007\n008\n010\n", ["$0 ."], "7\n8\n10\n"),
    "byte-order mark and CRLF": ("\ufeff5\r\n6\r\n", ["$0 2 * ."], "10\n12\n"),
    "no final line end": ("3000000000 1", ["$0 $1 + ."], "3000000001\n"),
    "-c without input": ("", ["-c", "-9 -5 * ."], "45\n"),
    "-c in a pipe": ("2 3 4\n", ["-c", "$0 $2 * $1 + ."], "11\n"),
    "no field means one run": ("1\n2\n", ["7 ."], "7\n"),
    "--end reads input": ("1\n2\n", ["--end", "9 .", "7 ."], "7\n7\n9\n"),
    "running sum": ("1\n2\n3\n", SUM, "6\n"),
    "running sum of nothing": ("", SUM, "0\n"),
    "no lines": ("", ["$1 ."], ""),
    "a column as one set": ("1\n2\n3\n", ["$1 ."], "2\n"),
    "-a numbers all values": ("1 2\n3 4\n", ["-a", "$3 , $0 ."], "4\t1\n"),
    "forms of numbers": (
        "0x1F\n+5\n3e-04\ninf\nnan\n\u22121\n",
        ["$0 ."],
        "31\n5\n0.0003\ninf\nNaN\n-1\n",
    ),
    "blanks, comments and stray bytes": ("caf\udce9 2\n\n  # note 5\nb\t3 x\n", ["$1 ."], "2\n3\n"),
    "a comma ends the line at last": ("1 2\n3 4\n", ["$0 , $1 ,"], "1\t2\n3\t4\n"),
    "quoted cells": ('"a,""b""", 2 ," 3"\n', ["-F,", "$1 , $2 ."], "2,3\n"),
    "line ends in quotes, and an inch mark": (
        '"two\n\n#lines",4\n5" nail,6\n',
        ["-F,", "$1 ."],
        "4\n6\n",
    ),
    "empty cell between tabs": ("a b\t\t2\n", ["-F", r"\t", "$2 , $2 ."], "2\t2\n"),
    "-F with a space": ("1  2\n", ["-F", " ", "$1 , $0 ."], "2 1\n"),
    "decimal comma": ("x;2,5\n", ["-F;", "--decimal-comma", "$1 ."], "2.5\n"),
    "--skip": ("Title\n\n1\n", ["--skip", "2", "$0 ."], "1\n"),
    "a variable hides a column": (
        "item,price\na,2\n",
        ["-F,", "--header", "$price 2 * :price $price ."],
        "4\n",
    ),
    "free text in the last column": ("RSS COMMAND\n7 sh -c x\n", ["--header", "$RSS ."], "7\n"),
    "a run of tabs": ("a\t\tb\n1\t2\n", ["--header", "$b ."], "2\n"),
    "a column hides a constant": ("D E\n1 2\n", ["--header", "$E , $PI floor ."], "2\t3\n"),
    "fields from the end": ("1 2 3\n4 5\n", ["$-1 , $-2 ."], "3\t2\n5\t4\n"),
    "a field from the end makes no set": ("1\n2\n", ["$-1 ."], "1\n2\n"),
    "-a with texts": ("a 2\n3 4\n", ["-a", "@0 $-1 , @-3"], "a\t4\t2\n"),
    "-a keeps an empty row": ("1,2\n,\n3,4\n", ["-F,", "-a", "$4 ."], "3\n"),
    "names in braces": (
        "unit price,2020,a}#\n1,2,3\n",
        [*CSV, "${unit price} , ${2020} , ${a}}#} ."],
        "1,2,3\n",
    ),
    "wrapped heading": ('"unit\nprice"\n4\n', [*CSV, "${unit price} ."], "4\n"),
    "sep= line": ("sep=;\na;b\n1;2\n", ["-F;", "--header", "$b ."], "2\n"),
    "skipped sep= line": ("sep=;\n1,2\n", ["-F,", "--skip", "1", "$1 ."], "2\n"),
    "empty rows": (',,\na,b,c\n , ,\n"","",""\n1,2,3\n,,\n', [*CSV, "$b sum , count ."], "2,1\n"),
    "--missing skip": (GAPS, ["-F,", "--missing", "skip", "$1 ."], "1\n2\n"),
    "--missing with a number": (GAPS, ["-F,", "--missing", "-1", "$1 sum ."], "-4\n"),
    "text is never a gap": ("NA,1\n,2\n", ["-F,", "--missing", "skip", "@0 $1 ."], "NA,1\n,2\n"),
    "error code without -F": ("a,b\n#DIV/0!,b\n", ["count ."], "2\n"),
    "error code before prose": ("a,1\n#REF! gone,2\n", ["-F,", "$1 sum ."], "3\n"),
    "#N/A is a gap": ("1\n#N/A\n2\n", ["--missing", "skip", "$0 mean ."], "1.5\n"),
    "--no-quotes": ('"a,1\n"b",2\n', ["-F,", "--no-quotes", "@0 $1 ."], '"a,1\n"b",2\n'),
    "--no-comments": ("#,n\n#1,2\n", [*CSV, "--no-comments", "${n} . "], "2\n"),
    "-D": ("1\n", ["-D", "k=0x10", "-D", "j=-2", "$0 $k * $j + ."], "14\n"),
    "#NV at the top is data": ("#NV 1\nx 2\n", ["$1 sum ."], "3\n"),
    "#ID at the top is a comment": ("#ID\n1\n", ["$0 sum ."], "1\n"),
    "a CR in quotes is a line end": ('"a\rb",1\n', ["-F,", "2 !1 echo"], '"a\nb",2\n'),
    "name in another case": ("Price\n2\n", ["--header", "$price ."], "2\n"),
    "exact name first": ("Price price\n1 2\n", ["--header", "$price , $Price ."], "2\t1\n"),
    "variable before another case": ("K\n2\n", ["--header", "-Dk=5", "$k $K * ."], "10\n"),
    "constant before another case": ("pi\n2\n", ["--header", "$PI floor $pi * ."], "6\n"),
    "the header keeps its case": (
        "Item,N\na,1\nb,2\n",
        [*CSV, "-gitem", "--where", "ITEM=b", "$n sum .n"],
        "Item,n\nb,2\n",
    ),
    "change in another case": ("N\n2\n", ["--header", "$n 2 * !n echo"], "N\n4\n"),
}


@pytest.mark.parametrize(("stdin", "arguments", "expected"), READS.values(), ids=READS)
def test_reads(stdin, arguments, expected):
    assert output("rsc", *arguments, stdin=stdin) == expected


REFUSES = {
    "header taken for data": ("ms\n10\n20\n", ["$0 ."], ["<stdin>:1:1:", "--header"]),
    "header before a column": ("ms\n10\n20\n", ["$1 ."], ["<stdin>:1:", "--header"]),
    "commas without -F": ("1,2,3\n", ["$0 ."], ["-F,"]),
    "commas in two fields": ("1,2\n3,4\n", ["$0 $1 + ."], ["-F,"]),
    "wrong separator": ("1;2\n", ["-F,", "$1 ."], ["-F';'"]),
    "quotes without -F": ('"12"\n', ["$0 ."], ["-F,"]),
    "decimal comma": ("2,5\n", ["$0 ."], ["--decimal-comma"]),
    "decimal comma with -F": ("1;2,5\n", ["-F;", "$1 ."], [":1:3:", "--decimal-comma"]),
    "point under --decimal-comma": ("1.234\n", ["--decimal-comma", "$0 ."], ["no decimal point"]),
    "no-break space": ("1\u00a0234\n", ["$0 ."], ["NO-BREAK SPACE"]),
    "empty cell": ("1,,3\n", ["-F,", "$1 ."], [":1:3:", "is empty"]),
    "text after a quote": ('"1"2\n', ["-F,", "$0 ."], ["not a number"]),
    "unclosed quote": ('1,2\n"x,3\n4,5\n', ["-F,", "$1 ."], [":2:1:", "never closed"]),
    "#N/A without --missing": ("1\n#N/A\n", ["$0 ."], [":2:1:", "#N/A"]),
    "short line": ("1 2\n3\n", ["$1 ."], [":2:2:", "count from 0"]),
    "a column turns out a table": ("1\n2\n3 4\n", ["$1 ."], [":1:2:", "count from 0"]),
    "past the end of the set": ("1\n2\n", ["$2 ."], [":2:2:", "has 2 values", "count from 0"]),
    "empty set": ("", ["-a", "$0 ."], ["<program>:1:1:", "has 0 values"]),
    "a wide header makes a table": ("a b\n1\n2\n", ["--header", "$1 ."], [":2:2:"]),
    "misspelt name": ("price\n1\n", ["--header", "$prize ."], ["did you mean `price`"]),
    "header without -F": ("a,b\n1,2\n", ["--header", "$a ."], ["-F,"]),
    "duplicate name": ("a a\n1 2\n", ["--header", "$a ."], ["two columns"]),
    "name is also a variable": ("s\n1\n", ["--header", *SUM], ["both a column and a variable"]),
    "more cells than names": (
        "a,b\n1,234,5\n",
        ["-F,", "--header", "$b ."],
        [":2:7:", "more cells"],
    ),
    "space in a tabbed cell": (
        "item\tn\tprice\nsize 2\t3\t4\n",
        ["--header", "$price ."],
        [":2:1:", r"-F'\t'"],
    ),
    "empty tabbed cell": ("a\tb\tc\n1\t\t3\n", ["--header", "$b ."], [r"-F'\t'"]),
    "commented header over decimal commas": (
        "# x\n1,5\n2,5\n",
        ["--header", "--decimal-comma", "$0 ."],
        ["only numbers"],
    ),
    "commented header": ("# x y\n1 2\n3 4\n", ["--header", "$0 ."], ["only numbers"]),
    "variable behind when": ("1\n", ["--end", "$x .", "0 when $0 :x"], ["never set"]),
    "past the start of a line": ("1 2\n", ["$-3 ."], [":1:4:", "no field $-3"]),
    "bad last field": ("1 x\n", ["$-1 ."], [":1:3:", "not a number"]),
    "absent text": ("1 2\n", ["@2"], [":1:4:", "no field $2"]),
    "past the start of the set": ("1\n2\n", ["-a", "$-3 ."], ["has 2 values"]),
    "sep= disagrees": ("sep=;\n1;2\n", ["-F,", "$0 ."], [":1:1:", "use -F';'"]),
    "sep= without -F": ("sep=\t\n1\t2\n", ["$0 ."], [":1:1:", r"use -F'\t'"]),
    "empty row as header": (",\n1,2\n3,4\n", [*CSV, "$0 ."], ["only numbers"]),
    "name in a commented header": (
        "#,name,hp\n1,a,45\n",
        [*CSV, "$hp ."],
        ["if line 1 is the header, use --no-comments"],
    ),
    "commented header by number": ("#,a\n1,2\n", [*CSV, "$1 ."], ["only numbers", "--no-comments"]),
    "stray quote": (STRAY, [*CSV, "$id , $n ."], [":2:3:", "line 4", "--no-quotes"]),
    "stray quote with tabs": (
        STRAY.replace(",", "\t"),
        ["-F\t", "--header", "$n ."],
        [":2:3:", "--no-quotes"],
    ),
    "unclosed quote names the option": ('1,"a\n', ["-F,", "$0 ."], ["never closed", "--no-quotes"]),
    **{
        f"gap {gap!r}": (f"1,{gap}\n", ["-F,", "$1 ."], ["--missing"])
        for gap in ["", "NA", "null", "-"]
    },
    **{
        f"formatted {cell!r}": (f"{cell}\n", ["-F;", "$0 ."], ["--formatted"])
        for cell in ["$1", "1,234.50", "(3)"]
    },
    "formatted with a decimal comma": (
        "12,50 \u20ac\n",
        ["-F;", "$0 ."],
        ["--formatted", "--decimal-comma"],
    ),
    "size": ("4.0K\n", ["$0 ."], ["`$0:iec`", "`$0:si`"]),
    "size under --formatted": ("4.0K\n", ["--formatted", "$0 ."], ["`$0:iec`"]),
    "bad groups": ("1,23.50\n", ["--formatted", "$0 ."], ["three digits"]),
    "variable without lines": ("", ["--end", "$x .", "$0 :x"], ["never set"]),
    "field in --end": ("1\n", ["--end", "$0 .", "$0 ."], ["--end has no line"]),
    **{
        f"no number {word!r}": (f"1\n{word}\n", ["$0 ."], [":2:1:"])
        for word in ["nancy", "info", "1_000", "12abc"]
    },
    "#NV at the top": ("#NV\n1\n", ["$0 sum ."], [":1:1:", "not a number: `#NV`"]),
    "two names in other cases": ("Ab AB\n1 2\n", ["--header", "$ab ."], ["no variable or column"]),
    "unset variable is no column": ("S n\n1 2\n", ["--header", "$s $n + :s"], ["named `s`"]),
}


@pytest.mark.parametrize(("stdin", "arguments", "fragments"), REFUSES.values(), ids=REFUSES)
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
