"""`only`, which changes some lines and prints the others as they came."""

import pytest

from tests.support import failure, output

CSV = ["-F,", "--header"]
HEADER = "item,price,count\n"
OTHERS = 'jam,007,1\n"pie, big", 106197.672 ,"2"\n"two\nlines",1e3,3\n'


@pytest.mark.parametrize("times", [1, 30])
@pytest.mark.parametrize("flags", [[], ["-l"], ["--missing", "keep"]])
@pytest.mark.parametrize(
    ("program", "tea"),
    [
        ("{item=tea} only $price 1.1 * !price:2 echo", "tea,4.95,4"),
        ("$price 2 * !price $count 4 = only 0 !count echo", "tea,9,0"),
        ("{item=tea} only $1.. 2 * !1.. echo", "tea,9,8"),
        ("$count 2 > only $count 3 > only 1 !1 2 !1 echo", "tea,2,4"),
        ("{item=tea} only echo", "tea,4.5,4"),
    ],
)
def test_the_other_lines_stay_as_they_came(program, tea, flags, times):
    data = HEADER + f"tea,4.5,4\n{OTHERS}" * times + OTHERS * times
    expected = HEADER + f"{tea}\n{OTHERS}" * times + OTHERS * times
    assert output("rsc", *CSV, *flags, program, stdin=data) == expected


def test_when_still_leaves_lines_out():
    program = "$0 1 > when $0 2 > only $0 4 < when 0 !0 echo"
    assert output("rsc", program, stdin="01\n02\n03\n04\n") == "02\n0\n"


def test_a_gap_fails():
    assert output("rsc", "--missing", "keep", "$0 only 7 !0 echo", stdin="null\n1\n") == "null\n7\n"


@pytest.mark.parametrize("rest", ["$0 .", "echo $0 .", "echo echo", "@0", "$0 sum .", ""])
def test_the_program_must_print_just_echo(rest):
    assert ":1:4: `only` prints the other lines" in failure("rsc", f"$0 only {rest}")


def test_it_must_come_before_echo():
    assert "`only` must come before anything is printed" in failure("rsc", "echo $0 only")
