"""An installation under a prefix.

The code and its dependencies go in lib/exprutils, which no other Python program sees. So does the
record of all other files. It names each of them for as long as that exists, and a file appears
whole or not at all, so work that is cut short at any point can be repeated or removed.
"""

import compileall
import os
import shlex
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from . import completions, dependencies
from .project import Failure, Project, Tool
from .record import Record, digest, read_record

_DRAFT = ".exprutils-draft"  # the name of a file while it is being written
_LONGEST_FIRST_LINE = 127  # that every kernel reads whole


class Prefix:
    def __init__(self, root: str, stage: str) -> None:
        """With a stage, make's DESTDIR, files go under that, but are written for `root`."""
        self.final_root = _absolute(root)
        self._stage = _absolute(stage or "/")
        self.root = self._stage.joinpath(*self.final_root.parts[1:])
        self._library = self.root / "lib/exprutils"
        self._record = self._library / "installed.json"

    def is_installed(self) -> bool:
        """An empty library is from work that was cut short just before or after its record."""
        library = self._library
        return self._record.exists() or (library.is_dir() and {*os.listdir(library)} <= {_DRAFT})

    def extras(self) -> list[str]:
        return read_record(self._record).extras

    def install(self, project: Project, extras: list[str]) -> None:
        """Nothing under the prefix changes until all is fetched and checked."""
        old, files = read_record(self._record), self._public_files(project)
        self._check([self._library, *files], old)
        code = _library_files(project, extras)
        digests = {os.path.relpath(path, self.root): digest(files[path]) for path in files}
        folders = sorted({*old.folders, *self._missing_folders([self._library, *files])})

        _write(self._record, Record(old.files, folders, extras).to_json())
        self._clear(old)
        _write(self._record, Record(digests, folders, extras).to_json())
        for name, content in code.items():
            _write(self._library / name, content)
        compileall.compile_dir(self._library, ddir=self.final_root / "lib/exprutils", quiet=1)
        for path, content in files.items():  # last, so that no command finds half of its code
            _write(path, content, 0o755 if path.parent.name == "bin" else 0o644)

    def uninstall(self) -> list[Path]:
        """Remove what was installed. Return the files that are left, being no longer ours."""
        record = read_record(self._record)
        self._clear(record)
        self._record.unlink(missing_ok=True)
        made = (_absolute(self.root / name) for name in record.folders)
        for folder in sorted([self._library, *made], reverse=True):
            with suppress(OSError):  # something else has come to live there
                folder.rmdir()
        return [self.root / name for name in record.files if os.path.lexists(self.root / name)]

    def _clear(self, record: Record) -> None:
        """Remove all our files but the record."""
        drafts = [(self.root / name).with_name(_DRAFT) for name in record.files]
        for path in [*record.intact_files(self.root), *drafts, *self._library.glob("*")]:
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            elif path != self._record:
                path.unlink(missing_ok=True)

    def _public_files(self, project: Project) -> dict[Path, bytes]:
        files, share = {}, self.root / "share"
        for tool in project.tools:
            page = f"{tool.name}.1"
            files[self.root / "bin" / tool.name] = os.fsencode(self._launcher(tool))
            files[share / "man/man1" / page] = (project.root / "man" / page).read_bytes()
            for name, script in completions.scripts(tool).items():
                files[share / name] = script.encode()
        return files

    def _launcher(self, tool: Tool) -> str:
        """With -IS, neither site-packages nor PYTHONPATH can slow the tool or change it."""
        start = f"#!{dependencies.PYTHON} -IS"
        if " " in dependencies.PYTHON or len(os.fsencode(start)) > _LONGEST_FIRST_LINE:
            # sh runs what is a string to Python.
            start = (
                f"#!/bin/sh\n'''exec' {shlex.quote(dependencies.PYTHON)} -IS \"$0\" \"$@\" # '''"
            )
        library = str(self.final_root / "lib/exprutils")
        return (
            f"{start}\nimport sys\n\nsys.path.insert(0, {library!r})\n"
            f"from {tool.package}.cli import main\n\nsys.exit(main())\n"
        )

    def _check(self, paths: list[Path], record: Record) -> None:
        ours = [self._library, *record.intact_files(self.root)] if self.is_installed() else []
        for path in paths:
            if os.path.lexists(path) and path not in ours:
                raise Failure(f"{path} is in the way; remove it, or choose another PREFIX")
            folder = next(parent for parent in path.parents if os.path.lexists(parent))
            if not (folder.is_dir() and os.access(folder, os.W_OK)):
                raise Failure(f"cannot write in {folder}; use sudo, or choose another PREFIX")

    def _missing_folders(self, paths: list[Path]) -> set[str]:
        folders = {up for path in paths for up in path.parents if self._stage in up.parents}
        return {os.path.relpath(folder, self.root) for folder in folders if not folder.exists()}


def _library_files(project: Project, extras: list[str]) -> dict[Path, bytes]:
    code = {path.relative_to(project.root): path.read_bytes() for path in project.code()}
    with tempfile.TemporaryDirectory() as scratch:
        dependencies.fetch(project.requirements(extras), Path(scratch))
        fetched = filter(Path.is_file, Path(scratch).rglob("*"))
        return code | {path.relative_to(scratch): path.read_bytes() for path in fetched}


def _write(path: Path, content: bytes, mode: int = 0o644) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(_DRAFT)
    draft.write_bytes(content)
    draft.chmod(mode)
    draft.replace(path)


def _absolute(path: str | Path) -> Path:
    return Path(os.path.abspath(os.path.expanduser(path)))
