"""Several processes give what one does, and none outlives the command."""

import os
import random
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from rsc.cli.cores import usable_cores
from rsc.input.cell_values import GAPS
from rsc.input.cells import COMMENT_MARKS
from rsc.input.options import SHARING_UNDERSTANDS
from tests.rsc.drawn_options import as_words, draw_options
from tests.support import ENV, TIMEOUT, output, read_until, run, run_forked

IN_PIECES = Path(__file__).with_name("in_pieces.py")
LINE = b"1 " + b"x" * 97 + b"\n"
LIST_IMPORTS, FORKING_MODULE = {"PYTHONPROFILEIMPORTTIME": "1"}, "rsc.cli.worker"
ODD_CELLS = [
    *sorted(GAPS),
    *["x", "$3", "4%", "9007199254740993", "inf", "\ufeff1", "\udcff\udcfe", "\0", "1,2"],
    *['"', '"7"', '"a\nb"', '"\n\nk1,1,2\nk2,3,4\nk3,5,6\n"', "#7", "#NV"],
]
COMMENTS = [mark + rest for mark in COMMENT_MARKS for rest in [" a note", "k1,1,2"]]
ODD_LINES = ["", *COMMENTS, ",,", "k1", "k1,1", "Total,1,1", "\ufeffk1,1,1"]
PROGRAMS = [
    ["$1 $2 * ."],
    ["$2 3 > when echo $1 .twice"],
    ["$1 2 * !2:1 echo"],
    ["--where", "0~[12]", "@0 $-1 ."],
    ["$1 sum , $1 mean , $2 stddev , count , $1 first , $1 last , $2 lowest , $1 median ."],
    ["-g0", "$1 sum , $1 first , $2 last , $2 90 percentile , count ."],
    ["-g0", "-g2", "$1 highest ."],
    ["--begin", "7 :x 1 .", "--end", "$x .", "$2 9 = when $1 :x"],
    ["-g0", "$1.. sum , $1..2 median , $1.. across mean {0~1} * highest ."],
    ["--where", "0=k7", "$1.. 2 * .twice"],
    ["-D", "s=0", "$s $1 + dup :s ."],
    ["-D", "s=0", "$s[0] $1 + dup :s[0] ."],
    ["{0~[12]} only $1 2 * !2 echo"],
    ["{0~[12]} when $1:si sum .:iec"],
    [r"${1~\d+} , $2:iec 1e4 * .:%H:%M"],
    ["-g", r"0~k\d", r"${0~\d+} sum , {0=K1} sum , {0=k39} sum ."],
]


# On a busy machine a writer may fall behind, and its pipe is then rightly not shared. Here a pipe
# counts as fast, but a pause still ends a piece. test_pipe_pieces.py tests the decision itself.
PATIENT = """import sys
from rsc.cli import main, pieces
real = pieces.readiness
pieces.readiness = lambda descriptor: lambda seconds: not seconds or real(descriptor)(seconds)
sys.exit(main())"""
PATIENT_RSC = [sys.executable, "-Pc", PATIENT]

each_way = pytest.mark.parametrize("way", ["file", "pipe"])


def in_pieces(size, fault, arguments, folder, way="file"):
    """Return the output with the messages in their place, the status, and the lines shared out."""
    data = folder / "data"
    stdin = {"file": "", "redirect": data, "pipe": data.read_bytes()}[way]
    words = [size, fault, *arguments, *["data"] * (way == "file")]
    result = run_forked("rsc", IN_PIECES, *words, stdin=stdin, cwd=folder, merged=True)
    return result.out, result.status, int((folder / "joined").read_text())


def random_table(rng, separator, has_header):
    rows = [
        [
            f"k{rng.randrange(rng.choice([2, 40]))}",
            f"{rng.uniform(-9, 99):.2f}",
            str(rng.randrange(10)),
        ]
        for _ in range(rng.choice([60, 400]))
    ]
    for _ in range(rng.choice([0, 1, 3, 12])):
        rng.choice(rows)[rng.choice([0, 0, 1, 2])] = rng.choice(ODD_CELLS)
    lines = [",".join(row) for row in rows]
    for _ in range(rng.choice([0, 1, 3])):
        lines.insert(rng.randrange(len(lines)), rng.choice(ODD_LINES))
    text = "\n".join(["a,b,c"] * has_header + lines).replace(",", separator) + rng.choice(
        ["", "\n", "\n" * 300]
    )
    return text.replace("\n", rng.choice(["\n", "\n", "\r\n"])).encode("utf-8", "surrogateescape")


@pytest.mark.parametrize(
    ("seed", "way"), [*enumerate(["file", "pipe", "redirect", "pipe", "file", "pipe"])]
)
def test_any_number_of_processes_gives_the_same(seed, way, tmp_path):
    rng, shared = random.Random(seed), 0
    for program in PROGRAMS * 2:
        given = draw_options(rng, SHARING_UNDERSTANDS)
        if "sum" not in program[-1]:
            given.pop("-g", None)
        (tmp_path / "data").write_bytes(
            random_table(rng, given.get("-F", " "), "--header" in given)
        )
        arguments, size = [*as_words(given), *program], rng.choice([20, 100, 900])
        size = max(size, (tmp_path / "data").stat().st_size // 40)  # each piece costs a fork
        jobs = f"-j{rng.randint(2, 5)}"
        *one, _ = in_pieces(size, "", ["-j1", *arguments], tmp_path, way)
        *several, lines = in_pieces(size, "", [jobs, *arguments], tmp_path, way)
        assert several == one, (arguments, size)
        shared += lines
    assert shared > 500


@pytest.mark.parametrize(
    ("fault", "is_shared"), [("", True), ("no fork", False), ("dies", False), ("no SIGCHLD", True)]
)
@each_way
def test_nothing_is_lost_with_a_process(fault, is_shared, way, tmp_path):
    (tmp_path / "data").write_text("".join(f"{n}\n" for n in range(1, 1001)))
    out, status, shared = in_pieces(300, fault, ["-j3", "$0 sum ."], tmp_path, way)
    assert (out, status, shared > 0) == ("500500\n", 0, is_shared)


@each_way
def test_a_quoted_cell_or_a_crlf_may_lie_across_any_cut(way, tmp_path):
    rows = [f'"k\r\n\r\nk",{n}' if n % 20 == 0 else f"k,{n}" for n in range(1, 201)]
    (tmp_path / "data").write_text("".join(f"{row}\r\n" for row in [*rows, "k,x"]))
    for size in range(30, 42):
        out, status, shared = in_pieces(size, "", ["-j2", "-F,", "$1 ."], tmp_path, way)
        numbers, _, error = out.partition("rsc: ")
        assert numbers.split() == [str(n) for n in range(1, 201)]
        assert (error.split(":")[1:3], status, shared > 100) == (["221", "3"], 1, True)


def test_groups_that_have_grown_keep_their_order(tmp_path):
    (tmp_path / "data").write_text("".join(f"{n % 3} {n}\n" for n in range(60_000)))
    program = "$1 first , $1 last , $1 sum , $1 median , count ."
    out, _, shared = in_pieces(90_000, "", ["-j2", "-g0", program], tmp_path)
    keys = [range(key, 60_000, 3) for key in range(3)]
    expected = [[k[0], k[0], k[-1], sum(k), (k[0] + k[-1]) / 2, 20_000] for k in keys]
    assert [[*map(float, line.split())] for line in out.splitlines()] == expected
    assert shared > 30_000


def test_a_piece_of_very_many_groups_is_handed_back(tmp_path):
    lines = "".join(f"{n}\t1\n" for n in range(800_000))
    (tmp_path / "data").write_text(lines)
    assert output("rsc", "-j2", "-g0", "$1 sum .", "data", cwd=tmp_path, memory=300 << 20) == lines


def test_a_total_is_noticed_in_a_shared_piece(tmp_path):
    (tmp_path / "data").write_text("x 1\n" * 500 + "Total 500\n" + "\n" * 500)
    out, _, _ = in_pieces(100, "", ["-j2", "$1 sum ."], tmp_path)
    assert out.startswith("rsc: data:501:1: warning")


@pytest.mark.parametrize(("key", "is_quiet"), [("b", True), ("c", False)])
def test_a_match_is_noticed_in_a_shared_piece(key, is_quiet, tmp_path):
    (tmp_path / "data").write_text("a 1\n" * 500 + "b 2\n" + "a 1\n" * 500)
    out, _, shared = in_pieces(300, "", ["-j2", "--where", f"0={key}", "$1 sum ."], tmp_path)
    assert ("no row passes" not in out, shared > 700) == (is_quiet, True)


@pytest.mark.parametrize(
    ("group", "quotas", "expected"),
    [
        (None, {}, 64),
        ("0::/", {".": "100000 100000"}, 1),
        ("0::/", {".": "max 100000"}, 64),
        ("0::/", {".": "150000 100000"}, 2),
        ("0::/", {".": "9900000 100000"}, 64),
        ("1:name=x:/c\n0::/a/b", {"a": "300000 100000", "a/b": "max 100000", "c": "1 1"}, 3),
        ("0::/a/b", {"a": "300000 100000", "a/b": "1000 100000"}, 1),
        ("0::/not/mounted", {".": "200000 100000"}, 2),
        ("0::/", {".": ""}, 64),
        ("4:cpu,cpuacct:/docker/1f\n0::/", {"cpu": "250000 100000"}, 3),
        ("3:cpuacct,cpu:/a/b", {"cpu/a": "200000 100000", "cpu/a/b": "-1 100000"}, 2),
        ("5:cpuset:/c\n3:cpu:/a", {"cpu/a": "-1 100000", "cpu/c": "1 1"}, 64),
    ],
)
def test_the_default_heeds_a_cpu_quota(group, quotas, expected, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    files = {}
    for folder, quota in quotas.items():
        texts = {"cpu.max": quota}
        if folder.startswith("cpu"):  # as cgroup v1 has it
            texts = dict(zip(["cpu.cfs_quota_us", "cpu.cfs_period_us"], quota.split(), strict=True))
        files |= {f"sys/fs/cgroup/{folder}/{name}": text for name, text in texts.items()}
    for name, text in (files | {"proc/self/cgroup": group} if group else {}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert usable_cores(str(tmp_path)) == expected


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
@pytest.mark.parametrize("end", ["\r", "\r\n"])
@each_way
def test_files_as_people_save_them(encoding, end, way, tmp_path):
    (tmp_path / "data").write_bytes((f"\u010a 2{end}" * 500).encode(encoding))
    assert in_pieces(99, "", ["-j2", "$1 sum ."], tmp_path, way)[:2] == ("1000\n", 0)


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    path = tmp_path_factory.mktemp("large") / "data"
    path.write_bytes(LINE * 600_000)
    return path


def test_standard_input_is_read_from_where_it_stands_to_its_end(large):
    script = f"{{ read line; rsc -j2 '$0 sum .'; cat; }} <{shlex.quote(str(large))}"
    assert output("sh", "-c", script) == "599999\n"


def test_only_a_large_file_or_a_long_pipe_starts_processes(large, tmp_path):
    def forks(script):
        result = run("sh", "-c", script, large, cwd=tmp_path, env=LIST_IMPORTS)
        assert result.status == 0
        return FORKING_MODULE in result.err

    (tmp_path / "small").write_text("1\n" * 999_999)
    assert forks("rsc -j2 'count .' $0")
    patient = shlex.join(PATIENT_RSC)
    assert forks(f"cat $0 | {patient} -j2 'count .'")
    assert forks(f"mkfifo named; cat $0 >named & {patient} -j2 'count .' named")
    assert not forks("rsc -j1 'count .' $0")
    assert not forks(f"cat $0 | {patient} -j1 'count .'")
    assert not forks("rsc -j2 'count .' small")
    assert not forks(f"cat small | {patient} -j2 'count .'")


def answering_zeros(*command):
    """Start the command between pipes. It answers only the lines that start with 0."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen(
        [*command, "-j2", "$0 not when @1"], env=ENV | LIST_IMPORTS, bufsize=0, **pipes
    )


def test_a_slow_pipe_starts_no_process():
    """It is slow by construction: nothing is written until all before it has been answered."""
    with answering_zeros("rsc") as process:
        for turn in range(200):
            process.stdin.write(LINE * 500 + b"0 %d\n" % turn)
            assert read_until(process.stdout.fileno(), b"\n") == b"%d\n" % turn
        assert FORKING_MODULE.encode() not in process.communicate(timeout=TIMEOUT)[1]


def test_all_of_a_burst_is_answered_when_the_pipe_pauses():
    """The pipe stays open, with the start of a line in it, until each answer has come."""
    bursts = (300_000, b"\n"), (1, b"\n"), (123_456, b"\r"), (200_000, b"\r\n")

    with answering_zeros(*PATIENT_RSC) as process:
        for count, end in bursts:
            process.stdin.write(b"1" + LINE * count + b"0 %d%s1" % (count, end))
            assert read_until(process.stdout.fileno(), b"\n") == b"%d\n" % count
        out, err = process.communicate(b" x\n0 last", TIMEOUT)
    assert (out, process.returncode, FORKING_MODULE.encode() in err) == (b"last\n", 0, True)


def test_a_pipe_takes_no_more_memory_for_being_long(large):
    script = "cat $0 $0 $0 $0 $0 | rsc -j2 '$0 sum .'"
    assert output("sh", "-c", script, large, memory=100 << 20) == "3000000\n"


def test_an_endless_pipe_ends_with_its_reader():
    script = f"yes '1 {'x' * 97}' | rsc -j2 '$0 .' | head -300000 | uniq -c"
    assert output("sh", "-c", script).split() == ["300000", "1"]


def members(group):
    """Return the resident pages of each living process in a process group."""
    found = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            fields = path.read_text().rpartition(")")[2].split()
        except OSError:
            continue
        if int(fields[2]) == group and fields[0] != "Z":
            found[int(path.parent.name)] = int(fields[21])
    return found


def wait_until(is_so):
    deadline = time.monotonic() + TIMEOUT
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="needs Linux's /proc")
@pytest.mark.parametrize("ending", ["SIGINT", "SIGTERM", "SIGKILL", "SIGPIPE"])
@each_way
def test_a_slow_reader_holds_the_processes_back_and_none_is_left(large, ending, way):
    # The pipe has no end, so that it is sure to be shared sooner or later.
    endless = ["sh", "-c", 'while cat "$0"; do :; done', large]
    deadline = time.monotonic() + TIMEOUT
    with (
        subprocess.Popen(endless, stdout=subprocess.PIPE) as cat,
        subprocess.Popen(
            ["rsc", "-j3", "echo", large if way == "file" else "-"],
            env=ENV,
            stdin=cat.stdout,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            process_group=0,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process,
    ):
        while len(members(process.pid)) < 4:
            assert process.stdout.read(100_000)
            assert time.monotonic() < deadline
        assert max(members(process.pid).values()) * os.sysconf("SC_PAGESIZE") < 50 << 20
        if ending == "SIGPIPE":
            process.stdout.close()
        elif ending == "SIGINT":  # as the terminal sends it
            os.killpg(process.pid, signal.SIGINT)
            process.stdout.read()
        else:
            process.send_signal(signal.Signals[ending])
        assert (process.wait(TIMEOUT), process.stderr.read()) == (-signal.Signals[ending], b"")
        wait_until(lambda: not members(process.pid))


@pytest.mark.needs("parallel")
def test_the_manuals_recipe_for_several_machines(tmp_path):
    rng = random.Random(1)
    rows = [(rng.choice("abc"), rng.randrange(1, 999)) for _ in range(300)]
    (tmp_path / "data").write_text("item,n\n" + "".join(f"{k},{n}\n" for k, n in rows))
    script = """
        parallel --pipepart -a data --header : --block 500 -kq rsc -F, --header -g item \
            '$n sum ,sold count ,n $n lowest ,low $n highest .high' |
        rsc -F, --header --where sold!=sold -g item \
            '$sold sum ,sold $n sum ,n $low lowest ,low $high highest .high'"""
    groups = {key: [n for k, n in rows if k == key] for key, _ in rows}
    lines = [f"{k},{sum(v)},{len(v)},{min(v)},{max(v)}" for k, v in groups.items()]
    assert output("sh", "-c", script, cwd=tmp_path).split() == ["item,sold,n,low,high", *lines]
