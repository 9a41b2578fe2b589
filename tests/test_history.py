"""What the prompts keep between runs."""

import stat

import pytest

from boodew.cli.history import MAX_ENTRIES, MAX_ENTRY_LENGTH, load_history, save_entry
from tests.support import output
from tests.terminal import Terminal
from tests.tools import tools

repls = tools("boodew", "brcalcu", "teco-expr")

UP = "\x10"


@pytest.fixture
def env(tmp_path):
    return {"EXPRUTILS_NO_HISTORY": "", "XDG_STATE_HOME": str(tmp_path / "state"), "HOME": ""}


@pytest.fixture
def file(tool, tmp_path):
    return tmp_path / f"state/exprutils/{tool.command}.history"


@pytest.fixture
def start(tool, env):
    def start(**changes):
        terminal = Terminal(tool.command, env={**env, **changes})
        terminal.type("", until="\n> ")
        return terminal

    return start


def enter(terminal, tool, *numbers):
    for number in numbers:
        assert terminal.type(tool.line.format(number) + "\n").endswith(f"\n{number * 2}\n> ")
    return terminal


def entries(tool, *numbers):
    return "".join(tool.line.format(number) + "\n" for number in numbers)


def modes(*paths):
    return [stat.S_IMODE(path.stat().st_mode) for path in paths]


def plant(file, data):
    file.parent.mkdir(parents=True)
    file.write_bytes(data)


@repls
def test_it_lasts_and_is_private(tool, start, file):
    enter(start(), tool, 21, 3, 3).leave()
    assert file.read_text() == entries(tool, 21, 3)
    assert modes(file, *file.parents[:2]) == [0o600, 0o700, 0o700]
    terminal = start()
    assert terminal.type(UP + UP + "\n").endswith("\n42\n> ")
    terminal.leave()


@repls
def test_two_prompts_at_once(tool, start, file):
    first, second = start(), start()
    for number in range(1, 30):
        first.type(tool.line.format(number) + "\n", until="")
        second.type(tool.line.format(100 + number) + "\n")
        first.type("")
    first.leave()
    second.leave()
    expected = entries(tool, *range(1, 30), *range(101, 130))
    assert sorted(file.read_text().splitlines()) == sorted(expected.splitlines())


@repls
def test_it_is_bounded(tool, start, file):
    plant(file, entries(tool, *range(MAX_ENTRIES + 50)).encode())
    enter(start(), tool, 7).leave()
    assert file.read_text() == entries(tool, *range(51, MAX_ENTRIES + 50), 7)


def test_too_long_an_entry_is_not_kept(env, monkeypatch):
    for name, value in env.items():
        monkeypatch.setenv(name, value)
    save_entry("a" * MAX_ENTRY_LENGTH)
    save_entry("b" * (MAX_ENTRY_LENGTH + 1))
    assert load_history() == ["a" * MAX_ENTRY_LENGTH]


@tools("boodew", "brcalcu")
def test_an_entry_of_several_lines_is_recalled_whole(tool, start, file):
    first, second = {"boodew": ("do [var x 6", "* ($ x) 7]"), "brcalcu": ("(6", "* 7)")}[
        tool.command
    ]
    terminal = start()
    terminal.type(first + "\n", until="\n... ")
    terminal.type(second + "\n")
    assert terminal.type(UP + "\n").endswith("\n42\n> ")
    terminal.leave()
    assert file.read_text() == f"{first}\n\t{second}\n"
    terminal = start()
    assert terminal.type(UP + "\n").endswith("\n42\n> ")
    terminal.leave()


@tools("boodew")
@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_a_file_of_the_first_format(tool, start, file, locale):
    stored = b"len [\xc3\xa9\xff\n\t\tb]\nlen \0\n+ 1 2"
    plant(file, stored)
    terminal = start(LC_ALL=locale)
    assert terminal.type(UP * 3 + "\n").endswith("\n5\n> ")
    terminal.leave()
    assert file.read_bytes().startswith(stored + b"\n")


@repls
@pytest.mark.parametrize("state", ["", "relative"])
def test_the_default_place(tool, start, state, tmp_path):
    tmp_path.chmod(0o751)
    enter(start(XDG_STATE_HOME=state, HOME=str(tmp_path)), tool, 1).leave()
    path = tmp_path / f".local/state/exprutils/{tool.command}.history"
    assert path.read_text() == entries(tool, 1)
    assert modes(*path.parents[:4]) == [0o700, 0o700, 0o700, 0o751]


@repls
def test_without_a_place_it_lasts_for_the_run(tool, start, tmp_path):
    (tmp_path / "blocked").touch()  # which stops root too, as a mode would not
    for changes in (
        {"EXPRUTILS_NO_HISTORY": "1"},
        {"XDG_STATE_HOME": "", "HOME": str(tmp_path / "missing")},
        {"XDG_STATE_HOME": str(tmp_path / "blocked")},
    ):
        terminal = enter(start(**changes), tool, 21)
        assert terminal.type(UP + "\n").endswith("\n42\n> ")
        terminal.leave()
    assert [path.name for path in tmp_path.iterdir()] == ["blocked"]


@repls
def test_nothing_is_stored_without_a_terminal(tool, env, tmp_path):
    assert output(tool.command, stdin=entries(tool, 21), env=env) == "42\n"
    assert list(tmp_path.iterdir()) == []
