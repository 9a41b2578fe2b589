"""The prompts, on a real pseudo-terminal."""

import time

import pytest

from tests.terminal import Terminal
from tests.tools import tools

repls = tools("boodew", "brcalcu", "teco-expr")

ENDLESS = {
    "boodew": "echo (* 6 7); while 1 []",
    "brcalcu": "print(6 * 7)' while (1) 0",
    "teco-expr": "6*7= <>",
}


@pytest.fixture
def terminal(tool):
    terminal = Terminal(tool.command)
    terminal.type("", until="> ")
    yield terminal
    terminal.type("\x04", until="\n")
    assert terminal.wait() == 0


@repls
def test_answers_editing_and_history(tool, terminal):
    assert terminal.type(tool.line.format("29\b1") + "\n").endswith("\n42\n> ")
    assert terminal.type("\x10\n").endswith("\n42\n> ")


@repls
def test_an_error_does_not_end_it(tool, terminal):
    assert ":1:1: " in terminal.type(")\n")
    assert "\n6\n" in terminal.type(tool.line.format(3) + "\n")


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


def test_fp_turns_to_the_terminal_when_input_is_piped():
    terminal = Terminal("sh", "-c", "printf abc | teco-expr -b - 'FP*Z'")
    terminal.type("14\n", until="42")
    assert terminal.wait() == 0
