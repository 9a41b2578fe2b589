"""The five packages are independent, and alike where they do the same job."""

import ast
import importlib
import pickle
import re
import sys

import pytest

from tests.support import ROOT
from tests.tools import TOOLS, each_tool

STANDARD_FILES = [
    "__main__",
    "arguments",
    "cli",
    "errors",
    "evaluator",
    "hints",
    "reader",
    "tokenizer",
]

# Each package has its own copy of these. A fix to one belongs in all, bar the ones named.
REPEATED = {
    "arguments._explain": [],
    "arguments._is_expression": [],
    "arguments.parse_arguments": ["boodew"],
    "arguments.split_definition": [],
    "cli._blaming": [],
    "cli._complain": [],
    "cli._open_input": [],
    "cli.main": [],
    "errors.Error": ["boodew", "teco_expr"],
    "errors.Source": [],
    "errors._blank": [],
    "errors._spell": [],
    "errors.escape": [],
    "errors.quote": [],
    "hints.name_odd_character": [],
    "hints.suggest": [],
    "reader._decode": ["nforenum_rpn"],
    "reader._read_text": ["nforenum_rpn"],
    "reader.read_blocks": ["nforenum_rpn"],
}


def modules(tool):
    return {path: ast.parse(path.read_text()) for path in (ROOT / tool.package).rglob("*.py")}


@each_tool
def test_imports_only_numlit_docopt_and_the_standard_library(tool):
    imported = set()
    for node in (node for tree in modules(tool).values() for node in ast.walk(tree)):
        if isinstance(node, ast.Import):
            imported |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            imported.add(node.module.split(".")[0])
    assert imported - sys.stdlib_module_names == {"numlit", "docopt"}


@each_tool
def test_only_the_cli_touches_the_process(tool):
    forbidden = {"sys.argv", "sys.stdin", "sys.stdout", "sys.stderr", "sys.exit", "print", "input"}
    for path, tree in modules(tool).items():
        used = {ast.unparse(n) for n in ast.walk(tree) if isinstance(n, ast.Name | ast.Attribute)}
        assert path.name == "cli.py" or not used & forbidden, path


@each_tool
def test_no_possessive_groups(tool):
    """Python 3.11.2, which Debian 12 ships, matches `(...)*+` wrongly. `(?>(...)*)` is sound."""
    for path, tree in modules(tool).items():
        texts = [str(node.value) for node in ast.walk(tree) if isinstance(node, ast.Constant)]
        assert not any(re.search(r"\)[*+?]\+", text) for text in texts), path


@each_tool
def test_same_shape(tool):
    assert [n for n in STANDARD_FILES if not (ROOT / tool.package / f"{n}.py").exists()] == []
    package = importlib.import_module(tool.package)
    assert "Error" in package.__all__
    error = pickle.loads(pickle.dumps(package.Error("bad", "f", 2, 4, "\t\u6f22 x")))
    assert error.report() == "f:2:4: bad\n\t\u6f22 x\n\t   ^"


@pytest.mark.parametrize("name", REPEATED)
def test_repeated_code_stays_alike(name):
    module, definition = name.split(".")
    copies = [
        ast.unparse(node)
        for tool in TOOLS
        if tool.package not in REPEATED[name]
        for node in ast.parse((ROOT / tool.package / f"{module}.py").read_text()).body
        if getattr(node, "name", None) == definition
    ]
    assert copies == copies[:1] * (len(TOOLS) - len(REPEATED[name]))
