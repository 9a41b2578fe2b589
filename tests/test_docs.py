"""Every example in the docs runs, and every man page is complete."""

import doctest
import importlib
import re
import shutil

import pytest

from tests.support import ROOT, output, run
from tests.tools import TOOLS, each_tool, options_of

# What few readers need stands between the two, in sections of a page's own.
FIRST_SECTIONS = [
    *["NAME", "SYNOPSIS", "DESCRIPTION", "QUICK REFERENCE"],
    *["EXAMPLES", "OPTIONS", "LANGUAGE"],
]
LAST_SECTIONS = ["EXIT STATUS", "LIMITS", "COMPATIBILITY", "SEE ALSO"]
ESCAPES = {r"\-": "-", r"\e": "\\", r"\&": "", r"\(dq": '"'}
NEEDS = {"make": ["make", "cpp", "nforenum", "grfcodec"], "parallel": ["parallel"], "cpp": ["cpp"]}


def man_page(tool):
    source = (ROOT / "man" / f"{tool.command}.1").read_text()
    return re.sub("|".join(map(re.escape, ESCAPES)), lambda match: ESCAPES[match[0]], source)


def section(tool, title):
    return man_page(tool).split(f"\n.SH {title}\n")[1].split("\n.SH ")[0]


def rendered(tool):
    """Return the lines of a man page as a terminal of 80 columns shows them."""
    text = output("mandoc", "-T", "ascii", ROOT / "man" / f"{tool.command}.1")
    return re.sub(".\b", "", text).splitlines()


def transcript(name, block, *others):
    """Make a test case of each `$ command` in a block, with its `> ` lines and its output."""
    assert block.startswith("$ "), block
    steps = []
    for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
        command, shown = re.fullmatch(r"(.*\n(?:>.*\n)*)((?s:.*))", entry).groups()
        steps.append((re.sub(r"^> ?", "", command, flags=re.M), shown))
    programs = [program for command, _ in steps for program in NEEDS.get(command.split()[0], [])]
    programs += ["jq"] * ("  jq " in block)
    return pytest.param(
        steps, *others, id=f"{name}: {steps[0][0][:50]}", marks=pytest.mark.needs(*programs)
    )


def replay(steps, folder):
    for command, shown in steps:
        assert run("sh", "-c", f"exec 2>&1\n{command}", cwd=folder).out == shown, command


def man_page_examples():
    for tool in TOOLS:
        for block in re.findall(r"^\.EX\n(.*?)^\.EE", man_page(tool), re.M | re.S):
            yield transcript(f"{tool.command}.1", block)


@pytest.mark.parametrize("steps", list(man_page_examples()))
def test_example_in_a_man_page_works_in_an_empty_folder(steps, tmp_path):
    replay(steps, tmp_path)


def readme_examples():
    for path in [ROOT / "README.md", *sorted(ROOT.glob("examples/*/README.md"))]:
        name = path.relative_to(ROOT)
        for block in re.findall(r"^```console\n(.*?)^```", path.read_text(), re.M | re.S):
            yield transcript(name, block, name.parent)


@pytest.mark.parametrize(("steps", "folder"), list(readme_examples()))
def test_example_in_a_readme(steps, folder, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    replay(steps, tmp_path / folder)


def one_liners():
    rows = re.findall(
        r"^\| ([a-z ]+) \| `(.*)` \| `(.*)` \|$", (ROOT / "README.md").read_text(), re.M
    )
    assert rows
    for job, theirs, ours in rows:
        yield pytest.param(theirs, ours, id=job, marks=pytest.mark.needs(theirs.split()[0]))


@pytest.mark.parametrize(("theirs", "ours"), list(one_liners()))
def test_one_liner(theirs, ours):
    expected, actual = (
        output("bash", "-c", line, cwd=ROOT / "examples/rsc") for line in (theirs, ours)
    )
    assert actual == expected != ""


def test_python_api():
    failed, attempted = doctest.testfile(str(ROOT / "docs/python-api.md"), module_relative=False)
    assert (failed, attempted > 0) == (0, True)


@each_tool
def test_every_example_file_is_used(tool):
    folder = ROOT / "examples" / tool.command
    users = "".join(path.read_text() for path in [folder / "README.md", *folder.glob("Makefile")])
    assert [p.name for p in folder.iterdir() if p.name not in users + "README.md"] == []


@each_tool
def test_examples_in_the_usage_run(tool):
    examples = output(tool.command, "--help").split("Examples:\n")[1].splitlines()
    assert examples
    for example in examples:
        assert output("sh", "-c", example, cwd=ROOT / "examples" / tool.command)


@each_tool
@pytest.mark.needs("mandoc")
def test_man_page_lints(tool):
    assert output("mandoc", "-T", "lint", ROOT / "man" / f"{tool.command}.1") == ""


@each_tool
def test_sections(tool):
    titles = re.findall(r"^\.SH (.*)", man_page(tool), re.M)
    assert titles[: len(FIRST_SECTIONS)] == FIRST_SECTIONS
    assert titles[-len(LAST_SECTIONS) :] == LAST_SECTIONS


@each_tool
@pytest.mark.needs("mandoc")
def test_the_quick_reference_is_early_short_and_complete(tool):
    lines = rendered(tool)
    start, end = lines.index("QUICK REFERENCE"), lines.index("EXAMPLES")
    assert start < 100
    assert end - start <= 60
    words = " ".join(lines[start:end]).split()
    assert [word for word in tool.vocabulary() if word not in words] == []


@each_tool
def test_every_option_is_documented(tool):
    tags = " ".join(re.findall(r"^\.TP\n(.*)", section(tool, "OPTIONS"), re.M))
    option = r"(?<![\w-])--?[A-Za-z][\w-]*"
    assert set(re.findall(option, tags)) == options_of(tool)


@each_tool
def test_every_operator_and_builtin_is_documented(tool):
    bold = " ".join(re.findall(r"^\.B[IR]? (.*)", section(tool, "LANGUAGE"), re.M))
    words = {*bold.split(), *bold.replace('"', " ").split()}
    assert [word for word in tool.vocabulary() if word not in words] == []


@each_tool
def test_every_limit_is_documented(tool):
    limits = re.findall(r"[0-9]+(?:,[0-9]{3})*", section(tool, "LIMITS"))
    for path in (ROOT / tool.package).rglob("[!_]*.py"):
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for name, value in vars(importlib.import_module(module)).items():
            if name.startswith("MAX_"):
                assert f"{value:,}" in limits, name
