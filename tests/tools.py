"""What the tests that span the tools need to know about each."""

from collections.abc import Callable
from typing import NamedTuple

import pytest

import boodew.builtins
import nforenum_rpn.operators
import rsc.words


class Tool(NamedTuple):
    command: str
    package: str
    vocabulary: Callable


TOOLS = [
    Tool("rsc", "rsc", lambda: rsc.words.WORDS),
    Tool("nfo-rpn", "nforenum_rpn", lambda: nforenum_rpn.operators.OPERATORS),
    Tool("boodew", "boodew", lambda: boodew.builtins.BUILTINS),
]

each_tool = pytest.mark.parametrize("tool", TOOLS, ids=lambda tool: tool.command)
