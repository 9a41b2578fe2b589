"""The five packages are independent, and alike where they do the same job."""

import ast
import functools
import graphlib
import importlib
import importlib.util
import pickle
import re
import sys

import pytest

from tests.support import ROOT
from tests.tools import TOOLS, each_tool

# These are the same, byte for byte, in every package that has them.
IN_ALL = [
    *["__main__.py", "errors.py", "hints.py"],
    *["cli/__init__.py", "cli/arguments.py", "cli/manual.py", "cli/process.py", "cli/streams.py"],
]
IN_SOME = ["python_stack.py", "cli/reader.py", "cli/terminal.py", "cli/history.py"]

STANDARD_FILES = [*IN_ALL, "tokenizer.py", "evaluator.py", "cli/command.py", "cli/tool.py"]


@functools.cache
def modules(package):
    return {path: ast.parse(path.read_text()) for path in (ROOT / package).rglob("*.py")}


@each_tool
def test_imports_only_numlit_docopt_and_the_standard_library(tool):
    imported, optional = set(), {"orjson"} if tool.command == "rsc" else set()
    for node in (node for tree in modules(tool.package).values() for node in ast.walk(tree)):
        if isinstance(node, ast.Import):
            imported |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            imported.add(node.module.split(".")[0])
    assert imported - sys.stdlib_module_names - optional == {"numlit", "docopt"}


def import_graph(tool):
    """Map each module to those of its package that it imports, wherever the statement stands."""
    trees = {
        path.relative_to(ROOT).with_suffix(""): tree for path, tree in modules(tool.package).items()
    }
    names = {path: ".".join(path.parts).removesuffix(".__init__") for path in trees}
    graph = {name: set() for name in names.values()}
    for path, tree in trees.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.level:
                relative = "." * node.level + (node.module or "")
                module = importlib.util.resolve_name(relative, ".".join(path.parent.parts))
                inner = [f"{module}.{alias.name}" for alias in node.names]
                graph[names[path]] |= {name if name in graph else module for name in inner}
    return graph


@each_tool
def test_imports_run_one_way(tool):
    graph, cli = import_graph(tool), f"{tool.package}.cli"
    assert f"{tool.package}.errors" in graph[f"{cli}.process"]
    graphlib.TopologicalSorter(graph).prepare()  # raises at a cycle, and names it
    users = {name for name, used in graph.items() if any(u.startswith(cli) for u in used)}
    assert {name for name in users if not name.startswith(cli)} == {f"{tool.package}.__main__"}


@each_tool
def test_imports_run_one_way_between_folders(tool):
    """Seen from outside, a folder is one module, which imports all that its files do."""
    graph = {}
    for name, used in import_graph(tool).items():
        for other in used:
            ours, theirs = name.split("."), other.split(".")
            for depth in range(1, min(len(ours), len(theirs))):
                if ours[:depth] == theirs[:depth] and ours[depth] != theirs[depth]:
                    graph.setdefault((*ours[: depth + 1],), set()).add((*theirs[: depth + 1],))
    assert (tool.package, "errors") in graph[tool.package, "cli"]
    graphlib.TopologicalSorter(graph).prepare()


@each_tool
def test_only_the_cli_touches_the_process(tool):
    forbidden = {"sys.argv", "sys.stdin", "sys.stdout", "sys.stderr", "sys.exit", "print", "input"}
    for path, tree in modules(tool.package).items():
        used = {ast.unparse(n) for n in ast.walk(tree) if isinstance(n, ast.Name | ast.Attribute)}
        assert "cli" in path.relative_to(ROOT).parts or not used & forbidden, path


@each_tool
def test_no_possessive_groups(tool):
    """Python 3.11.2, which Debian 12 ships, matches `(...)*+` wrongly. `(?>(...)*)` is sound."""
    for path, tree in modules(tool.package).items():
        texts = [str(node.value) for node in ast.walk(tree) if isinstance(node, ast.Constant)]
        assert not any(re.search(r"\)[*+?]\+", text) for text in texts), path


@each_tool
def test_same_shape(tool):
    assert [n for n in STANDARD_FILES if not (ROOT / tool.package / n).exists()] == []
    package = importlib.import_module(tool.package)
    assert "Error" in package.__all__
    error = pickle.loads(pickle.dumps(package.Error("bad", "f", 2, 4, "\t\u6f22 x")))
    assert error.report() == "f:2:4: bad\n\t\u6f22 x\n\t   ^"


@pytest.mark.parametrize("name", IN_ALL + IN_SOME)
def test_repeated_files_are_identical(name):
    first, *others = [path for tool in TOOLS if (path := ROOT / tool.package / name).exists()]
    assert others
    assert [path for path in others if path.read_bytes() != first.read_bytes()] == []
