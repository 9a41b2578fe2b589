"""`$name[FIELD]` and `:name[FIELD]`: a variable for each text in a field."""

import random
from collections import Counter

import pytest

import rsc
from tests.support import failure, output, run

CSV = ["-F,", "--header"]
SALES = "shop,to,amount\nnorth,south,1\nsouth,south,10\nnorth,east,2\nsouth,north,30\nnorth,x,4\n"


@pytest.mark.parametrize("flags", [[], ["-l"], ["--missing", "keep"]])
@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("$s[shop] $amount + dup :s[shop] .", "1 10 3 40 7"),
        ("$s[$0] $2 + :s[-3] $s[Shop] , $s .", "1,0 10,0 3,0 40,0 7,0"),
        ("$amount $amount[shop] - . $amount :amount[shop]", "0 0 1 20 2"),
        ("$s[shop] 1 + dup :s[shop] 2 <= when $amount .", "1 10 2 30"),
        ("$s[shop] not when 1 :s[shop] $amount .", "1 10"),
        ("$s[shop] $amount - :s[shop] $s[to] $amount + :s[to] $s[shop] .", "-1 1 -3 -29 23"),
        ("$s 1 + :s $s[shop] . $s[shop] :s[shop]", "1 2 1 2 1"),
        ("$amount :new[shop] $new[shop] .", "1 10 2 30 4"),
        ("$amount $s[shop] - highest . $amount :s[shop]", "20"),
    ],
)
def test_each_text_has_its_own_value(program, expected, flags):
    assert output("rsc", *CSV, *flags, "-Ds=0", program, stdin=SALES).split() == expected.split()


def test_running_totals_of_many_rows_and_two_files(tmp_path):
    rng, totals = random.Random(1), Counter()
    rows = [(f"k{rng.randrange(50)}", rng.randrange(100)) for _ in range(3000)]
    (tmp_path / "data").write_text("".join(f"{key} {value}\n" for key, value in rows))
    expected = []
    for key, value in rows * 2:
        totals[key] += value
        expected.append(str(totals[key]))
    printed = output("rsc", "-Ds=0", "$s[0] $1 + dup :s[0] .", "data", "data", cwd=tmp_path)
    assert printed.split() == expected


@pytest.mark.parametrize("field", ["unit #", "{unit #}", "{a]}", "size [m]", "{2020}"])
def test_a_name_is_written_as_for_g(field):
    data = "unit #,a],size [m],2020\n" + "x,x,x,x\ny,y,y,y\nx,x,x,x\n"
    program = f"$n[{field}] 1 + dup :n[{field}] . # [a remark"
    assert output("rsc", *CSV, "-Dn=0", program, stdin=data) == "1\n1\n2\n"


def test_a_gap_lasts_for_its_line():
    program = "$s[0] $1 + :s[0] $s[0] , $s[2] ."
    printed = output("rsc", "--missing=keep", "-Ds=0", program, stdin="a 1 b\na NA a\na 2 a\n")
    assert printed == "1\t0\nNA\tNA\n3\t3\n"


def test_under_g():
    program = "$s[shop] $amount + dup :s[shop] sum ."
    printed = output("rsc", *CSV, "-Ds=0", "-gshop", program, stdin=SALES)
    assert printed == "shop,value\nnorth,11\nsouth,50\n"


def test_looking_for_a_row_of_totals_changes_no_value(tmp_path):
    (tmp_path / "data").write_text("a 1\nb 2\nc 3\nTotal 6\n")
    program = "$1 drop $n[0] 1 + dup :n[0] highest ."
    assert run("rsc", "-Dn=0", program, "data", "data", cwd=tmp_path).out == "2\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["$s[0] 1 + :s[0]"], "`$s[0]` is read before it is set; give it a first value"),
        (["--header", "$s[a] 1 + :s[a]"], "`$s[a]` is read before it is set; give it a first"),
        (["$s[0] ."], "`$s[0]` is never set"),
        (["1 :s[shop]"], "`:s[shop]` names a column, and that takes --header"),
        (["1 :s[0"], "write `:s[FIELD]`"),
        (["$s[] ."], "write `$s[FIELD]`"),
        (["$0.. :s[0]"], "takes one value, but is given a range"),
        (["1 !0 1 :s[0] echo"], "would use the field as it was"),
        (["$1 sum :s[0]"], "mixes a line's value with a summary"),
        (["$1 sum :s $s[0] sum ."], "mixes a line's value with a summary"),
        (["-Ds=0", "$1 sum , $s[0] ."], "prints a line's value"),
        (["--end", "$s[0] .", "1 :s[0]"], "belongs in the main program"),
        (["1 :s[5] 1 ."], "no field $5"),
    ],
)
def test_mistakes(arguments, message):
    assert message in failure("rsc", *arguments, stdin="a 1\n")


def test_a_program_object_has_no_texts():
    with pytest.raises(rsc.Error, match="works only in the command"):
        rsc.Program("$s[0] .", {"s": 0})
