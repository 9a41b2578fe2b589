"""What version 0.1.0 accepted, and is easy to break unseen."""

import importlib

import pytest

from tests.support import failure
from tests.tools import each_tool

# Each long option, with a bar after its shortest working form, and a value if it takes one.
LONG_OPTIONS = {
    "rsc": [
        *["--b|egin 1", "--e|nd 1", "--hea|der", "--s|kip 1", "--d|ecimal-comma"],
        *["--hel|p", "--v|ersion"],
    ],
    "nfo-rpn": ["--c|heck", "--f|loor", "--h|elp", "--v|ersion"],
    "boodew": ["--c|lassic", "--h|elp", "--v|ersion"],
    "brcalcu": ["--s|trict", "--h|elp", "--v|ersion"],
    "teco-expr": ["--t|race", "--h|elp", "--v|ersion"],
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
        for length in range(marked.index("|"), len(option) + 1):
            assert parse([option[:length], *value]) == {
                **parse([]),
                option: value[0] if value else True,
            }


@pytest.mark.parametrize("word", ["--h", "--he"])
def test_an_abbreviation_of_two_options_names_them(word):
    assert "more than one option: --header, --help" in failure("rsc", word, status=2)


@each_tool
def test_public_names(tool):
    package = importlib.import_module(tool.package)
    assert set(PUBLIC_NAMES[tool.command]) <= set(package.__all__)
    assert callable(importlib.import_module(f"{tool.package}.cli").main)
