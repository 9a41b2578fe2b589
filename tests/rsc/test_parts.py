"""FIELD~PATTERN: the part of a cell, or of a line, that a pattern picks out."""

import re

import pytest

import rsc
from tests.support import failure, output, run

CSV = ["-F,", "--header"]
HEADER = "date,took,unit price\n"
ROWS = '2024-01-05,12.5ms,EUR 3\n2024-02-09,"7ms, cached",EUR 4\n2024-01-31,0.5ms,USD 5\n'
LOG = "GET /a took=12 bot\nGET /b took=30\nstarting up\nPUT /a took=5\n"


@pytest.mark.parametrize("times", [1, 30])
@pytest.mark.parametrize("flags", [[], ["-l"], ["--formatted"]])
@pytest.mark.parametrize(
    ("program", "expected"),
    [
        (r"${took~[\d.]+} .", "12.5 7 0.5"),
        (r"${Took ~(\d+)\.?(?:\d*)ms} .", "12 7 0"),
        (r"${0~\d{4}} ${-3~\d\d$} + .", "2029 2033 2055"),
        (r"${unit price~ (.)} , ${{unit price}~\d#?} .# a remark", "3,3 4,4 5,5"),
        (r"${~-(\d+),} .", "5 9 31"),
        (r"{~ms, c} , {!~EUR} .", "0,0 1,0 0,1"),
        (r"{{date~\d+$}=31} .", "0 0 1"),
        (r"${2~\d} :s[2~[[:upper:]]{3} [^]x]] $s[2~[[:upper:]]{3} [^]x]] .", "3 4 5"),
    ],
)
def test_a_part_as_a_number(program, expected, flags, times):
    printed = output("rsc", *CSV, *flags, program, stdin=HEADER + ROWS * times)
    assert printed.split() == expected.split() * times


@pytest.mark.parametrize("times", [1, 30])
def test_totals_by_month_go_under_the_name_of_the_column(times):
    flags = ["-g", r"Date~^\d+-\d+", "-g", r"2~^\w+"]
    printed = output("rsc", *CSV, *flags, r"${2~\d} sum .n", stdin=HEADER + ROWS * times)
    rows = f"2024-01,EUR,{3 * times}\n2024-02,EUR,{4 * times}\n2024-01,USD,{5 * times}\n"
    assert printed == "date,unit price,n\n" + rows


def test_a_part_as_text():
    printed = output("rsc", *CSV, r"@{took~[a-z].*} @{~^\d{4}}", stdin=HEADER + ROWS)
    assert printed == 'took,match\nms,2024\n"ms, cached",2024\nms,2024\n'


def test_a_running_total_for_each_month():
    program = r"$s[date~-\d+] ${2~\d} + dup :s[date~-\d+] ."
    assert output("rsc", *CSV, "-Ds=0", program, stdin=HEADER + ROWS) == "3\n4\n8\n"


@pytest.mark.parametrize("times", [1, 30])
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["--missing=skip", r"${~took=(\d+)} sum ."], [47]),
        (["--missing=1", r"${2~\d+} sum .", "--where", "!~up"], [47]),
        (["--missing=keep", r"count , ${~took=(\d+)} sum ."], [4, 47]),
        (["--where", "~took=[13]", "--where", "!~bot", r"${-1~\d+} sum ."], [30]),
        (["--where", "~/", "-g", r"~/\w{1,2}", "count ."], ["/a", 2, "/b", 1]),
        (["--times", "--missing=0", r"${~\d+:\d\d:\d\d} sum ."], [0]),
    ],
)
def test_a_log(arguments, expected, times):
    expected = [str(item * times) if isinstance(item, int) else item for item in expected]
    assert output("rsc", *arguments, stdin=LOG * times).split() == expected


def test_a_part_may_be_a_time_or_a_gap():
    data = "[2024-03-01T00:00:09Z] t=4\n[1970-01-02] t=-999\n" * 20
    flags = ["--times", "--gap=-999", "--missing=keep"]
    printed = output("rsc", *flags, r"${~\[(.*)\]} , ${1~=(.*)} .", stdin=data)
    assert printed == "1709251209\t4\n86400\tNA\n" * 20


@pytest.mark.parametrize("before", [0, 50])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            [r"${1~\d+} sum ."],
            r":3: the match of `\d+` in field $1 is missing; to take it as a gap",
        ),
        (["${~.$} sum ."], ":1: the match of `.$` in the line is not a number: `x`"),
        (["--missing=0", r"@{1~\d}"], r":3: the match of `\d` in field $1 is missing; to leave"),
        (["-g", r"~(\d)?$", "count ."], r":1: the match of `(\d)?$` in the line is missing"),
    ],
)
def test_no_match(arguments, message, before):
    data = "a 1\n" * before + "b x\n" + "a 1\n" * 50
    assert f":{before + 1}{message}" in failure("rsc", *arguments, stdin=data)


def test_an_empty_match_is_a_text():
    assert output("rsc", "-g", "0~=(.*)", "count .", stdin="a=\nb=1\n" * 30) == "\t30\n1\t30\n"


def test_a_column_of_exactly_that_name_wins():
    data = "a,a~1,b~(,c~{x,~d,!\n15,2,3,4,5,6\n"
    assert output("rsc", *CSV, "${a~1} , ${ b~( } , ${a~5} ,\n${c~{x} .", stdin=data) == "2,3,5,4\n"
    assert output("rsc", *CSV, "-g", "a~1", "count .n", stdin=data) == "a~1,n\n2,1\n"
    assert output("rsc", *CSV, "{~d=5} , {!~6} , {~d=1} .", stdin=data) == "1,1,0\n"
    assert output("rsc", *CSV, "--where=~d=5", "--where=!~6", "$a .", stdin=data) == "15\n"
    assert output("rsc", *CSV, "7 !{a~1} echo", stdin=data) == data.replace(",2,", ",7,")


@pytest.mark.parametrize("times", [1, 30])
def test_text_that_is_not_utf8_is_matched_as_windows_1252_and_printed_as_it_came(times):
    printed = output("rsc", r"@{0~^\w+}", stdin=b"Z\xfcrich-Ost\n" * times)
    assert printed == "Z\udcfcrich\n" * times


def test_a_test_of_the_line_does_not_need_the_same_header_in_each_file(tmp_path):
    (tmp_path / "one").write_text("a b\nx 1\n")
    (tmp_path / "two").write_text("b a\n2 y\n")
    assert output("rsc", "--header", "{~[xy]} when @a", "one", "two", cwd=tmp_path) == "a\nx\ny\n"


def test_where_explains_a_test_of_the_line():
    assert "has `a 1` in the line" in run("rsc", "--where", "~A", "$1 sum .", stdin="a 1\n").err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["1 ${0~(} ."], "<program>:1:3: bad pattern `(`"),
        (["-g", "0~(", "count ."], "<field>:1:3: bad pattern `(`"),
        (["--header", "@{a~(}"], "<program>:1:1: bad pattern `(`"),
        (["--header", "${c~x} ."], "no column is named `c`"),
        (["${a~x} ."], "names a column, and that takes --header"),
        (["$a~x ."], "a part of a cell is `${a~x}`"),
        (["1 !{0~x} echo"], "needs a whole cell"),
        (["--header", "1 !{a~x} echo"], "no column is named `a~x`"),
        (["1 !0 ${0~x} echo ."], "is the field that `!0` has changed"),
        (["-a", "${0~x} ."], "has no meaning with -a"),
        (["--begin", "${~x} .", "1 ."], "belongs in the main program"),
        (["${5~x} ."], "no field $5"),
    ],
)
def test_mistakes(arguments, message):
    assert message in failure("rsc", *arguments, stdin="a b\n1 2\n")


def test_a_program_object_has_no_texts():
    with pytest.raises(rsc.Error):
        rsc.Program("${0~1} .")


def test_a_part_does_not_hide_a_lost_header():
    result = run("rsc", *CSV, r"${1~\d+} sum .", stdin="#name,val\na,1\nb,2\nc,4\n")
    assert "if it is the header, use --no-comments" in result.err


@pytest.mark.parametrize(("key", "warns"), [(r"~x\d", True), (r"1~x\d", True), (r"~^\w+", False)])
def test_a_total_is_noticed_unless_it_makes_its_own_group(key, warns):
    result = run("rsc", "-g", key, "$2 sum .", stdin="a x1 700\nb x2 40\nc x2 5\nTotal x1 745\n")
    assert ("is the total of" in result.err) == warns


@pytest.mark.parametrize("part", [r"{~\d+}", r"{1~\d{16}}", r"{~[^}} a]+}"])
def test_the_advice_on_a_long_number_names_the_part(part):
    message = run("rsc", f"${part} .", stdin="a 9007199254740993\n").err
    word = re.search("`(@.*?)` prints", message)[1]
    assert output("rsc", word, stdin="a 9007199254740993\n") == "9007199254740993\n"


@pytest.mark.parametrize("before", [0, 50])
@pytest.mark.parametrize(
    ("part", "usual", "odd", "said"),
    [
        (r"{0~[\d.]+}", "T=3.5C", "T=-3.5C", "minus"),
        (r"{~(\d+)}", "12ms", "12.9ms", "decimals"),
        (r"{~(\d+)ms}", "12ms", "12.9ms", "start"),
        (r"{0~=([\d.]+)}", "p=1.5", "p=1.5e-07", "exponent"),
        (r"{0~[\d.]+}", "900ms", "1.2s", "`900ms` and `1.2s`"),
        (r"{0~[\d.]+}", "512", "4.0K", "`512` and `4.0K`"),
    ],
)
def test_a_number_that_is_cut_short(part, usual, odd, said, before):
    result = run("rsc", f"${part} .", stdin=f"{usual}\n" * (before + 1) + f"{odd}\n" * 50)
    assert (result.status, result.err.count("warning"), said in result.err) == (0, 1, True)
    assert f":{before + 2}:1: " in result.err


@pytest.mark.parametrize("times", [1, 50])
@pytest.mark.parametrize(
    ("part", "lines"),
    [
        (r"{0~^\d+}", "2024-01-31 31.01.2024 31/01/2024 31Jan2024 05Feb2024"),
        (r"{0~\d+$}", "2024-01 31.01.2024 web-2 192.0.2.7 file.5"),
        (r"{0~\.(\d+)}", "31.01.2024"),
        (r"{0~\d{4}}", "20240131 2024-01-31T12:00"),
        (r"{0~[\d.]+}", "12.5ms 7ms 0"),
        (r"{0~\d+}", "1st 2nd 3rd"),
        (r"{0~(\d+)\.}", "12.5"),
        (r"{0~-(\d+)}", "=-12"),
        (r"{0~(\d+(\.\d+)?)}", "12.5 3"),
        (r"{0~[\d:]+}:%T", "12:00:00.123"),
    ],
)
def test_ordinary_parts_are_quiet(part, lines, times):
    data = "\n".join(lines.split() * times) + "\n"
    assert output("rsc", f"${part} present .", stdin=data) == f"{len(lines.split()) * times}\n"


def test_a_second_group_draws_a_warning():
    result = run("rsc", "-g", r"0~(\d+)/\d+/(\d+)", "count .", stdin="1/5/2023\n1/6/2024\n")
    assert (result.out, "only the first group" in result.err) == ("1\t2\n", True)
