"""`{TEST}`, which pushes what --where would make of a line."""

import pytest

from tests.support import failure, output, run

CSV = ["-F,", "--header"]
ITEMS = "item,unit price\ntea,4.5\njam,3\ngreen tea,20\n"


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("{item=tea} .", "1 0 0"),
        ("{Item != tea} .", "0 1 1"),
        ("{item=green tea} .#{", "0 0 1"),
        ("{0~tea$} , {-1!~^[[:digit:]]+$} .", "1,1 0,0 1,0"),
        ("{item~e{2}} , {item~^.{3}$} .", "0,1 0,1 1,0"),
        ("{{unit price}=3} , {unit price=20} .", "0,0 1,0 0,1"),
        ("{item=tea} {item=jam} or when $1 .", "4.5 3"),
        ("{item~tea} sum , $1 {item~tea} * sum .", "2,24.5"),
        ("{item=jam} when count .", "1"),
    ],
)
def test_pushes_one_or_zero(program, expected):
    for flags in [], ["-l"]:
        assert output("rsc", *CSV, *flags, program, stdin=ITEMS).split() == expected.split()


@pytest.mark.parametrize("times", [1, 30])
def test_some_rows_are_changed_and_all_are_kept(times):
    printed = output("rsc", "-F,", "$1 {0=tea} 1.1 1 ? * !1:2 echo", stdin="tea,2\njam,3\n" * times)
    assert printed == "tea,2.20\njam,3.00\n" * times


def test_the_text_may_hold_any_character():
    assert output("rsc", "-F,", "{1=#}}} , {1=Zürich} .", stdin=b"a,#}\nb,Z\xfcrich\n") == (
        "1,0\n0,1\n"
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["{0=a ."], "never closed"),
        (["{price} ."], "a test takes FIELD=TEXT"),
        (["{0>3} ."], "to compare numbers"),
        (["{0==a} ."], "write `0=a`"),
        (["{0~(} ."], "bad pattern"),
        (["{0=a}{1=b} ."], "spaces between"),
        (["{item=tea} ."], "takes --header"),
        (["1 !0 {0=1} , echo"], "as it was"),
        (["{0=a} , count ."], "prints once"),
        (["--begin", "{0=a} .", "1 ."], "--begin has no line"),
    ],
)
def test_mistakes_come_before_any_input(arguments, message):
    assert message in failure("rsc", *arguments, "missing.txt")


def test_a_line_must_have_the_field():
    assert "no field $1" in failure("rsc", "{1=a} .", stdin="1\n2\n3\n")


def test_a_test_without_when_draws_the_warning():
    assert "put `when` after it" in run("rsc", "{0=a} echo", stdin="a\n").err


@pytest.mark.parametrize(
    ("cell", "classes"),
    [
        ("दुनिया", "alpha alnum print"),
        ("น้ำ", "alpha alnum print"),
        ("e\u0301", "alpha alnum print"),
        ("\u0941", "alpha alnum print"),
        ("!\u0964", "punct print"),
        ("\u2764\ufe0f", "punct print"),
        ("\xa0\u202f", "print"),
        ("\x01", ""),
    ],
)
def test_combining_marks_are_letters_and_a_no_break_space_is_printable(cell, classes):
    names = ["alpha", "alnum", "punct", "print"]
    program = " ".join(f"{{0~^[[:{name}:]]+$}} ," for name in names)
    expected = [str(int(name in classes)) for name in names]
    assert output("rsc", program, stdin=f"{cell}\n").split() == expected
