"""rsc against gawk, mawk, Miller, datamash and DuckDB, and against itself."""

import math
import random
import subprocess
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from .case import ONE_CORE, Case, Peer, numbers_agree, start_up, write

LINES = 100_000  # that are made up; a larger input has them so many times
PROGRAM = "$0 $2 * $1 + ."
AWK_PROGRAM = "$1*$3+$2"
APPEND = "echo $price $count * .total"
AWK_APPEND = 'NR == 1 {print $0 ",total"; next} {print $0 "," $3 * $4}'
AWK_BY_ITEM = 'NR > 1 {s[$2] += $3} END {for (key in s) print key "," s[key]}'
ORDERS = "id,item,price,count\n"
DUCKDB = """import duckdb, sys
query = "select item, sum(price) from read_csv(?) group by item"
for row in duckdb.execute(query, sys.argv[1:]).fetchall(): print(*row, sep=",")
"""
AGENTS = [
    "curl/8.5.0",
    "Mozilla/5.0 (compatible; crawler/2.1)",
    "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Safari/537",
]

Command = list[str | Path]


def cases(folder: Path, scale: int) -> Iterator[Case]:
    """All but one run without the extra `fast`."""
    rsc = without_orjson(folder)
    for case in [
        *three_columns(rsc, folder, 20 * scale),
        web_log(rsc, folder, 10 * scale),
        forty_columns(rsc, folder, 3 * scale),
        twenty_across(rsc, folder, 5 * scale),
        *in_decimal(rsc, sales(folder, 15 * scale)),
        *quoted_orders(rsc, folder, 10 * scale),
        *plain_orders(rsc, folder, 20 * scale),
        *dated_payments(rsc, folder, 15 * scale),
        local_times(rsc, folder, 15),
        *sizes(rsc, folder, 20 * scale),
        *requests(rsc, folder, 10 * scale),
    ]:
        if "-j1" not in case.command and Path(case.command[-1]).stat().st_size >= 30_000_000:
            case.peers.append(Peer(ONE_CORE, [*case.command, "-j1"], 0.65))
        case.runs = 5
        yield case
    yield from piped_orders(rsc, folder / "orders.csv")
    yield from untidy_orders([*rsc, "-j1", "-F,", "--header"], folder, 1_000_000)
    keys = write(folder / "keys.txt", (f"key{n} {n % 97}.5\n" for n in range(100_000 * scale)))
    yield Case("100,000 groups", [*rsc, "-g", "0", "$1 sum , $1 stddev .", keys])
    line = write(folder / "line.txt", ["134.364 1033 -2.45 " * 1_000_000] * scale)
    yield Case("one line of 19 MB", [*rsc, PROGRAM, line])
    yield start_up(["rsc", "1 2 + ."], b"3\n")


def without_orjson(folder: Path) -> Command:
    hiding = folder / "without-orjson"
    hiding.mkdir(exist_ok=True)
    write(hiding / "orjson.py", ["raise ImportError\n"])
    return ["env", f"PYTHONPATH={hiding}", "rsc"]


def three_columns(rsc: Command, folder: Path, times: int) -> Iterator[Case]:
    def lines(blank: str) -> Iterator[str]:
        draw = random.Random(1).uniform
        for number in range(1, LINES + 1):
            yield f"{draw(0, 1000):.3f} {draw(0, 10_000):.0f} {draw(-10, 10):.2f}\n"
            yield "" if number % 100 else blank

    data, gaps = (
        write(folder / "columns.txt", lines(""), times),
        write(folder / "gaps.txt", lines("\n"), times),
    )
    exact = rf'{{printf "%.17g\n", {AWK_PROGRAM}}}'
    mawk = Peer("mawk", ["mawk", exact, data], None, numbers_agree(0))
    script = f"{{print {AWK_PROGRAM}}}"
    title = "three columns computed and printed, 2,000,000 lines"
    yield Case(title, [*rsc, PROGRAM, data], [gawk(0.7, script, data), mawk])
    yield Case(
        "the same, with orjson", ["rsc", PROGRAM, data], [gawk(0.65, script, data)], scales=False
    )
    title = "the same, with a blank line every hundred"
    yield Case(title, [*rsc, PROGRAM, gaps], [gawk(1.3, f"NF {script}", gaps)], scales=False)


def web_log(rsc: Command, folder: Path, times: int) -> Case:
    rng = random.Random(2)
    lines = (
        f"192.0.2.{rng.randrange(256)} - - [10/Oct/2025:13:{n // 60 % 60:02}:{n % 60:02} +0000] "
        f'"GET /docs/page_{rng.randrange(9999)}.html HTTP/1.1" 200 {rng.randrange(99_999)} '
        f'"-" "{rng.choice(AGENTS)}"\n'
        for n in range(LINES)
    )
    data = write(folder / "access.log", lines, times)
    peer = gawk(1.4, "{s += $10} END {print s}", data)
    title = "sum of field 9 of a web server's log"
    return Case(title, [*rsc, "$9 sum .", data], [peer])


def forty_columns(rsc: Command, folder: Path, times: int) -> Case:
    rng = random.Random(3)
    cells = [f"{rng.uniform(0, 1000):.2f}" for _ in range(10_000)]
    header = ",".join(f"c{n}" for n in range(40)) + "\n"
    rows = (",".join(rng.choices(cells, k=40)) + "\n" for _ in range(LINES))
    data = write(folder / "wide.csv", rows, times, header)
    peer = gawk(2, "-F,", "NR > 1 {s += $8} END {print s}", data)
    return Case(
        "sum of one of 40 CSV columns", [*rsc, "-F,", "--header", "$c7 sum .", data], [peer]
    )


def twenty_across(rsc: Command, folder: Path, times: int) -> Case:
    rng = random.Random(5)
    cells = [f"{rng.uniform(0, 1000):.2f}" for _ in range(10_000)]
    rows = (" ".join(rng.choices(cells, k=20)) + "\n" for _ in range(LINES))
    data = write(folder / "twenty.txt", rows, times)
    peer = gawk(1.5, "{s = 0; for (i = 1; i <= NF; i++) s += $i; print s}", data)
    return Case("sum across 20 columns", [*rsc, "$0.. across sum .", data], [peer])


def sales(folder: Path, times: int) -> Path:
    """Write lines of a key, a price, a cost and a count."""
    rng = random.Random(6)
    lines = (
        f"k{rng.randrange(700)},{rng.uniform(10, 99):.2f},{rng.uniform(1, 9):.2f},"
        f"{rng.randint(1, 40)}\n"
        for _ in range(LINES)
    )
    return write(folder / "sales.csv", lines, times)


def in_decimal(rsc: Command, data: Path) -> Iterator[Case]:
    """With -M, gawk is given 113 bits, which are as many as 34 digits."""
    for title, program, script in [
        ("(price - cost) times count, with -l", "$1 $2 - $3 * .", "{print ($2 - $3) * $4}"),
        ("sum of a column, with -l", "$1 sum .", "{s += $2} END {print s}"),
    ]:
        peers = [
            Peer("itself without -l", [*rsc, "-F,", program, data], 1.6, numbers_agree(1e-12)),
            Peer("gawk -M", ["gawk", "-M", "-vPREC=113", "-F,", script, data], None, cells_agree),
        ]
        yield Case(title, [*rsc, "-l", "-F,", program, data], peers)


def quoted_orders(rsc: Command, folder: Path, times: int) -> Iterator[Case]:
    def some(cells: list[str]) -> list[str]:
        return [
            f'"{cell}, large"' if cell.endswith("7") and cell[0] == "i" else cell for cell in cells
        ]

    def every(cells: list[str]) -> list[str]:
        return [f'"{cell}"' for cell in cells]

    for which, quote in ("some", some), ("all", every):
        data = write(folder / f"{which}-quoted.csv", orders(LINES, quote), times, ORDERS)
        usual: Command = ["mlr", "--csv", "--headerless-csv-output", "put", "$t = $price * $count"]
        quickest: Command = ["mlr", "--icsv", "put", "-q", "print $price * $count", data]
        peers = [
            Peer("Miller, put and cut", [*usual, "then", "cut", "-f", "t", data], 0.4, cells_agree),
            Peer("Miller, print", quickest, None, cells_agree),
        ]
        command = [*rsc, "-F,", "--header", "$price $count * .", data]
        yield Case(f"price times count, {which} cells quoted", command, peers)


def plain_orders(rsc: Command, folder: Path, times: int) -> Iterator[Case]:
    data = write(folder / "orders.csv", orders(LINES, list), times, ORDERS)

    def ours(*arguments: str) -> Command:
        return [*rsc, "-F,", "--header", *arguments, data]

    def datamash(operation: str, target: float | None) -> Peer:
        command = f"datamash -t, --header-in --sort -g 2 {operation} 3 <$0"
        return Peer("datamash", ["sh", "-c", command, data], target, groups_agree)

    yield Case("append a column", ours(APPEND), [gawk(2, "-F,", AWK_APPEND, data)])
    peer = gawk(2, "-F,", "NR == 1 || $4 > 10", data)
    yield Case("filter", ours("$count 10 > when echo"), [peer])
    peer = gawk(1, "-F,", "NR > 1 {s += $3} END {print s}", data)
    yield Case("sum of a column", ours("$price sum ."), [peer])
    peer = Peer("itself without --where", ours("$price sum ."), 1.5, is_a_little_less)
    yield Case("the same, with --where", ours("--where", "item!=item7", "$price sum ."), [peer])

    peers = [
        Peer("gawk", ["gawk", "-F,", AWK_BY_ITEM, data], 1, groups_agree),
        Peer("mawk", ["mawk", "-F,", AWK_BY_ITEM, data], None, groups_agree),
        datamash("sum", None),
        Peer("DuckDB", ["python", "-c", DUCKDB, data], None, groups_agree),
    ]
    yield Case("total by 1,000 keys", ours("-g", "item", "$price sum ."), peers)
    yield Case(
        "median by 1,000 keys", ours("-g", "item", "$price median ."), [datamash("median", 1.5)]
    )


def piped_orders(rsc: Command, data: Path) -> Iterator[Case]:
    """The time of the command that fills the pipe counts too, for the peers as well."""

    def after(producer: str, file: Path, *command: str | Path) -> Command:
        return ["sh", "-c", f'{producer} "$0" | "$@"', file, *command]

    subprocess.run(["gzip", "--fast", "--keep", "--force", data], check=True)
    packed = data.with_name(f"{data.name}.gz")
    for title, producer, file, arguments, script, agrees, target in [
        ("append a column", "cat", data, [APPEND], AWK_APPEND, cells_agree, 0.75),
        ("append a column", "gzip -dc", packed, [APPEND], AWK_APPEND, cells_agree, None),
        ("total by key", "cat", data, ["-gitem", "$price sum ."], AWK_BY_ITEM, groups_agree, None),
    ]:
        command = after(producer, file, *rsc, "-F,", "--header", *arguments)
        peers = [
            Peer("gawk", after(producer, file, "gawk", "-F,", script), None, agrees),
            Peer(ONE_CORE, [*command, "-j1"], target),
        ]
        yield Case(f"{title}, piped from `{producer} FILE`", command, peers, runs=5)


def dated_payments(rsc: Command, folder: Path, times: int) -> Iterator[Case]:
    """Each payment has its time twice: in ISO 8601, and as the seconds that --times makes of it."""
    rng = random.Random(7)
    moments = sorted(rng.randrange(1_600_000_000, 1_700_000_000) for _ in range(LINES))
    lines = (
        f"{time.strftime('%Y-%m-%dT%H:%M:%S', time.gmtime(s))},{s},{rng.uniform(1, 100):.2f}\n"
        for s in moments
    )
    data = write(folder / "payments.csv", lines, times, "date,seconds,amount\n")
    ours = [*rsc, "-F,", "--header"]
    total = 'NR > 1 {s[substr($1, 1, 7)] += $3} END {for (key in s) print key "," s[key]}'
    peer = Peer("gawk", ["gawk", "-F,", total, data], 2, groups_agree)
    command = [*ours, "-g", r"date~^\d+-\d+", "$amount sum .", data]
    yield Case("total by month", command, [peer])
    peer = Peer("itself on plain numbers", [*ours, "$seconds sum .", data], 3)
    yield Case("sum of ISO times, with --times", [*ours, "--times", "$date sum .", data], [peer])


def local_times(rsc: Command, folder: Path, times: int) -> Case:
    """No time comes twice."""
    rng, format = random.Random(8), "%d/%m/%Y %H:%M:%S"
    moments = accumulate((rng.randint(1, 99) for _ in range(LINES * times)), initial=1_600_000_000)
    lines = (f"{time.strftime(format, time.gmtime(s))},{rng.randrange(999)}\n" for s in moments)
    data = write(folder / "local.csv", lines, 1, "when,n\n")
    script = f'@s += strptime($when, "{format}"); end {{print @s}}'
    peer = Peer("Miller", ["mlr", "--icsv", "put", "-q", script, data], 0.8, cells_agree)
    command = [*rsc, "-F,", "--header", f"$when:{{{format}}} sum .", data]
    return Case("sum of times in a % format", command, [peer], scales=False)


def sizes(rsc: Command, folder: Path, times: int) -> Iterator[Case]:
    """Each size is there twice: as `du -h` prints it, and in bytes."""
    rng, lines = random.Random(9), []
    for number in range(LINES):
        power, size = rng.choice([1, 1, 1, 2, 2, 3]), 2 ** rng.uniform(0, 9.99)
        text = f"{size:.{int(size < 9.95)}f}"
        lines.append(f"{text}{' KMG'[power]} {float(text) * 1024**power:.0f} d{number}\n")
    data = write(folder / "sizes.txt", lines, times)
    peer = Peer("itself on plain numbers", [*rsc, "$1 sum .", data], 2, cells_agree)
    yield Case("sum of sizes, with iec", [*rsc, "$0:iec sum .", data], [peer])


def requests(rsc: Command, folder: Path, times: int) -> Iterator[Case]:
    """One line in five is of a request. The others have fewer fields."""
    rng = random.Random(10)
    lines = (
        f"12:00:{n % 60:02} done /page/{rng.randrange(999)} {rng.uniform(1, 900):.1f}\n"
        if rng.random() < 0.2
        else f"12:00:{n % 60:02} heartbeat worker-{n % 7}\n"
        for n in range(LINES)
    )
    data = write(folder / "requests.log", lines, times)
    peer = Peer("itself with --where", [*rsc, "--where", "1=done", "$3 mean .", data], 1.5)
    yield Case("mean after a test of text", [*rsc, "{1=done} when $3 mean .", data], [peer])


def untidy_orders(rsc: Command, folder: Path, count: int) -> Iterator[Case]:
    """Each is set against a sum over the same orders when they are tidy."""

    def bad(cells: list[str]) -> list[str]:
        return [*cells[:2], "sold out", "0"] if cells[0].endswith("00") else cells

    def dollars(cells: list[str]) -> list[str]:
        return [*cells[:2], f"${cells[2]}", cells[3]]

    tidy = write(folder / "tidy.csv", orders(count, list), 1, ORDERS)
    plain = Peer("itself on tidy input", [*rsc, "$price sum .", tidy], 3)
    command = [*rsc, "-k", "$price sum .", write(folder / "bad.csv", orders(count, bad), 1, ORDERS)]
    peer = replace(plain, agrees=is_a_little_less)
    yield Case(
        "sum with -j 1, a bad line in every hundred",
        command,
        [peer],
        runs=5,
        status=1,
        scales=False,
    )
    command = [
        *rsc,
        "--formatted",
        "$price sum .",
        write(folder / "$.csv", orders(count, dollars), 1, ORDERS),
    ]
    yield Case("sum with -j 1, --formatted", command, [plain], runs=5, scales=False)
    few = Peer("itself by 1,000 keys", [*rsc, "-g", "item", "$price sum .", tidy], 3, totals_agree)
    command = [*rsc, "-g", "id", "$price sum .", tidy]
    yield Case("total with -j 1, 1,000,000 distinct keys", command, [few], runs=5, scales=False)


def orders(count: int, quote: Callable[[list[str]], list[str]]) -> Iterator[str]:
    rng = random.Random(4)
    for number in range(count):
        item, price = f"item{rng.randrange(1000)}", f"{rng.uniform(1, 100):.2f}"
        yield ",".join(quote([str(number), item, price, str(rng.randint(1, 20))])) + "\n"


def gawk(target: float | None, *arguments: str | Path) -> Peer:
    return Peer("gawk", ["gawk", *arguments], target, cells_agree)


def cells_agree(ours: bytes, theirs: bytes) -> bool:
    """Texts must be the same, and numbers the same to the six digits that gawk prints."""
    left, right = (output.replace(b",", b" ").split() for output in (ours, theirs))
    close = numbers_agree(1e-5)
    return len(left) == len(right) and all(
        a == b or close(a, b) for a, b in zip(left, right, strict=True)
    )


def groups_agree(ours: bytes, theirs: bytes) -> bool:
    """Only ours has a header, and the order of the groups may differ."""
    return cells_agree(b" ".join(sorted(ours.split()[1:])), b" ".join(sorted(theirs.split())))


def totals_agree(ours: bytes, theirs: bytes) -> bool:
    left, right = (sum(float(row.split(b",")[1]) for row in o.split()[1:]) for o in (ours, theirs))
    return math.isclose(left, right)


def is_a_little_less(ours: bytes, theirs: bytes) -> bool:
    return 0.98 < float(ours) / float(theirs) < 1
