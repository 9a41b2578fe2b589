"""What the tests that span the tools need to know about each."""

from collections.abc import Callable
from typing import NamedTuple

import pytest

import boodew.builtins
import brcalcu.operators
import brcalcu.state
import nforenum_rpn.operators
import rsc.words
import teco_expr.commands
import teco_expr.operators


class Tool(NamedTuple):
    command: str
    package: str
    vocabulary: Callable


def brcalcu_words():
    table, state = brcalcu.operators, brcalcu.state.State(False, print)
    operators = [*table.BINARY, *table.UNARY, *table.STEPS, *table.ASSIGNMENTS]
    return [*operators, *state.functions, *state.variables]


def teco_words():
    table, commands = teco_expr.operators, teco_expr.commands.COMMANDS
    spelt = [name + "q" * command.takes_register for name, command in commands.items()]
    return [*table.BINARY, *table.PREFIX, *table.TESTS, *spelt]


TOOLS = [
    Tool("rsc", "rsc", lambda: rsc.words.WORDS),
    Tool("nfo-rpn", "nforenum_rpn", lambda: nforenum_rpn.operators.OPERATORS),
    Tool("boodew", "boodew", lambda: boodew.builtins.BUILTINS),
    Tool("brcalcu", "brcalcu", brcalcu_words),
    Tool("teco-expr", "teco_expr", teco_words),
]

each_tool = pytest.mark.parametrize("tool", TOOLS, ids=lambda tool: tool.command)
