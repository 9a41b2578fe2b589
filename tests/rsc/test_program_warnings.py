"""Warnings about a test that never holds, `--missing -999`, and a variable that groups share."""

import pytest

from tests.support import output, run

CSV = ["-F,", "--header"]


def people(times):
    return "sex,age\n" + "Male,30\nMale,50\n" * times + "Female,20\n" + "Male,40\n" * times


@pytest.mark.parametrize("times", [1, 50])
@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["{sex=female} when $age mean ."], "in another case"),
        (["{sex=female} when count ."], "in another case"),
        (["{~fem} when count ."], "in the line; some row has that text in another case"),
        (["{sex='Male'} when count ."], "write just `Male`"),
        (["{sex=Fem} sum ."], "the first has `Male` in field 0; `=` asks for the whole cell"),
        (["{sex=Male} {1=Female} or only 0 !age echo"], "fields count from 0"),
        (["--where", "age!=20", "{sex=Female} when $age sum ."], "`{sex=Female}` holds on no row"),
    ],
)
def test_a_test_that_never_holds(arguments, advice, times):
    result = run("rsc", *CSV, *arguments, stdin=people(times))
    assert (result.status, result.err.count("warning: `{")) == (0, 1)
    assert advice in result.err


@pytest.mark.parametrize("times", [1, 50])
@pytest.mark.parametrize(
    "arguments",
    [
        ["{sex=Female} when $age mean ."],
        ["{sex=Female} sum , {sex!=Female} sum ."],
        ["--where", "age!=20", "{sex=Female} sum ."],
        ["{age=503} mean ."],
        ["{age=5} mean ."],
        ["{sex=Male} {sex=Other} or when $age mean ."],
        ["{sex=Male} {sex=Other} or only 0 !age echo"],
        ["{sex=Female} only 0 !age echo"],
        ["{sex=other} when count ."],
        ["{sex=female} when echo"],
        ["--where", "age=0", "{sex=Male} when count ."],
    ],
)
def test_other_tests_are_quiet(arguments, times):
    assert output("rsc", *CSV, *arguments, stdin=people(times))


def test_a_test_may_hold_in_any_file(tmp_path):
    (tmp_path / "one").write_text("a\n")
    (tmp_path / "two").write_text("b\n")
    assert output("rsc", "{0=a} sum .", "one", "two", cwd=tmp_path) == "1\n"
    assert output("rsc", "{0=a} sum .", stdin="") == "0\n"


@pytest.mark.parametrize("flags", [[], ["-l"]])
@pytest.mark.parametrize("number", ["-9", "-999", "-9999.0", "-99.99"])
def test_missing_with_a_code_for_gaps(number, flags):
    result = run("rsc", *flags, "--missing", number, "$0 .", stdin="NA\n")
    assert (float(result.out), result.status) == (float(number), 0)
    assert f"use --gap {number.removesuffix('.0')} " in result.err


@pytest.mark.parametrize("how", ["0", "-1", "999", "-998", "-90", "NaN", "keep", "-999 --gap ?"])
def test_other_values_of_missing_are_quiet(how):
    assert output("rsc", "--missing", *how.split(), "$0 .", stdin="1\n") == "1\n"


def test_a_variable_that_groups_share():
    result = run("rsc", "-g0", "-Ds=0", "$1 $s + dup :s last .", stdin="a 1\nb 2\n")
    assert (result.out, result.status) == ("a\t1\nb\t3\n", 0)
    assert ":1:4: warning: `$s` is shared by all groups" in result.err
    assert "`$s[FIELD]`" in result.err


@pytest.mark.parametrize(
    "arguments",
    [
        ["-g0", "$s[0] $1 + dup :s[0] last ."],
        ["-g0", "$1 $s + sum ."],
        ["-g0", "$1 :s $s $s * sum ."],
        ["-g0", "$s $1 + :s $1 sum .", "--end", "$s ."],
        ["$s $1 + dup :s last ."],
    ],
)
def test_other_variables_are_quiet(arguments):
    assert output("rsc", "-Ds=0", *arguments, stdin="a 1\nb 2\n")
