"""What there is to install, as setup.cfg and the usage texts say."""

import configparser
import re
import runpy
from pathlib import Path
from typing import NamedTuple

_DESCRIBED = re.compile(r"(?m)^  (-[\w-]+(?:, -[\w-]+)?)(?: (\S+))?  +(.*)")
_FILES = {"FILE", "SCRIPT"}  # the placeholders that stand for the name of a file


class Failure(Exception):
    """The work cannot be done. The message says what to do."""


class Option(NamedTuple):
    name: str
    value: str
    """The placeholder of its value, if it takes one."""
    summary: str

    @property
    def takes_file(self) -> bool:
        return self.value in _FILES


class Tool(NamedTuple):
    name: str
    package: str
    options: list[Option]
    takes_files: bool


class Project:
    def __init__(self, root: Path) -> None:
        self.root = root
        self._setup = configparser.ConfigParser()
        self._setup.read(root / "setup.cfg", encoding="utf-8")
        scripts = self._setup["options.entry_points"]["console_scripts"]
        self.tools = [self._tool(package) for package in re.findall(r"= (\w+)", scripts)]

    def requirements(self, extras: list[str]) -> list[str]:
        known = self._setup["options.extras_require"]
        for extra in extras:
            if extra not in known:
                raise Failure(f"there is no extra `{extra}`; try EXTRAS=fast")
        lists = [self._setup["options"]["install_requires"], *(known[extra] for extra in extras)]
        return " ".join(lists).split()

    def _tool(self, package: str) -> Tool:
        facts = runpy.run_path(str(self.root / package / "cli/tool.py"))
        usage = facts["USAGE"]
        pattern = usage.partition("Usage:")[2].partition("\n\n")[0]
        options = {
            name: Option(name, value, "")
            for name, value in re.findall(
                r"(?<!\w)(--?[A-Za-z][\w-]*)(?:[ =]([A-Z][\w=]*))?", pattern
            )
        }
        for names, value, summary in _DESCRIBED.findall(usage):
            for name in names.split(", "):
                options[name] = Option(name, value, summary.split(". ")[0].rstrip("."))
        takes_files = not _FILES.isdisjoint(re.findall(r"\[(\w+)", pattern))
        return Tool(facts["NAME"], package, list(options.values()), takes_files)
