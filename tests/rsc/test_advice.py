"""Each remedy is taken from its message and applied, and must then give the right answer quietly.

The answers are worked out by hand, or come from `datetime`.
"""

import re
import shlex
from datetime import datetime

import pytest

from tests.support import output, run

CSV = "-F, --header "
LOG = '::1 - - [31/Jan/2024:23:50:00 +0100] "GET / HTTP/1.1" 200 5'
SALES = "a,n\nx,100\ny,20\nz,3\n"
LONG = "9007199254740993"


def at(moment):
    return f"{datetime.fromisoformat(moment).timestamp():.0f}"


def option(pattern):
    """Add the options that the pattern's group finds in the message."""
    return lambda message, words: [*shlex.split(re.search(pattern, message)[1]), *words]


def word(old, lead="write"):
    """Put the code that follows `lead` in the message in place of some code in the program."""

    def apply(message, words):
        new = re.search(f"{lead}[^`]*`(.*?)`", message)[1]
        return [*words[:-1], words[-1].replace(old, new)]

    return apply


def by_hand(said, *changes):
    """Make the edit that the message describes in words."""

    def apply(message, words):
        assert said in message
        line = shlex.join(words)
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in line
            line = line.replace(old, new)
        return shlex.split(line)

    return apply


def both(*remedies):
    def apply(message, words):
        for remedy in remedies:
            words = remedy(message, words)
        return words

    return apply


WHERE, GAP = option("(--where .*)"), option("(--gap.*)")
PART = r"${~t=([\d.]+)}"

# The input, the command, the remedy, and the right output.
SLIPS = [
    # Cells that a format reads.
    ("1.0G\n512", "'$0 sum .'", word("$0", "as from du"), str(2**30 + 512)),
    ("77.8MB\n0B", "'$0 sum .'", word("$0", "as from docker"), "77800000"),
    ("a 1 2\nb 1K 2K", "'$1.. across sum .'", word("$1..", "as from du"), "3 3072"),
    ("4,0K", "'$0 .'", both(word("$0", "from du"), option("(--decimal-comma)")), "4096"),
    ("5m13s\n2d", "'$0 sum .'", word("$0"), "173113"),
    ("5m\n1h", "'$0 sum .'", word("$0", "a duration"), "3900"),
    ("2:00:00\n1 day 02:00:00", "-F, --times '$0 sum .'", word("$0"), "100800"),
    ("a 1 day 02:00:00 b", "'$1:duration .'", word("$1:duration"), "93600"),
    ("a b,c\n1,9ms", CSV + "'$c ${a b} + .'", word("$c"), "1.009"),
    ("t=9ms", r"'${~t=(\w+)} .'", word(r"${~t=(\w+)}"), "0.009"),
    (LOG, "'$3 .'", word("$3"), at("2024-01-31T23:50+01")),
    ("03/04/2024", "'$0 .'", word("$0", "the day"), at("2024-04-03T00Z")),
    ("03/04/2024", "--times '$0 .'", word("$0", "with the month"), at("2024-03-04T00Z")),
    ("3/4/2024\n3/13/2024", "'$0:%d/%m/%Y last .'", word("$0:%d/%m/%Y"), at("2024-03-13T00Z")),
    ("13.4.2024 1:30 PM 7", "'$0 .'", word("$0"), at("2024-04-13T13:30Z")),
    ("Fri Mar  1 10:00:00 2024 -0500", "'$0 .'", word("$0"), at("2024-03-01T10-05")),
    ("Fri Mar 1 10:00:00 UTC 2024", "'$0 .'", word("$0"), at("2024-03-01T10Z")),
    ("x Fri, 01 Mar 2024 10:00:00 GMT", "'$-6 .'", word("$-6"), at("2024-03-01T10Z")),
    ("Mar 1, 2024;5", "-F';' '$0 .'", word("$0"), at("2024-03-01T00Z")),
    ("Feb 29 10:00:00 host 2048", "'$0 .:%m%d%H'", word("$0"), "022910"),
    ("2024-03-01 12:00:00.5 +0100 x", "'$0 .'", word("$0"), at("2024-03-01T12+01") + ".5"),
    ("2024-03-01T12:00Z", "'$0 .'", word("$0"), at("2024-03-01T12Z")),
    ("2024-03-01T12:00Z", "'$0 .'", option("(--times)"), at("2024-03-01T12Z")),
    ("12:30", "'$0 .'", word("$0", "the hours"), "45000"),
    ("12:30\n75:00", "'$0 sum .'", word("$0", "the minutes"), "5250"),
    # Values that are cut short.
    ("t=800ms\nt=1.2s\nt=400ms", f"'{PART} mean .'", word(PART), "0.8"),
    ("t=512\nt=4.0K", f"'{PART} sum .'", word(PART, "as from du"), "4608"),
    ("t=1.5e-3\nt=-2", f"'{PART} sum .'", word(PART), "-1.9985"),
    ("T=-3.5C\nT=12C", r"'${0~\d+} sum .'", word(r"${0~\d+}"), "8.5"),
    ("T=-3,5C", r"--decimal-comma '${0~\d+} .'", word(r"${0~\d+}"), "-3.5"),
    ("x3 -4.5\nx7 1", r"'${~\d+$} sum .'", word(r"${~\d+$}"), "-3.5"),
    ("12.9ms", r"'${~(\d+)ms} .'", word(r"${~(\d+)ms}"), "12.9"),
    (
        "1/5/23\n1/6/24",
        r"-g '0~(\d+)/\d+/(\d+)' 'count .'",
        by_hand("`(?:...)`", r"~(\d+)", r"~(?:\d+)"),
        "23 1 24 1",
    ),
    ("2024-03-01 12:00:00 -0500", "'$0:date .'", word("$0:date"), at("2024-03-01T12-05")),
    ("2024-03-01 12:00:00 +0100", "--times '$0 $1 + .'", word("$0 $1 +"), at("2024-03-01T11Z")),
    ("3/1/2024 1:00 PM", "'$0:{%m/%d/%Y %R} .:%d%H'", word("$0:{%m/%d/%Y %R}"), "0113"),
    (LOG, "'$3:[%d/%b/%Y:%T .'", word("$3:[%d/%b/%Y:%T"), at("2024-01-31T22:50Z")),
    ("a 5 MB\n b  7 kB x", "'$1:si sum .'", word("$1:si"), "5007000"),
    ("a b 5 MB\nc 7 kB", "'$-2:si sum .'", word("$-2:si"), "5007000"),
    ("20240131", "--times '$0 .'", word("$0"), at("2024-01-31T00Z")),
    ("20240131235900", "--times '$0 .'", word("$0"), at("2024-01-31T23:59Z")),
    ("13:00:00\n13:00:00", "'$0:duration sum .:%R'", word(":%R"), "26:00:00"),
    ("1709251200000", "'$0 .:date'", by_hand("by 1000", "$0", "$0 1000 /"), "2024-03-01"),
    # Gaps, footers and totals.
    ("a 1 5\nb None 6", "'$1 sum , $2 sum .'", GAP, "1 11"),
    ("a,<0.05,5\nb,1,6", "-F, '$1 sum , $2 sum .'", GAP, "1,11"),
    ("None 5\n\u2014 6\n1 7", "--gap=\u2014 '$0 sum , $1 sum .'", GAP, "1 18"),
    ("1 7\n\u2014 6", "'$0 sum , $1 sum .'", GAP, "1 13"),
    ("1 5\n-- 6\n2 7", "'$0 sum , $1 sum .'", GAP, "3 18"),
    ("a,1,2\nb,n'a,n'a", "-F, '$1 sum , count .'", GAP, "1,2"),
    ("1 5\nNA 6", "'$0 sum , $1 sum .'", option("(--missing keep)"), "1 11"),
    ("1 5\nNA 6", "'$0 sum , $1 sum .'", option("(--missing skip)"), "1 5"),
    ("1,2,3\n4,5", "-F, '$2 sum .'", by_hand("use --missing", "-F,", "-F, --missing 0"), "3"),
    ("4\n-999", "--missing -999 '$0 mean .'", both(by_hand("", "--missing -999", ""), GAP), "4"),
    ("1,\n,2", "-F, --missing keep '$0 $1 + sum .'", by_hand("--missing 0", "keep", "0"), "3"),
    ("5,", "-F, --missing keep '$0 $1 + !0 echo'", by_hand("--missing 0", "keep", "0"), "5,"),
    ("a 1\nEnd of the report", "'$1 sum .'", WHERE, "1"),
    ("cart 1\ncart\ncart(s) 2", "'$1 sum .'", WHERE, "3"),
    ("a 1\n[(end.)]", "'$1 sum .'", WHERE, "1"),
    (SALES + "Total,123", CSV + "'$n sum .'", WHERE, "123"),
    (SALES + SALES, CSV + "'count .'", WHERE, "6"),
    ("a x1\nb", r"-g '~x\d' 'count .'", by_hand("same field", "-g", r"--where '~x\d' -g"), "x1 1"),
    # How the file is written.
    ("1;2", "'$1 .'", option("use (-F';')"), "2"),
    ("sep=|\n1|2", "'$1 .'", option("use (-F.*)"), "2"),
    ("a\tb\tc\n1\t\t3", "--header '$c .'", option("use (-F.*)"), "3"),
    ("a b\n1 2", "'$1 .'", option("(--header)"), "2"),
    ("My report\n1 2", "'$1 .'", by_hand("--skip N", "'$1", "--skip 1 '$1"), "2"),
    ("a\n1", "'$a .'", option("(--header)"), "1"),
    ("#a,b\n1,2\n3,4", CSV + "'$b sum .'", option("(--no-comments)"), "6"),
    ("1,2\n#1001,20", "-F, '$1 sum .'", option("(--no-comments)"), "22"),
    ('1,"a\n2,b', "-F, '$0 sum .'", option("(--no-quotes)"), "3"),
    ("1,5;2", "-F';' '$0 .'", option("(--decimal-comma)"), "1.5"),
    ("$1,234.50", "'$0 .'", option("(--formatted)"), "1234.5"),
    (
        "1.234,5 EUR",
        "-F';' '$0 .'",
        both(option("(--formatted) reads"), option("with (--decimal-comma)")),
        "1234.5",
    ),
    ('"Oslo" 1\n"New York" 2', "-k '$1 sum .'", word("$1", "as in"), "3"),
    ("a,2019\nx,5", CSV + "'$2019 .'", word("$2019", "as in"), "5"),
    ("a,a\n1,2", CSV + "'$a .'", by_hand("$0 or $1", "$a", "$1"), "2"),
    ("a..b,c\n1,2", CSV + "'$a..b .'", word("$a..b", "so write"), "1"),
    ("Price,n\n5,2", CSV + "'$prcie .'", word("prcie", "did you mean"), "5"),
    (LONG, "'$0 .'", option("(-l) computes"), LONG),
    (LONG, "'$0 .'", word("$0 .", "read as `[0-9]*`;"), LONG),
    ("a\n1\n2", "--header '$1 .'", word("$1", "so write"), "1 2"),
    ("1\n2", "--end '' '$1 .'", option("give (-a)"), "2"),
    ("a 1", """'{0="a"} when $1 sum .'""", word('"a"', "write just"), "1"),
    (
        "a,b\n1",
        CSV + "'echo $a .c'",
        by_hand("before `echo`", "echo $a .c", "$a ,c echo"),
        "c,a,b 1,1",
    ),
    ("a b\nMem: 1 2", "--header '$b .'", by_hand("by number", "$b", "$2"), "2"),
    ("a b\nMar 1 7", "--header '$0:{%b %e} drop $b .'", by_hand("by number", "$b", "$2"), "7"),
    ("$1\n5%\n$2", "--formatted '$0 sum .'", by_hand("--where", "ted", "ted --where 0!~%"), "3"),
    ('"a b",1', "'$1 .'", by_hand("-F,", "'$1", "-F, '$1"), "1"),
    ("a 2024-03-01 1:00:00", "'$-1:{%F %T} .:%H'", by_hand("from $-2", "$-1", "$-2"), "01"),
    # The program.
    ("1\n2", "'$s $0 + dup :s .'", by_hand("-D", "'$s", "-Ds=0 '$s"), "1 3"),
    ("1\n5", "'$0 3 > only $0 .'", word("only", "leave them out, use"), "5"),
    ("1\n5", "'$0 $0 2 * .'", by_hand("with `drop`", ".", ". drop"), "2 10"),
    ("1\n5", "--where '0>3' '$0 .'", by_hand("`when`", "--where '0>3' '", "'$0 3 > when "), "5"),
    ("1", "'7 !0 @0 echo'", by_hand("with `$` and `,`", "@0", "$0 ,"), "7 7"),
    ("1024", "' @0:iec'", by_hand("print it with `,`", "@0:iec", "$0 ,:iec"), "1.0Ki"),
    ("", "'4 sqtr .'", word("sqtr", "did you mean"), "2"),
    ("1\n2", "'$0 avg .'", word("avg", "did you mean"), "1.5"),
    ("1\n3", "'$0 sstdev dup * .:0'", word("sstdev", "did you mean"), "2"),
    ("", "'2 3 ** .'", word("**", "did you mean"), "8"),
    ("", "'100 log .'", word("log", "natural logarithm, and"), "2"),
    ("0\n100", "'$0 0.95 quantile .'", word("$0 0.95 quantile", "as in"), "95"),
    ("", "-Drate=5 'rate .'", word("rate"), "5"),
    ("", "'5 :rate $rtae .'", word("$rtae", "did you mean"), "5"),
    ("3\n1", "'$0 min .'", word("min", "use"), "1"),
    ("1 2", "'5 :0 echo'", word(":0", "assigned to;"), "5 2"),
    ("a-b\n1", "--header '$a-b .'", word("$a-b", "that name is"), "1"),
    ("t=5", r"'$0~\d .'", word(r"$0~\d", "a cell is"), "5"),
    ("a\nb", "'{0==a} .'", word("0==a"), "1 0"),
    ("1\n5", "'$0 3 > echo'", by_hand("put `when` after it", ">", "> when"), "5"),
    ("1 2", "'$0 .a $1 .b'", word(".a"), "a b 1 2"),
    ("1 2", "'$0..1 :x $x .'", by_hand("`across sum`", "..1", "..1 across sum"), "3"),
    ("", "'2024-03-02 2024-03-01 - .'", option("(--times)"), "86400"),
    ("a,b,1", "-F, -g 0,1 '$2 sum .'", by_hand("-g 0 -g 1", "-g 0,1", "-g 0 -g 1"), "a,b,1"),
    (
        "a 1\nb 2\na 4",
        "-Ds=0 -g0 '$s $1 + dup :s last .'",
        by_hand("`$s[FIELD]` and `:s[FIELD]`", "$s", "$s[0]", ":s", ":s[0]"),
        "a 5 b 2",
    ),
    ("1\n3", "'$0 $0 sum / .'", by_hand("with -D", "'$0 $0 sum", "-Dall=4 '$0 $all"), "0.25 0.75"),
]


@pytest.mark.parametrize(("data", "command", "remedy", "answer"), SLIPS, ids=[s[1] for s in SLIPS])
def test_the_remedy_gives_the_right_answer(data, command, remedy, answer):
    words = shlex.split(command)
    messages = [line for line in run("rsc", *words, stdin=data).err.splitlines() if "rsc: " in line]
    assert output("rsc", *remedy("\n".join(messages), words), stdin=data).split() == answer.split()


def test_the_sed_for_escaped_quotes():
    data = '"a\\",b",5\n'
    message = run("rsc", "-F,", "-k", "$2 sum .", stdin=data).err
    sed = re.search("sed '.*'", message)[0]
    assert output("sh", "-c", f"{sed} | rsc -F, '$1 sum .'", stdin=data) == "5\n"


def test_an_error_under_w_comes_before_the_total():
    result = run("rsc", "-Werror", "-F,", "--missing=keep", "$0 $1 + sum .", stdin="1,\n,2\n")
    assert (result.out, result.status) == ("", 1)
    assert output("rsc", "-Wignore", "$0 drop", stdin="1\n") == ""


@pytest.mark.parametrize(
    ("data", "command", "unsaid"),
    [
        ("1.0G", "'$0 .'", "numfmt|--header"),
        ("a,1\nb,None", "-F, '$1 .'", "footer|--where"),
        ("a,1\nb,<0.05", "-F, '$1 .'", "footer|--where"),
        ("a,1\nb,1 day 02:00:00", "-F, '$1 .'", "footer|--where|duration"),
        ("a 1\nb 3kg", "'$1 .'", "footer|--gap"),
        (LOG, "'$3 .'", "--header|--skip"),
        ("5m13s", "'$0 .'", "--header|--skip|:si"),
        ("1:05%0", "'$0 .'", "write"),
        ("2024-13 %Q", "'$0:%Y-%m .'", "write"),
        ("13/04/2024", "'$0 .'", "%m/%d"),
        ('{"a": 1, "b": 2}', "'$1 .'", "--header|--skip|-F"),
        ('{"a":1,"b":2}', "'$1 .'", "--header|--skip|-F"),
        ('{"a":1,"b":2}', "--header '$b .'", "--skip|-F"),
        ("a 1", "-g0 '$1 $1 sum / .'", "-D"),
        ("", "'1 2 corr .'", "did you mean"),
    ],
)
def test_advice_that_would_mislead_is_not_given(data, command, unsaid):
    result = run("rsc", *shlex.split(command), stdin=data)
    assert (result.status, re.findall(unsaid, result.err)) == (1, [])
    assert ("jq" in result.err) == data.startswith("{")


@pytest.mark.parametrize("names", ["Shell Total Esso", "Total Shell Esso"])
def test_a_label_alone_is_no_total_if_an_ordinary_row_follows(names):
    data = "".join(f"{name},{n}\n" for name, n in zip(names.split(), [40.1, 35.2, 38], strict=True))
    assert output("rsc", "-F,", "$1 sum .", stdin=data) == "113.3\n"
