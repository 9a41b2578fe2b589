"""What versions 0.1.0 to 0.5.0 accepted, and is easy to break unseen."""

import importlib

import pytest

from tests.support import failure
from tests.tools import each_tool

# Each long option, with a bar after its shortest working form, and a value if it takes one.
LONG_OPTIONS = {
    "rsc": [
        *["--b|egin 1", "--e|nd 1", "--hea|der", "--s|kip 1", "--d|ecimal-comma"],
        *["--mi|ssing 1", "--f|ormatted", "--no-c|omments", "--no-q|uotes"],
        *["--w|here 1", "--g|ap 1", "--t|imes", "--p|recise", "--hel|p", "--ma|n", "--v|ersion"],
    ],
    "nfo-rpn": ["--c|heck", "--f|loor", "--s|trip", "--h|elp", "--m|an", "--v|ersion"],
    "boodew": ["--c|lassic", "--s|trict", "--h|elp", "--m|an", "--v|ersion"],
    "brcalcu": ["--d|igits 1", "--p|recise", "--s|trict", "--h|elp", "--m|an", "--v|ersion"],
    "teco-expr": ["--e|ncoding 1", "--t|race", "--h|elp", "--m|an", "--v|ersion"],
}

# The letters of the flags, of the options with a value, and of those that may be repeated.
SHORT_OPTIONS = {
    "rsc": ("kacl", "Fpfj", "Dg"),
    "nfo-rpn": ("i", "o", "De"),
    "boodew": ("", "e", "D"),
    "brcalcu": ("kql", "p", "Df"),
    "teco-expr": ("k", "b", "Dfs"),
}

PUBLIC_NAMES = {
    "rsc": ["Error", "Program"],
    "nfo-rpn": ["Error", "Preprocessor", "evaluate"],
    "boodew": ["Error", "Exit", "Interpreter"],
    "brcalcu": ["Calculator", "Error"],
    "teco-expr": ["Error", "Interpreter"],
}


@each_tool
def test_abbreviations_keep_their_meaning(tool):
    parse = importlib.import_module(f"{tool.package}.cli.arguments").parse_arguments
    for entry in LONG_OPTIONS[tool.command]:
        marked, *value = entry.split()
        option = marked.replace("|", "")
        is_repeated = option in ("--where", "--gap")
        given = value if is_repeated else value[0] if value else True
        for length in range(marked.index("|"), len(option) + 1):
            assert parse([option[:length], *value]) == {**parse([]), option: given}


@each_tool
def test_short_options_keep_their_form(tool):
    parse = importlib.import_module(f"{tool.package}.cli.arguments").parse_arguments
    flags, single, repeated = ([f"-{c}" for c in kind] for kind in SHORT_OPTIONS[tool.command])
    long_forms = {"-l": "--precise"}
    assert all(parse([option])[long_forms.get(option, option)] is True for option in flags)
    assert all(parse([option, "1"])[option] == "1" for option in single)
    assert all(parse([option, "1", option, "2"])[option] == ["1", "2"] for option in repeated)


@pytest.mark.parametrize("word", ["--h", "--he"])
def test_an_abbreviation_of_two_options_names_them(word):
    assert "more than one option: --header, --help" in failure("rsc", word, status=2)


@each_tool
def test_public_names(tool):
    package = importlib.import_module(tool.package)
    assert set(PUBLIC_NAMES[tool.command]) <= set(package.__all__)
    assert callable(importlib.import_module(f"{tool.package}.cli").main)
