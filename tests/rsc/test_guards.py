"""A `when` or `only` that tests nothing but text: a line that fails it needs no other field."""

import pytest

from tests.support import failure, output, run

CSV = ["-F,", "--header"]
PING = "PING host\n64 bytes time: 10\nno answer\n64 bytes time: 30\n2 sent\n"

each_path = pytest.mark.parametrize("times", [1, 40])


@each_path
@pytest.mark.parametrize(
    "arguments",
    [
        ["{~ time: } when $-1 mean ."],
        ["-l", "{0=64} {0=32} or when $3 mean ."],
        ["{0=64} when {2=time:} when $3 mean ."],
        ["-Don=1", "{0!=64} not $on and when $3 mean ."],
        ["2 {0=64} when $3 * 2 / mean ."],
        ["--where", "0!=2", "{0=64} when $3..3 mean ."],
    ],
)
def test_other_lines_need_no_field(arguments, times):
    assert output("rsc", *arguments, stdin=PING * times) == "20\n"


@each_path
def test_other_lines_need_no_key(times):
    assert (
        output("rsc", "-g2", "{0=64} when $3 sum .", stdin=PING * times) == f"time:\t{40 * times}\n"
    )


@each_path
@pytest.mark.parametrize("flags", [[], ["--missing=skip"], ["--missing=keep"], ["--missing=0"]])
def test_only_keeps_lines_that_lack_the_field(flags, times):
    data = "dept,pay\n" + "ops,100\nboard,\nguest\nit,much\n" * times
    printed = output("rsc", *CSV, *flags, "{dept=ops} only $pay 2 * !pay echo", stdin=data)
    assert printed == data.replace("100", "200")


@each_path
def test_when_and_only_together(times):
    data = "a x 1\na y\nb\n" * times
    assert (
        output("rsc", "{0=a} when {1=x} only 5 $2 + !2 echo", stdin=data) == "a x 6\na y\n" * times
    )
    assert output("rsc", "{0=a} only {1=x} when 5 $2 + !2 echo", stdin=data) == "a x 6\nb\n" * times


@each_path
@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("{0!=a} when $1 .", "is not a number: `x`"),
        ("{0!=a} only $2 !2 echo", "no field $2"),
        ("{0=b} when {2=c} when echo", "no field $2"),
        ("$1 0 > {0=a} and when echo", "is not a number: `x`"),
    ],
)
def test_lines_that_pass_are_checked(program, message, times):
    error = failure("rsc", program, stdin="a 1\n" * times + "b x\n" + "a 1\n" * times)
    assert f":{times + 1}:" in error
    assert message in error


@each_path
def test_a_bad_line_is_reported_in_its_turn(times):
    result = run("rsc", "-k", "{0=a} only 2 $1 * !1 echo", stdin="b\na x\na 1\n" * times)
    assert (result.out, result.err.count("not a number")) == ("b\na 2\n" * times, times)


@each_path
def test_a_variable_set_before_the_test_still_sees_every_line(times):
    printed = output("rsc", "-Dn=0", "$n 1 + :n {0=a} when $n .", stdin="b\na\n" * times)
    assert printed.split() == [str(2 * n) for n in range(1, times + 1)]
