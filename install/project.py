"""What there is to install, as setup.cfg and the usage texts say."""

import configparser
import re
import runpy
from pathlib import Path
from typing import NamedTuple

# An option's names and its value, then a description that may go on in further, deeper lines.
_DESCRIBED = re.compile(r"(?m)^  (-[\w-]+(?:, -[\w-]+)?)(?:[ =](\S+))?(?=\s\s)(.*(?:\n   .*)*)")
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

    def code(self) -> list[Path]:
        """Return the files that the tools run from."""
        paths = [path for tool in self.tools for path in (self.root / tool.package).rglob("*")]
        files = [path for path in paths if path.suffix in (".py", ".typed") and path.is_file()]
        return [self.root / "numlit.py", *files]

    def sources(self) -> list[Path]:
        """Return the files that an install is made from."""
        return [*self.code(), *self.root.glob("man/*.1"), self.root / "setup.cfg"]

    def _tool(self, package: str) -> Tool:
        facts = runpy.run_path(str(self.root / package / "cli/tool.py"))
        usage = facts["USAGE"]
        takes_files = not _FILES.isdisjoint(re.findall(r"\[(\w+)", _pattern(usage)))
        return Tool(facts["NAME"], package, read_options(usage), takes_files)


def read_options(usage: str) -> list[Option]:
    named = re.findall(r"(?<!\w)(--?[A-Za-z][\w-]*)(?:[ =]([A-Z][\w=]*))?", _pattern(usage))
    options = {name: Option(name, value, "") for name, value in named}
    for names, value, description in _DESCRIBED.findall(usage):
        summary = " ".join(description.split()).split(". ")[0].rstrip(".")
        options |= {name: Option(name, value, summary) for name in names.split(", ")}
    return list(options.values())


def _pattern(usage: str) -> str:
    return usage.partition("Usage:")[2].partition("\n\n")[0]
