"""Input that makes a total wrong draws a warning on every path, and ordinary input draws none."""

import itertools
import random
import shlex
import sys

import pytest

from tests.rsc.test_fast_path import as_blocks, read_options, transcript
from tests.support import ROOT, output, run

CSV = ["-F,", "--header"]
KEEP = ["-F,", "--missing", "keep"]
SALES = "a,10.25\nb,20.50\nc,31.10\n"
LOG = '192.0.2.1 - - [10/Oct/2025:13:00:00 +0000] "{}" 200 7 "-" "curl {}"\n'
GET, SPACED = LOG.format("GET / HTTP/1.1", 8), LOG.format("GET /a b HTTP/1.1", 8)
TOTAL, AGAIN, BLANKS, GAPS = "the total of", "header again", "inside quotes", "got no number"


@pytest.mark.parametrize(
    ("rows", "total", "note"),
    [
        (SALES, "Totals,7", ""),
        (SALES, "Transactions Total:,7", ""),
        (SALES, "Total,", ""),
        (SALES, "Yhteensä,61.85", ""),
        (SALES, "That's all,61.86", ""),
        (SALES, ",61.85", ""),
        (SALES, ",62", ""),
        (SALES, "Summe,61.9", "Source: the bank\n\n# end\nPage 1,\n"),
        ("a,1\nb,2\n", "Summe,3", ""),
        ("a,1\nb,2\nc,4\n", ",7", ""),
        ("a,-100.5\nb,20\nc,-3\n", "Net,-83.5", ""),
        ("a,100.4\nb,200.2\nc,300.1\n", "All,601", ""),
    ],
)
@pytest.mark.parametrize("precise", [[], ["-l"]])
def test_a_row_of_totals_and_its_remedy(rows, total, note, precise):
    arguments, data = [*KEEP, *precise, "$1 sum ."], f"{rows}{total}\n{note}"
    message, line, _ = run("rsc", *arguments, stdin=data).err.splitlines()
    assert (TOTAL in message, line) == (True, total)
    remedy = shlex.split(message[message.index("--where") :])
    assert output("rsc", *remedy, *arguments, stdin=data) == output("rsc", *arguments, stdin=rows)


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected", "place", "words"),
    [
        (SALES + "Total,1\n", ["-F,", "count ."], "4\n", "4:1", TOTAL),
        ("N x 1\nS x 2\nN total 9\n", ["$2 sum ."], "12\n", "3:3", "'1!=total'"),
        ("a,n\nx,1\na,n\ny,2\n", [*CSV, "count ."], "3\n", "3:1", AGAIN),
        ("\ufeffa,n\nx,1\n\ufeffa,n\n", [*CSV, "@n"], "n\n1\nn\n", "3:1", "'1!=n'"),
        ("a,2020\nx,1\na,2020\n", [*CSV, "${2020} sum ."], "2021\n", "3:1", AGAIN),
        ('"Oslo" 1 450\n"New York" 8 780\n', ["$2 sum ."], "458\n", "2:1", BLANKS),
        ('"New York" 8 780\nOslo 1 450\n', ["$2 sum ."], "458\n", "2:1", BLANKS),
        (GET + SPACED, ["$9 sum ."], "207\n", "2:44", BLANKS),
        (GET + LOG.format("-", 8), ["--where", "8=200", "count ."], "1\n", "2:44", BLANKS),
        ('a,1,5\n"say \\"no,2,so\\"",3,7\n', ["-F,", "$1 sum ."], "3\n", "2:6", "written twice"),
        ("5,\n,2\n", [*KEEP, "$0 $1 - sum ."], "0\n", "1:9", "--missing 0"),
        ("5,\n,2\n", ["-F,", "--missing", "skip", "$0 $1 - sum ."], "0\n", "1:9", GAPS),
        ("a,5,\n", [*KEEP, "-g0", "count , $1 sum , $2 sum ."], "a,1,5,0\n", "1:21", GAPS),
    ],
)
def test_warns(stdin, arguments, expected, place, words):
    result = run("rsc", *arguments, stdin=stdin)
    message, _, _ = result.err.splitlines()
    assert (result.out, result.status) == (expected, 0)
    assert (f":{place}: warning: " in message, words in message) == (True, True), message


@pytest.mark.parametrize(
    ("stdin", "arguments"),
    [
        ("a 1\nb 2\nc 3\nd 6\n", ["$1 sum ."]),
        ("a 100\nb 200\nc 300\nd 600\n", ["$1 sum ."]),
        ("".join(f"n {2**n}\n" for n in range(14)), ["$1 sum ."]),
        ("a,\nb,2512.55\nc,0\nd,\ne,2512.55\n", [*KEEP, "$1 sum ."]),
        ("a 12.99\nb -12.99\nc 12.99\nd 12.99\n", ["$1 sum ."]),
        ("Alien 8\nTotal Recall 8\n", ["$-1 mean ."]),
        ("Alien,8\nTotal Recall,8\ncpu_total,3\n", ["-F,", "$1 mean ."]),
        ("2024-01-02,tea,3\n2024-01-03,Colgate Total,4\n", ["-F,", "$2 sum ."]),
        ("men 1\nTotal 3\nmen 2\nTotal 5\n", ["--where", "0=Total", "$1 sum ."]),
        ("Total 9\n" + "a 1\n" * 5, ["$1 sum ."]),
        ("a 1\nb inf\nc nan\nd inf\n", ["-l", "$1 sum ."]),
        ("a,n\nx,1\na,n\n", [*CSV, "--where", "a!=a", "count ."]),
        ("a,n\nx,1\na,n\n", [*CSV, "{a=x} when count ."]),
        ("a,n\nx,1\na,n\n", ["-F,", "count ."]),
        ('"Oslo" 1 450\nRome 8 780 "a remark here"\n', ["$2 sum ."]),
        ('"Oslo" 1 450\n"New York" 8 780\n', ["$-1 sum ."]),
        ('"Oslo" 1 450\n"New York" 8 780\n', ["--no-quotes", "$2 sum ."]),
        ('nail 5" 3\nscrew 4mm 7\nbolt " 2\n', ["$2 sum ."]),
        (GET + LOG.format("POST /x HTTP/2", "8 (and more)"), ["$9 sum ."]),
        (GET + SPACED, ["-g", "6", "count ."]),
        (
            '"C:\\a\\","C:\\b\\",5\n"{""a"":""x\\"",y""}",b,2\n"5\\" nail",c,1\n',
            ["-F,", "$2 sum ."],
        ),
        ("5,\n,2\n", [*KEEP, "$0 sum $1 sum - ."]),
        ("a,\nb,2\n", [*KEEP, "-g0", "$1 sum ."]),
        ("5,\n", [*KEEP, "$0 9 > when $1 sum ."]),
        ("5,1\n", ["-F,", "--missing", "skip", "$0 9 > when $1 sum ."]),
        ("a,b\n", [*CSV, "--missing", "skip", "$b sum ."]),
    ],
)
def test_is_quiet(stdin, arguments):
    assert output("rsc", *arguments, stdin=stdin)


@pytest.mark.parametrize(
    ("data", "arguments", "words"),
    [
        ("a,1.25\n" * 300 + "All,375\nnote\n" + "\n" * 99, [*KEEP, "$1 sum ."], TOTAL),
        ("a,1.25\n" * 301 + ",376.25\n" + "x,y\n" * 4, ["-kF,", "$1 sum ."], TOTAL),
        ("a,n\n" + "x,1\n" * 200 + "a,n\n" + "x,1\n" * 200, [*CSV, "count ."], AGAIN),
        (GET * 40 + SPACED + GET * 40, ["$9 sum ."], BLANKS),
        ("a 1 2\n" * 200 + '"b c" 1 2\n' + "a 1 2\n" * 200, ["$2 sum ."], BLANKS),
        ("a,1\n" * 200 + '"\\"b,2,\\"",1\n' + "a,1\n" * 200, ["-F,", "$1 sum ."], "twice"),
        ("1,\n,2\n" * 200, [*KEEP, "$0 $1 - sum ."], GAPS),
        ("1,\n" * 200 + "1,2\n" + "1,\n" * 200, [*KEEP, "$0 $1 - sum ."], ""),
    ],
    ids=itertools.count(),
)
def test_the_same_when_shared(data, arguments, words, tmp_path):
    (tmp_path / "data").write_text(data)
    alone = run("rsc", *arguments, "data", cwd=tmp_path)
    in_pieces = [sys.executable, ROOT / "tests/rsc/in_pieces.py", 300, "none", "-j2"]
    assert run(*in_pieces, *arguments, "data", cwd=tmp_path) == alone
    assert int((tmp_path / "joined").read_text()) > 0
    assert (alone.err.count("warning"), words in alone.err) == (bool(words), True)


@pytest.mark.parametrize("separator", [" ", ","])
def test_the_same_on_the_careful_path(separator):
    rng, warned = random.Random(separator), 0
    labels = [*"abc" * 4, "", "Total", "Summe", '"a"', '"a b"', '"\\"a,1,\\""', "#"]
    for _ in range(500):
        rows = [[rng.choice(labels), rng.choice(["1", "0", "111", "x", ""])] for _ in range(9)]
        total = sum(int(value) for _, value in rows if value.isdigit())
        rows += rng.sample([["All", str(total)], rows[0], ["note"], []], 3)
        lines = [separator.join([*row, "5"]) for row in rows]
        given = {"-F": separator, "--header": rng.random() < 0.3, "--missing": "keep"}
        options, program = read_options(given), rng.choice(["$1 sum .", "$2 sum .", "count ."])
        sizes = itertools.chain([2], iter(lambda: rng.randint(1, 6), None))
        blocks = [*as_blocks(lines, sizes)]
        careful = transcript(program, blocks, options._replace(given={"-a"}))
        assert transcript(program, blocks, options) == careful, lines
        warned += "warning" in careful
    assert warned > 100
