"""What the tests that span the tools need to know about each."""

import importlib
import re
from collections.abc import Callable
from typing import NamedTuple

import pytest

import boodew.builtins
import brcalcu.numbers.operators
import brcalcu.state
import nforenum_rpn.operators
import rsc.parser
import teco_expr.commands
import teco_expr.operators


class Tool(NamedTuple):
    command: str
    package: str
    vocabulary: Callable
    filter: list
    """Arguments that make it answer each line of standard input."""
    line: str
    """A line for that filter, with room for a number that it will double."""
    bad_line: str
    """One whose third character is at fault."""
    file: list
    """Arguments that, with a file after them, treat that file's lines in the same way."""
    minus: list
    """Arguments with one that starts with a minus; they print -4."""
    answer: str = "{}"


def brcalcu_words():
    table, state = brcalcu.numbers.operators, brcalcu.state.State(False, print)
    operators = [*table.BINARY, *table.UNARY, *table.STEPS, *table.ASSIGNMENTS]
    return [*operators, *state.functions, *state.variables]


def teco_words():
    table, commands = teco_expr.operators, teco_expr.commands.COMMANDS
    spelt = [name + "q" * command.takes_register for name, command in commands.items()]
    return [*table.BINARY, *table.PREFIX, *table.TESTS, *spelt]


TOOLS = [
    Tool(
        "rsc",
        "rsc",
        lambda: rsc.parser.VOCABULARY,
        filter=["$1 2 * ."],
        line="é {}",
        bad_line="1 \x07",
        file=["$1 2 * ."],
        minus=["-8 .5 * ."],
    ),
    Tool(
        "nfo-rpn",
        "nforenum_rpn",
        lambda: nforenum_rpn.operators.OPERATORS,
        filter=[],
        line="\\d({} 2 *)",
        bad_line="\\b(\x07",
        file=[],
        minus=["-e", "-8 2 /"],
        answer="\\d{}",
    ),
    Tool(
        "boodew",
        "boodew",
        lambda: boodew.builtins.BUILTINS,
        filter=[],
        line="echo (* {} 2)",
        bad_line="  error \x07",
        file=[],
        minus=["-e", "echo (/ ($ 0) 2)", "-8"],
    ),
    Tool(
        "brcalcu",
        "brcalcu",
        brcalcu_words,
        filter=[],
        line="{} * 2",
        bad_line="1 \x07",
        file=["-f"],
        minus=["-(2 + 2)"],
    ),
    Tool(
        "teco-expr",
        "teco_expr",
        teco_words,
        filter=[],
        line="{}*2=",
        bad_line="1 \x07",
        file=["-f"],
        minus=["-.-4"],
    ),
]

each_tool = pytest.mark.parametrize("tool", TOOLS, ids=lambda tool: tool.command)


def tools(*commands):
    return pytest.mark.parametrize(
        "tool", [t for t in TOOLS if t.command in commands], ids=commands
    )


def options_of(tool):
    """Return every option that the tool's own parser knows."""
    module = importlib.import_module(f"{tool.package}.cli.arguments")
    names = {name for name in module.parse_arguments([]) if name.startswith("-") and name != "--"}
    return names | set(re.findall(r"(?m)^  (-\w), --", module.USAGE))  # short forms of long ones
