"""The prompts, on a real pseudo-terminal."""

import time

import pytest

from tests.support import output, run
from tests.terminal import Terminal
from tests.tools import tools

repls = tools("boodew", "brcalcu", "teco-expr")

ENDLESS = {
    "boodew": "echo (* 6 7); while 1 []",
    "brcalcu": "print(6 * 7)' while (1) 0",
    "teco-expr": "6*7= <>",
}

PASTED = {
    "boodew": "+ 1\t2\ndo [\n\t\t*\t6 7\n]",
    "brcalcu": "1 +\t2\n(6\n\t\t*\t7)",
    "teco-expr": "@I/a\tb/ Z\n\t\t6*7",
}
MARK_PASTES = "\x1b[?2004h"

LIBEDIT = {"LD_PRELOAD": "libedit.so.2", "TERM": "xterm"}
needs_libedit = pytest.mark.skipif(
    "libedit" not in run("python", "-c", "import readline as r; print(r.__doc__)", env=LIBEDIT).out,
    reason="libedit is not installed",
)


def start(command, env=None):
    terminal = Terminal(command, env=env)
    terminal.type("", until="> ")
    return terminal


@pytest.fixture
def terminal(tool):
    terminal = start(tool.command)
    yield terminal
    terminal.leave()


@repls
def test_answers_editing_and_history(tool, terminal):
    assert terminal.type(tool.line.format("29\b1") + "\n").endswith("\n42\n> ")
    assert terminal.type("\x10\n").endswith("\n42\n> ")


@repls
def test_an_error_does_not_end_it(tool, terminal):
    assert ":1:1: " in terminal.type(")\n")
    assert "\n6\n" in terminal.type(tool.line.format(3) + "\n")


@pytest.mark.parametrize(("options", "end"), [([], "^\n1\n> "), (["-W", "error"], "^\n> ")])
def test_teco_warns_in_each_line_and_w_error_abandons_it(options, end):
    terminal = Terminal("teco-expr", *options)
    terminal.type("", until="> ")
    for _ in range(2):
        screen = terminal.type("0U5 17%5\n")
        assert (screen.count("no remainder"), screen.endswith(end)) == (1, True)
    terminal.leave()


@repls
def test_ctrl_c_abandons_a_line_or_a_run(tool, terminal):
    terminal.type("(((", until="(((")
    time.sleep(0.2)  # readline notices a signal only once it is waiting again
    terminal.type("\x03")
    terminal.type(ENDLESS[tool.command] + "\n", until="\n42\r\n")
    terminal.type("\x03")
    assert "\n6\n" in terminal.type(tool.line.format(3) + "\n")


@tools("boodew", "brcalcu")
def test_waits_for_what_is_open(tool, terminal):
    first, second = {"boodew": ("do [", "* 6 7]"), "brcalcu": ("(6", "* 7)")}[tool.command]
    terminal.type(first + "\n", until="\n... ")
    assert terminal.type(second + "\n").endswith("\n42\n> ")


@tools("boodew")
def test_shows_a_value_beside_other_output(tool, terminal):
    assert terminal.type("print 42; + 2 2\n").endswith("2 2\n42\n4\n> ")
    assert terminal.type("echo a b\n").endswith("echo a b\na b\n> ")


@tools("brcalcu")
def test_completion(tool, terminal):
    terminal.type("width = 49\n")
    assert terminal.type("sq\twid\t)\n").endswith("\n7\n> ")


@repls
def test_the_first_line_and_help(tool):
    terminal = Terminal(tool.command)
    first = terminal.type("", until="\n> ").splitlines()[0]
    assert ("help" in first, "quit" in first) == (True, True)
    screen = terminal.type("help\n")
    assert (screen.count("\n") < 24, max(map(len, screen.splitlines())) <= 80) == (True, True)

    assert [word for word in tool.vocabulary() if word not in screen.split()] == []
    terminal.leave()


@repls
@pytest.mark.parametrize("word", ["quit", "exit", " quit "])
def test_words_that_leave(tool, word):
    terminal = Terminal(tool.command)
    terminal.type("", until="\n> ")
    terminal.type(word + "\n", until="\n")
    assert terminal.wait() == 0


@tools("boodew", "brcalcu")
@pytest.mark.parametrize("word", ["help", "quit"])
def test_the_users_own_names_come_first(tool, terminal, word):
    definition, value = {"boodew": ("var {} 7", word), "brcalcu": ("{} = 7", "7")}[tool.command]
    terminal.type(definition.format(word) + "\n")
    assert terminal.type(word + "\n") == f"{word}\n{value}\n> "


@tools("boodew", "teco-expr")
def test_data_is_neither_obeyed_nor_recalled(tool, terminal):
    code = {"boodew": "read", "teco-expr": "FP"}[tool.command]
    assert terminal.type(f"{code}\nquit\n").endswith("quit\n> ")
    assert terminal.type("\x10\nmore\n").endswith("more\n> ")


def test_piped_input_has_no_such_words():
    assert run("brcalcu", stdin="help\n7\nquit\n8\n").out == "0\n7\n"  # but for quit and exit
    assert run("boodew", stdin="help\nquit\necho 7\n").out == "7\n"
    assert output("teco-expr", stdin="quit\nZ\n") == "1\n"  # QU I T inserts a NUL


@tools("boodew")
def test_completion_of_builtins_and_variables(tool, terminal):
    terminal.type("var page-width 49\n")
    assert terminal.type("and (is-n\t (sq\t ($ page-\t)))\n").endswith("\ntrue\n> ")


@tools("boodew", "brcalcu")
def test_a_mistake_warns_every_time(tool, terminal):
    mistake = {"boodew": "sqr 16\n", "brcalcu": "3^4\n"}[tool.command]
    assert ["warning" in terminal.type(mistake) for _ in range(2)] == [True, True]


@pytest.mark.parametrize("env", [{}, pytest.param(LIBEDIT, marks=needs_libedit)], ids=["", "edit"])
def test_the_escape_key_and_the_arrows(env):
    terminal = start("teco-expr", env)
    assert terminal.type("Ia\x1bIé\x1b\x1b HT\n").endswith("\naé\n> ")
    assert terminal.type("Ib\x16\x1b[A HT\x1b\n").endswith("\naéb\n> ")
    assert terminal.type("13\x1b[D2\x1bOD0\n").endswith("\n1023\n> ")
    terminal.type("HK Ié\x1b\r")
    assert terminal.type("HT\n").endswith("\né\n> ")
    terminal.leave()


def paste(terminal, text, until):
    """Send what a terminal does once it has been asked to mark pastes, and press Enter."""
    screen = terminal.type("\x1b[200~" + text.replace("\n", "\r") + "\x1b[201~\r", until=until)
    return screen.partition("\x1b[?2004l")[2].replace(MARK_PASTES, "")


@repls
@pytest.mark.parametrize(("kind", "asks"), [("xterm", True), ("dumb", False)])
def test_it_asks_the_terminal_to_mark_pastes(tool, kind, asks):
    terminal = Terminal(tool.command, env={"TERM": kind})
    assert (MARK_PASTES in terminal.type("", until="> ")) == asks
    terminal.leave()


@repls
@pytest.mark.parametrize("ending", ["", "\n"])
def test_pasted_tabs_and_lines(tool, ending):
    terminal = start(tool.command, {"TERM": "xterm"})
    assert paste(terminal, PASTED[tool.command] + ending, f"{MARK_PASTES}> ") == "3\n42\n> "
    terminal.leave()


@repls
def test_ctrl_c_abandons_the_rest_of_a_paste(tool):
    terminal = start(tool.command, {"TERM": "xterm"})
    paste(terminal, f"{ENDLESS[tool.command]}\n{tool.line.format(4)}", "42\r\n")
    assert "8" not in terminal.type("\x03", until="> ")
    terminal.leave()


@repls
@needs_libedit
def test_pasted_tabs_and_lines_under_libedit(tool):
    terminal = start(tool.command, LIBEDIT)
    screen = terminal.type(PASTED[tool.command] + "\n", until="\n42\r\n> ")
    assert ("\n3\n" in screen, screen.count("\n")) == (True, PASTED[tool.command].count("\n") + 3)
    terminal.leave()


@needs_libedit
def test_a_typed_tab_completes_under_libedit():
    terminal = start("brcalcu", LIBEDIT)
    terminal.type("sq\t", until="rt(")
    assert terminal.type("49)\n").endswith("\n7\n> ")
    terminal.leave()


@repls
def test_with_standard_error_closed(tool):
    terminal = Terminal("sh", "-c", f"exec {tool.command} 2>&-")
    terminal.type("", until="\n> ")
    terminal.type(")\n")
    assert terminal.type(tool.line.format(21) + "\n").endswith("\n42\n> ")
    terminal.leave()


def test_fp_turns_to_the_terminal_when_input_is_piped():
    terminal = Terminal("sh", "-c", "printf abc | teco-expr -b - 'FP*Z'")
    terminal.type("14\n", until="42")
    assert terminal.wait() == 0
