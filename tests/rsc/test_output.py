"""Text, filters and the header line."""

import pytest

from tests.support import failure, output, run

CSV = ["-F,", "--header"]
GERMAN = ["-F;", "--decimal-comma"]
ORDERS = 'item,price, count\n"tea, green",4.5,2\ncoffee , 7.25,40\n'


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        ("a 1 z\n", ["@0 $1 2 * , @-1"], "a\t2\tz\n"),
        ("nan 1.0 1e3\n", ["@0 @1 @2 $0 ."], "nan\t1.0\t1e3\tNaN\n"),
        (" caf\udce9  %s \n", ["echo @0"], " caf\udce9  %s \tcaf\udce9\n"),
        ("a 1\n", ["$1 . @0"], "1\na\n"),
        ('"a:"::1\n', ["-F::", "@0 @1"], '"a:"::1\n'),
        ("1\n0\nNaN\n", ["$0 when echo"], "1\nNaN\n"),
        (
            "1\n0\n",
            ["-D", "n=0", "-D", "m=0", "--end", "$n , $m .", "$n 1 + :n $0 when $m 1 + :m"],
            "2\t1\n",
        ),
        (
            ORDERS,
            [*CSV, "echo $price $count * .total"],
            'item,price, count,total\n"tea, green",4.5,2,9\ncoffee , 7.25,40,290\n',
        ),
        (ORDERS, [*CSV, "$count 10 > when echo"], "item,price, count\ncoffee , 7.25,40\n"),
        (ORDERS, [*CSV, "0 when echo"], "item,price, count\n"),
        (
            ORDERS,
            [*CSV, "@item $price , @-1"],
            'item,value,count\n"tea, green",4.5,2\ncoffee,7.25,40\n',
        ),
        (ORDERS, [*CSV, "$price ."], "4.5\n7.25\n"),
        (ORDERS, [*CSV, "$1 , $2 .{a,b}"], 'value,"a,b"\n4.5,2\n7.25,40\n'),
        (",a\n0,1\n", [*CSV, "@0 @a"], ",a\n0,1\n"),
        ("PID %MEM\n7 0.50\n", ["--header", "@{%MEM} ${%MEM} ."], "%MEM\tvalue\n0.50\t0.5\n"),
        ("a,b\n1,2\n", [*CSV, "@a $b . @a $a ."], "a,value\n1,2\n1,1\n"),
        ("a,1\n", ["-F,", "echo @-1 $1 .n"], "field0,field1,field1,n\na,1,1,1\n"),
        ("", ["1 ,a 2 .b"], "a\tb\n1\t2\n"),
        ("", ["$0 .a"], "a\n"),
        ("", [*CSV, "echo"], ""),
        ("1\n2\n", ["--end", "$x .last", "$0 :x"], "last\n2\n"),
        ("a\n1\n", ["--header", "--begin", "0 .", "@0"], "a\n0\n1\n"),
        ("1\n2\n", ["$0 mean ,mean:2 count .n"], "mean\tn\n1.50\t2\n"),
        ("", ["-p", "3", "1 ,:0 2 , 2.675 .:2"], "1\t2.000\t2.67\n"),
        ("", ["1 ,{a:1} 2 .{b c}:1"], "a:1\tb c\n1\t2.0\n"),
        ("1;1,01\n", [*GERMAN, "echo $1 2 * ."], "1;1,01;2,02\n"),
        ("1;1,5\n", [*GERMAN, "$1 . $1 , echo"], "1.5\n1,5;1;1,5\n"),
        ("1;1,5\n", [*GERMAN, "@0 $1 ."], "1;1.5\n"),
        ("1;1,5\n", [*GERMAN, "$1 !0:2 echo"], "1,50;1,5\n"),
        ('1,"1,5"\n', ["-F,", "--decimal-comma", "$1 !0 echo $1 , 2 ."], '"1,5","1,5","1,5",2\n'),
        (
            ORDERS,
            [*CSV, "$price 2 * !price:2 echo $price $count * .total"],
            'item,price, count,total\n"tea, green",9.00,2,18\ncoffee , 14.50,40,580\n',
        ),
        ("unit price,n\n1,2\n", [*CSV, "7 !${unit price} echo"], "unit price,n\n7,2\n"),
        ("a,b\n1,2\n", [*CSV, "$a $b !{a} !$b echo"], "a,b\n2,1\n"),
        ('"a\n""b", "1" ,\udce9\n', ["-F,", "$1 1 + !1 echo"], '"a\n""b", "2" ,\udce9\n'),
        (" a  1\tb \n", ["5 !1 6 !-1 echo"], " a  5\t6 \n"),
        ("1::2\n", ["-F::", "echo 3 !0 echo"], "1::2::3::2\n"),
        ("1,2,3\n4\n", ["-F,", "--missing", "keep", "$0 !2 echo"], "1,2,1\n4,,4\n"),
        ("1 - 3\n", ["-Wignore", "--missing", "keep", "$1 !0 echo"], "NA - 3\n"),
    ],
)
def test_prints(stdin, arguments, expected):
    assert output("rsc", *arguments, stdin=stdin) == expected


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["@item"], "takes --header"),
        (["echo $0 when"], "before anything is printed"),
        (["--begin", "echo", "1 ."], "--begin has no line"),
        (["--end", "count .", "1 ."], "--end has no line"),
        (["--end", "1 .b", "$0 .a"], "already gives the header"),
        (["-a", "echo"], "with -a"),
        (["1 !price echo"], "takes --header"),
        (["$0 sum !0 echo"], "prints once"),
    ],
)
def test_mistakes_come_before_any_input(arguments, message):
    assert message in failure("rsc", *arguments, "missing.txt")


def test_a_wrong_name_leaves_no_header_and_loses_no_output():
    result = run("rsc", *CSV, "--begin", "7 .", "@itme $price .p", stdin=ORDERS)
    assert (result.out, result.status) == ("7\n", 1)
    assert "did you mean `item`" in result.err


def test_a_changed_field_has_one_name():
    assert "name both alike" in failure("rsc", *CSV, "1 !price echo $1 .", stdin=ORDERS)
    assert "no field $3" in failure("rsc", *CSV, "1 !3 echo", stdin=ORDERS)


def test_several_files_have_one_header(tmp_path):
    (tmp_path / "a").write_text("x,y\n1,2\n")
    (tmp_path / "b").write_text("y,x\n3,4\n")
    assert output("rsc", *CSV, "@x @y", "a", "b", cwd=tmp_path) == "x,y\n1,2\n4,3\n"
    assert output("rsc", *CSV, "echo", "a", "a", cwd=tmp_path) == "x,y\n1,2\n1,2\n"
    assert "b:1:1: this header is not" in failure("rsc", *CSV, "echo", "a", "b", cwd=tmp_path)


@pytest.mark.parametrize("times", [1, 40])
@pytest.mark.parametrize("separator", [",", "\t"])
@pytest.mark.parametrize(
    ("cell", "printed"),
    [
        *((cell, cell) for cell in ['"\t=2+2"', '"\t+a ""b"""', '"\t-"', '"\t@SUM(A1) "']),
        *[('"\t-5"', "-5"), ('"\tx"', "x"), ('"=2+2"', "=2+2")],
    ],
)
def test_a_tab_that_guards_a_formula_stays(cell, printed, separator, times):
    data, flags = f'"1"{separator}{cell}\n' * times, ["-F", separator]
    assert output("rsc", *flags, "@1", stdin=data) == f"{printed}\n" * times
    assert output("rsc", *flags, "-g1", "count .", stdin=data) == f"{printed}{separator}{times}\n"
    assert output("rsc", *flags, "--header", "-Wignore", "@1", stdin=data) == f"{printed}\n" * times


def test_a_text_is_quoted_against_comments_only_if_there_are_any():
    assert output("rsc", "-F,", "@1", stdin="a,#1\n") == '"#1"\n'
    assert output("rsc", "-F,", "--no-comments", "@1", stdin="a,#1\n") == "#1\n"
