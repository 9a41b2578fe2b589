"""-o and -i."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import docopt
import pytest

from tests.nforenum_rpn.support import BAD, DONE, GOOD
from tests.support import ENV, ROOT, TIMEOUT, failure, output, read_until, run


@pytest.mark.parametrize("options", [["-i", "link"], ["-o", "link", "real"]])
def test_writing_keeps_mode_and_symlink(options, tmp_path):
    (tmp_path / "real").write_text(GOOD)
    (tmp_path / "real").chmod(0o640)
    (tmp_path / "link").symlink_to("real")
    assert output("nfo-rpn", *options, cwd=tmp_path) == ""
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_bytes() == DONE
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "options",
    [["-i", "a", "bad"], ["-i", "a", "missing"], ["-o", "a", "bad"], ["-o", "new", "bad"]],
)
def test_an_error_changes_no_file(options, tmp_path):
    (tmp_path / "a").write_text(GOOD)
    (tmp_path / "bad").write_text(BAD)
    assert failure("nfo-rpn", *options, cwd=tmp_path).startswith(f"nfo-rpn: {options[-1]}:")
    assert sorted(os.listdir(tmp_path)) == ["a", "bad"]
    assert (tmp_path / "a").read_bytes() == GOOD.encode()


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "a").write_text(GOOD)
    assert output("sh", "-c", "nfo-rpn -o pipe a & cat pipe; wait", cwd=tmp_path) == DONE.decode()
    assert (tmp_path / "pipe").is_fifo()


@pytest.mark.parametrize("options", [["-i", "a", "pipe"], ["-o", "pipe", "a", "pipe"]])
def test_a_pipe_cannot_be_its_own_output(options, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "a").write_text(GOOD)
    assert failure("nfo-rpn", *options, cwd=tmp_path).startswith("nfo-rpn: pipe: a pipe cannot")
    assert sorted(os.listdir(tmp_path)) == ["a", "pipe"]
    assert (tmp_path / "a").read_bytes() == GOOD.encode()


def test_an_unwritable_target_is_named(tmp_path):
    assert "no/set.nfo: No such file" in failure("nfo-rpn", "-o", "no/set.nfo", cwd=tmp_path)


@pytest.mark.parametrize("name", ["new/", "new/.", "a/", "missing/../b", "loop", "dangling", "."])
def test_a_name_that_cannot_be_a_file(name, tmp_path):
    (tmp_path / "a").write_text(GOOD)
    (tmp_path / "loop").symlink_to("loop")
    os.symlink("new/", tmp_path / "dangling")
    assert failure("nfo-rpn", "-o", name, "a", cwd=tmp_path).startswith(f"nfo-rpn: {name}: ")
    assert sorted(os.listdir(tmp_path)) == ["a", "dangling", "loop"]
    assert (tmp_path / "a").read_bytes() == GOOD.encode()


@pytest.mark.parametrize(("name", "number"), [("/dev/stdout", 1), ("/dev/fd/7", 7), ("link", 7)])
@pytest.mark.parametrize(("redirection", "kept"), [(">>", b"old\n"), (">", b"")])
def test_a_descriptor_is_written_where_it_stands(name, number, redirection, kept, tmp_path):
    (tmp_path / "log").write_text("old\n")
    (tmp_path / "link").symlink_to("/dev/fd/7")
    steps = f"echo a >&{number}; nfo-rpn -o {name}; echo b >&{number}"
    output("sh", "-c", f"{{ {steps}; }} {number}{redirection}log", stdin=GOOD, cwd=tmp_path)
    assert (tmp_path / "log").read_bytes() == kept + b"a\n" + DONE + b"b\n"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("-o /dev/full a", "/dev/full: No space left"),
        ("-o /dev/fd/7 7<a", "/dev/fd/7: Bad file descriptor"),
        ("-o /dev/fd/7 7<&-", "/dev/fd/7: No such file"),
        ("-o /dev/stdout a >>a", "a: this input is also the output"),
        ("a >>a", "a: this input is also the output"),
    ],
)
def test_streams_that_cannot_be_written(command, message, tmp_path):
    (tmp_path / "a").write_text(GOOD)
    script = f"ulimit -f 99; nfo-rpn {command}"
    assert message in failure("sh", "-c", script, stdin=GOOD, cwd=tmp_path)
    assert (tmp_path / "a").read_bytes() == GOOD.encode()


def test_a_file_with_several_names_is_read_once(tmp_path):
    text = "// @@LET n (n 1 +)\n\\b"
    (tmp_path / "f").write_text(text + "(n)")
    (tmp_path / "soft").symlink_to("f")
    for name in ("hard", "unnamed"):
        (tmp_path / name).hardlink_to(tmp_path / "f")
    output("nfo-rpn", "-D", "n=0", "-i", "f", "soft", "./f", "hard", "hard", cwd=tmp_path)
    assert {path.name: path.read_text().removeprefix(text) for path in tmp_path.iterdir()} == {
        **dict.fromkeys(["f", "soft", "hard"], "1"),
        "unnamed": "(n)",
    }
    assert (tmp_path / "hard").samefile(tmp_path / "f")


def signalled(number, disposition, folder):
    """Send a signal once the draft is being written, and return the exit status."""

    def prepare():
        signal.signal(number, disposition)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    (folder / "out").write_text("old")
    with subprocess.Popen(
        ["nfo-rpn", "-o", "out"],
        env=ENV,
        cwd=folder,
        bufsize=0,
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=prepare,
    ) as process:
        process.stdin.write(b"00 (warned)\n")
        read_until(process.stderr.fileno(), b"^\n")
        assert len(os.listdir(folder)) == 2
        process.send_signal(number)
        assert process.communicate(timeout=TIMEOUT)[1] == b""
    assert os.listdir(folder) == ["out"]
    return process.returncode


@pytest.mark.parametrize("name", ["TERM", "HUP", "INT", "QUIT", "ALRM", "USR1", "USR2", "XCPU"])
def test_a_signal_leaves_no_draft(name, tmp_path):
    number = signal.Signals[f"SIG{name}"]
    assert signalled(number, signal.SIG_DFL, tmp_path) == -number
    assert (tmp_path / "out").read_text() == "old"


def test_an_ignored_signal_stays_ignored(tmp_path):
    assert signalled(signal.SIGHUP, signal.SIG_IGN, tmp_path) == 0
    assert (tmp_path / "out").read_text() == "00 (warned)\n"


USER, OTHER, TEAM = 54321, 54322, 54323
SYSTEM_PYTHON = "/usr/bin/python3"


@pytest.fixture
def folder():
    """A directory for all, beside a copy of the tool: root's own may lie where USER cannot go."""
    if os.geteuid() != 0 or not os.path.exists(SYSTEM_PYTHON):
        pytest.skip("needs root, and a Python that any user may run")
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        for package in ROOT / "nforenum_rpn", Path(docopt.__file__).parent:
            shutil.copytree(package, top / package.name)
        shutil.copy(ROOT / "numlit.py", top)
        (top / "files").mkdir()
        output("chmod", "-R", "a+rX", top)
        (top / "files").chmod(0o777)
        yield top / "files"


def create(path, owner, mode=0o664):
    path.write_text(GOOD)
    os.chown(path, owner, TEAM)
    path.chmod(mode)


def in_place_as_user(folder, *names):
    return subprocess.run(
        [SYSTEM_PYTHON, "-m", "nforenum_rpn", "-i", *names],
        env={"PYTHONPATH": str(folder.parent)},
        cwd=folder,
        user=USER,
        group=USER,
        extra_groups=[TEAM],
        capture_output=True,
        text=True,
        timeout=TIMEOUT,
    )


def ownership(path):
    return path.stat().st_uid, path.stat().st_gid, path.stat().st_mode & 0o7777


def test_root_keeps_the_owner_and_a_member_keeps_the_group(folder):
    for name in "ab":
        create(folder / name, OTHER, 0o660)
    assert run("nfo-rpn", "-i", folder / "a").status == 0
    assert in_place_as_user(folder, "b").stderr == ""
    assert ownership(folder / "a") == (OTHER, TEAM, 0o660)
    assert ownership(folder / "b") == (USER, TEAM, 0o660)
    assert (folder / "b").read_bytes() == DONE


@pytest.mark.parametrize(("mode", "why"), [(0o1777, "sticky"), (0o755, "Permission denied")])
def test_a_file_that_cannot_be_replaced_is_found_first(mode, why, folder):
    (folder / "sub").mkdir()
    (folder / "sub").chmod(mode)
    folder.chmod(0o1777)
    create(folder / "mine", USER)
    create(folder / "sub/theirs", OTHER)
    done = in_place_as_user(folder, "mine", "sub/theirs")
    assert (done.returncode, done.stderr[:21]) == (1, "nfo-rpn: sub/theirs: ")
    assert why in done.stderr
    assert sorted(path.name for path in folder.rglob("*")) == ["mine", "sub", "theirs"]
    assert (folder / "mine").read_bytes() == GOOD.encode()
    assert in_place_as_user(folder, "mine").returncode == 0
