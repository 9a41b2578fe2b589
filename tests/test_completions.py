"""The completion scripts, each in its own shell."""

import re
from pathlib import Path

import pytest

from install import completions
from install.project import Project, read_options
from tests.support import ROOT, output
from tests.terminal import Terminal
from tests.tools import each_tool, options_of

BASH_COMPLETION = Path("/usr/share/bash-completion/bash_completion")

START = {
    "bash": (["bash", "--norc"], f". {BASH_COMPLETION}"),
    "zsh": (
        ["zsh", "-f"],
        "fpath+=(~/.local/share/zsh/site-functions); autoload compinit; compinit -u -D",
    ),
}


@pytest.fixture
def home(tmp_path):
    for tool in Project(ROOT).tools:
        for name, script in completions.scripts(tool).items():
            (path := tmp_path / ".local/share" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_text(script)
    (tmp_path / "orders.csv").touch()
    env = {"HOME": str(tmp_path), "XDG_DATA_HOME": f"{tmp_path}/.local/share"}
    return {"cwd": tmp_path, "env": env}


@pytest.fixture(params=[pytest.param(name, marks=pytest.mark.needs(name)) for name in START])
def complete(request, home):
    """Type a line and press Tab. Return the line as it then is."""
    if request.param == "bash" and not BASH_COMPLETION.exists():
        pytest.skip("bash-completion is not installed")
    command, setup = START[request.param]
    shell = Terminal(*command, **home)
    shell.type(f"{setup}; bindkey -e; PS1=ready$((6 * 7))\n", until="ready42")

    def press_tab(line):
        screen = shell.type(f"{line}\t\x01echo $((6 * 7)): \x05 :$((6 * 7))\n", until=" :42")
        return re.search(r"42: (.*) :42", screen)[1]

    yield press_tab
    shell.type("exit 0\n", until="\n")
    assert shell.wait() == 0


def test_bash_and_zsh(complete):
    assert complete("rsc --dec") == "rsc --decimal-comma"
    assert complete("rsc -F, 1 ord") == "rsc -F, 1 orders.csv"
    assert complete("rsc --begin ord") == "rsc --begin ord"
    assert complete("rsc -p ord") == "rsc -p ord"
    assert complete("brcalcu -f ord") == "brcalcu -f orders.csv"
    assert complete("brcalcu ord") == "brcalcu ord"
    assert complete("nfo-rpn -o ord") == "nfo-rpn -o orders.csv"
    assert complete("boodew ord") == "boodew orders.csv"
    assert complete("teco-expr --tr") == "teco-expr --trace"
    assert complete("brcalcu 1 --st") == "brcalcu 1 --strict"


@each_tool
def test_no_option_is_missing(tool):
    described = next(found for found in Project(ROOT).tools if found.name == tool.command)
    bash, zsh, _ = completions.scripts(described).values()
    assert set(re.search(r'compgen -W "(.*?)"', bash)[1].split()) == options_of(tool)
    assert set(re.findall(r"'\*(-[\w-]+)\[", zsh)) == options_of(tool)


USAGE = """Usage: tool [options]

Options:
  --where TEST  Read only the rows whose
                text passes. Or else not.
  --a-very-long-name=FILE
                Start on the next line.
  -q, --quiet   Say nothing, not even of
                -a  or the like.
  -k            Keep going.

Examples:
     tool -k
"""


def test_descriptions_of_several_lines():
    assert read_options(USAGE) == [
        ("--where", "TEST", "Read only the rows whose text passes"),
        ("--a-very-long-name", "FILE", "Start on the next line"),
        ("-q", "", "Say nothing, not even of -a or the like"),
        ("--quiet", "", "Say nothing, not even of -a or the like"),
        ("-k", "", "Keep going"),
    ]


@each_tool
@pytest.mark.needs("fish")
def test_fish(tool, home):
    def offered(line):
        return set(re.findall(r"(?m)^\S+", output("fish", "-c", f"complete -C '{line}'", **home)))

    assert offered(f"{tool.command} -") == options_of(tool)
    assert offered(f"{tool.command} {'-f' if '-f' in tool.file else ''} ord") == {"orders.csv"}
    assert offered(f"{tool.command} -D ord") == set()
