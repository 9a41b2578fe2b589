"""A message names the remedy that fits, and no option that was already given."""

import shlex

import pytest

from tests.support import output, run

CSV = ["-F,", "--header"]
YEARS = "land,2019,2020,2021\nx,1,2,3\n"


@pytest.mark.parametrize(
    ("stdin", "arguments", "said", "unsaid"),
    [
        ("1" * 37, ["-l", "$0 ."], "brcalcu", "-l"),
        ("1" * 37, ["$0 ."], "-l computes", "--where"),
        ("1,2", ["-F,", "--missing", "0", "$3 sum ."], "count from 0", "-F"),
        ("1;2", ["-F,", "--missing", "0", "$1 sum ."], "use -F';'", "count from 0"),
        ("1,2\n1,2,3", ["-F,", "--missing", "0", "$0.. sum ."], "line up", "--missing"),
        ("1,2,3\n1,2", ["-F,", "$0.. sum ."], "both -F and --missing", "use -F"),
        ("Smith, J;5", ["-F;", "$0 ."], "--header", "-F"),
        ("Smith,5", ["-F;", "$0 ."], "use -F,", "--where"),
        ("a,b,n\nx,y,1", [*CSV, "-g", "a,b", "$n sum ."], "repeat -g", "--skip"),
        ("x,y,1", ["-F,", "-g", "0,1", "$2 sum ."], "-g 0 -g 1", "--header"),
        (YEARS, [*CSV, "$2019..2021 sum ."], "`${2019}`", "fit"),
        (YEARS, [*CSV, "--missing", "0", "$2020 ."], "`${2020}`", "always a gap"),
        (YEARS, [*CSV, "@2021"], "`${2021}`", "--missing"),
        ("5.00 kr", ["-F;", "--formatted", "$0 ."], "a currency such as", "three digits"),
        ("5,00,0 SEK", ["-F;", "--formatted", "$0 ."], "three digits", "a currency"),
        ("5.00 SEK", ["-F;", "$0 ."], "use --formatted", "three digits"),
    ],
)
def test_hint(stdin, arguments, said, unsaid):
    message = run("rsc", *arguments, stdin=stdin).err.splitlines()[0]
    assert (said in message, unsaid in message) == (True, False), message


@pytest.mark.parametrize(
    "rows", [",kg\nx,1\ny,2", "x,1\ny,2\nEnd of report", "x,1\ny,2\nThat's all", "x,1\ny,2\n2,rows"]
)
def test_the_remedy_for_a_footer_or_units_works_as_pasted(rows):
    message = run("rsc", *CSV, "$n sum .", stdin=f"a,n\n{rows}\n").err.splitlines()[0]
    remedy = shlex.split(message[message.index("--where") :])
    assert output("rsc", *CSV, *remedy, "$n sum .", stdin=f"a,n\n{rows}\n") == "3\n"


def test_a_number_in_the_header_does_not_hide_a_field():
    assert output("rsc", "--header", "$2 .", stdin="1 2\nx 5 6\n") == "6\n"
