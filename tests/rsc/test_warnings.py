"""Each warning comes once, wherever its line stands, and correct use is quiet."""

import pytest

from tests.support import output, run

CSV = ["-F,", "--header"]
SUM = ["--begin", "0 :s", "--end", "$s ."]
FREE = "total used\nMem: 900 40\n"
PS = "USER PID RSS COMMAND\nroot 1 10 init\nroot 2 20 sleep 100\nroot 3 30 sh -c x\n"
DF = "Filesystem Used Use% Mounted on\na 1 5% /\nb 2 5% /mnt/My Disk\nc 3 5% /mnt/My Disk 2\n"


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected", "place", "remedy"),
    [
        ("order,total\n#1001,20\nA3,5\n", [*CSV, "$total sum ."], "5\n", "2:1", "--no-comments"),
        ("order,total\n#1,20\n#2,5\n", [*CSV, "$total sum ."], "0\n", "2:1", "--no-comments"),
        ("A,5\n# of boxes,2\n", ["-F,", "$1 sum ."], "5\n", "2:1", "--no-comments"),
        ("#ff0000 2\nblue 3\n", ["count ."], "1\n", "1:1", "--no-comments"),
        ("a 3\n# 2\n", ["$1 ."], "3\n", "2:1", "--no-comments"),
        ("#,name,hp\n1,a,45\n2,b,60\n", [*CSV, "$2 ."], "60\n", "1:1", "--no-comments"),
        ("# name hp\na 45\nb 60\n", ["--header", "$1 ."], "60\n", "1:1", "leave out --header"),
        ('a,1\n",2\n",3\n', ["-F,", "$1 ."], "1\n3\n", "2:1", "--no-quotes"),
        ('1,",10\n2,x,20\n3,",30\n', ["-F,", "$2 ."], "30\n", "1:3", "--no-quotes"),
        ('1\t"\n2\t"\n', ["-F\t", "$0 ."], "1\n", "1:3", "--no-quotes"),
        ('1,"ab,10\n2,cd,20\n3,5",30\n', ["-F,", "$2 ."], "30\n", "1:3", "--no-quotes"),
        ("1700000000123456789 1700000000123456889\n", ["$1 $0 - ."], "0\n", "1:21", "`@1`"),
        ("-9007199254740993\n", ["-a", "$0 0 * abs ."], "0\n", "1:1", "brcalcu"),
        ("0x20000000000001\n", ["$0 0 * ."], "0\n", "1:1", "brcalcu"),
        ("$9,007,199,254,740,993.00\n", ["--formatted", "$0 0 * ."], "0\n", "1:1", "brcalcu"),
        ("1\n2\n3\n4\n5\n", [*SUM, "$s $1 + :s"], "2\n", "1:4", "count from 0"),
        (FREE, ["--header", "$used ."], "900\n", "2:1", "one field more than the header"),
        ("a b\nr1 1 x\n", ["--header", "@a"], "a\nr1\n", "2:1", "one field more than the header"),
        ("a,b\n1\n", [*CSV, "echo $a .c"], "a,b,c\n1,1\n", "2:2", "before `echo`"),
        ("1\n5\n", ["$0 3 > echo"], "1\n5\n", "1:6", "`when`"),
        ("", ["1 2 3 + ."], "5\n", "1:1", "`drop`"),
        ("1\n", ["--end", "7", "$0 ."], "1\n", "1:1", "`drop`"),
        ("a,n\nx,1\ny,2\nTotal,3\n", [*CSV, "$n sum ."], "6\n", "4:1", "--where '0!=Total'"),
        (
            "1,x,.1\n2,y,.2\n,SUM,.3\n,,\n\n# end\n",
            ["-F,", "$2 mean ."],
            "0.2\n",
            "3:2",
            "'1!=SUM'",
        ),
        ("x 1\nGrand total 1\n", ["$-1 sum ."], "2\n", "2:1", "'0!=Grand'"),
        (
            "x,a,2\nGrand Total,a,2\n",
            ["-F,", "-g1", "$2 sum ."],
            "a,4\n",
            "2:1",
            "--where",
        ),
        ("Shell 1\nBP 2\nTotal 4\n", ["$1 sum ."], "7\n", "3:1", "--where"),
        ("x 1\nTotal 1\ny 2\n", ["$1 sum ."], "4\n", "2:1", "--where"),
        ("x 0\nTotal 0\n", ["$1 sum ."], "0\n", "2:1", "--where"),
        ("x 2 3\nTotal 2 3\n", ["$1 $2 * sum ."], "12\n", "2:1", "--where"),
        ("n\n4\n5\n", ["--header", "$1 ."], "5\n", "1:1", "count from 0"),
        ("a b c\n1 2 3\n4 6\n", ["--header", "$b sum ."], "8\n", "3:4", "moved left"),
        ("$1\n\u20ac2\n", ["--formatted", "$0 sum ."], "3\n", "2:1", "`\u20ac`, and an earlier"),
        ("5%\n0.05\n", ["--formatted", "$0 sum ."], "5.05\n", "2:1", "no sign"),
        ("1,2\n3,4\n", ["-F,", "--missing", "keep", "$2 sum ."], "0\n", "1:4", "count from 0"),
    ],
)
def test_warns(stdin, arguments, expected, place, remedy):
    result = run("rsc", *arguments, stdin=stdin)
    assert (result.out, result.status) == (expected, 0)
    message, _, _ = result.err.splitlines()
    assert f":{place}: warning: " in message
    assert remedy in message


@pytest.mark.parametrize(
    ("separator", "odd"),
    [(",", "#7,1"), (",", '",1\n",1'), (" ", "x 9007199254740993"), (" ", "Mem: 1 1")],
)
def test_warns_once_deep_in_a_file(separator, odd):
    rows = f"x{separator}1\n" * 30_000
    data = f"a{separator}n\n{rows}{odd}\n{rows}{odd}\n"
    result = run("rsc", "-F", separator, "--header", "$n lowest .", stdin=data)
    assert (result.out, result.err.count("warning"), result.status) == ("1\n", 1, 0)
    assert ":30002:" in result.err


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        ("order,total\n#1001,20\nA3,5\n", [*CSV, "--no-comments", "$total sum ."], "25\n"),
        ("#,name,hp\n1,a,45\n", [*CSV, "--no-comments", "${#} , $hp ."], "1,45\n"),
        ("# Orders, by day\n#\nday,n\n# none, sadly\n1,5\n#---\n", [*CSV, "$1 sum ."], "5\n"),
        ("#unit,kg\nday,n\n1,5\n", [*CSV, "$n sum ."], "5\n"),
        ("# Copyright 2020\n# x y z\n#x y z\na b 3\n# run 2\n", ["$2 ."], "3\n"),
        ("# Copyright 2020\n# 2 runs in all\n#x y z\n1 2 3\n", ["count ."], "1\n"),
        ("a,1\n# a note, of sorts\n", ["-F,", "echo"], "a,1\n"),
        ('1,"12 Main St, Apt 4\nSpringfield, IL",30\n', ["-F,", "$2 ."], "30\n"),
        ('"Flat 2, 14\nHigh St",30\n', ["-F,", "$1 ."], "30\n"),
        ('1,"\ntext\n",30\n', ["-F,", "$2 ."], "30\n"),
        ('a,1\n",2\n",3\n', ["-F,", "--no-quotes", "$1 sum ."], "6\n"),
        (
            "9007199254740992 9007199254740994 1e23 0.12345678901234567890\n",
            ["$0 $1 $2 $3 + + + 0 * ."],
            "0\n",
        ),
        ("1700000000123456789 1\n", ["@0 $1 ."], "1700000000123456789\t1\n"),
        ("1\n2\n", ["-a", *SUM, "$s $1 + :s"], "2\n"),
        (FREE, ["--header", "$2 ."], "40\n"),
        (PS, ["--header", "$RSS sum ."], "60\n"),
        (DF, ["--header", "$Used sum ."], "6\n"),
        ("a,b\n1\n", [*CSV, "$a ,c echo"], "c,a,b\n1,1\n"),
        ("x 1\ny 2\nTotal 3\n", ["--where", "0!=Total", "$1 sum ."], "3\n"),
        ("x 1\ny 2\nTotal 3\n", ["$1 3 < when $1 sum ."], "3\n"),
        ("x 1\ny 2\nTotal 3\n", ["$1 ."], "1\n2\n3\n"),
        ("x 2\nTotal 2\n", ["-g0", "$1 sum ."], "x\t2\nTotal\t2\n"),
        ("x 2\nTotal 2\n", ["-g", "-2", "$1 sum ."], "x\t2\nTotal\t2\n"),
        ("k n\nx 2\nSum 2\n", ["--header", "-gk", "$n sum ."], "k\tvalue\nx\t2\nSum\t2\n"),
        ("n\n4\n5\n", ["--header", "-a", "$1 ."], "5\n"),
        ("$1 5%\n2 6%\nNA -\n", ["--formatted", "--missing", "0", "$0 sum , $1 sum ."], "3\t11\n"),
        ("1\n3,4\n", ["-F,", "--missing", "keep", "$1 sum ."], "4\n"),
    ],
)
def test_is_quiet(stdin, arguments, expected):
    assert output("rsc", *arguments, stdin=stdin) == expected


@pytest.mark.parametrize(
    ("row", "odd", "arguments", "words"),
    [
        ("x 1 y", "x 1", [], "moved left"),
        ("x $1 y", "x \xa31 y", ["--formatted"], "converts nothing"),
        ("x 1 y", "total 30000 y", [], "--where"),
    ],
)
def test_warns_at_the_end_of_a_long_file(row, odd, arguments, words):
    data = "a n b\n" + f"{row}\n" * 30_000 + odd + "\n" * 70_000
    result = run("rsc", "--header", *arguments, "$n lowest .", stdin=data)
    assert (result.out, result.err.count("warning"), result.status) == ("1\n", 1, 0)
    assert (":30002:" in result.err, words in result.err) == (True, True)


def test_a_later_file_has_other_names(tmp_path):
    (tmp_path / "a").write_text("id,x,y\n7,1,2\n")
    (tmp_path / "b").write_text("id,y,x\n7,3,4\n")
    for arguments in ["$1 sum ."], ["-g", "1", "count ."], ["--where", "1!=z", "count ."]:
        result = run("rsc", *CSV, *arguments, "a", "b", cwd=tmp_path)
        assert result.err.startswith("rsc: b:1:4: warning: field 1 is `y` here, but `x`")
    assert output("rsc", *CSV, "$0 sum , $x sum .", "a", "b", cwd=tmp_path) == "14,5\n"


def test_a_total_is_of_its_own_file(tmp_path):
    (tmp_path / "a").write_text("x 1\n")
    (tmp_path / "b").write_text("x 2\nTotal 2\n")
    assert run("rsc", "$1 sum .", "a", "b", cwd=tmp_path).err.startswith("rsc: b:2:1: warning")


@pytest.mark.parametrize("program", ["$1 sum .", "1 when $1 .", "@0 $1 .", "@1", "$-1 , $1 ."])
def test_a_program_for_lines_never_takes_them_as_one_set(program):
    result = run("rsc", program, stdin="1\n2\n3\n")
    assert (result.out, result.status) == ("", 1)
    assert "<stdin>:1:2: no field $1" in result.err


@pytest.mark.parametrize("times", [1, 3000])
@pytest.mark.parametrize(
    ("separator", "odd"), [(" ", "z 1"), (" ", "z: 1 2 3"), (",", "z,1"), (",", "z,1,2,")]
)
def test_the_width_of_a_row_that_is_left_out_does_not_matter(separator, odd, times):
    header, row = (separator.join(cells) + "\n" for cells in ("knm", "a12"))
    arguments = ["-F", separator, "--header", "echo $n .x"]
    data = header + (row + odd + "\n") * times
    assert output("rsc", "--where", "k=a", *arguments, stdin=data).count("\n") == 1 + times
    assert "warning" in run("rsc", "--where", "k!=b", *arguments, stdin=data).err
