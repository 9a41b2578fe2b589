"""An installation under a prefix, with the record that lets it be taken away again.

The code and its dependencies go in lib/exprutils, which no other Python program sees. The record
there is JSON: `files` maps each file outside that folder to its SHA-256, and `folders` lists
those that had to be made. Its paths are relative to the prefix.
"""

import compileall
import hashlib
import json
import os
import shlex
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from . import completions, dependencies
from .project import Failure, Project, Tool


class Prefix:
    def __init__(self, root: str) -> None:
        self.root = Path(os.path.abspath(os.path.expanduser(root)))
        self.bin = self.root / "bin"
        self.library = self.root / "lib/exprutils"
        self.record = self.library / "installed.json"

    def install(self, project: Project, extras: list[str]) -> None:
        """Nothing under the prefix changes until all is fetched and checked."""
        files = self._public_files(project)
        self._check([self.library, *files])
        with tempfile.TemporaryDirectory() as scratch:
            dependencies.fetch(project.requirements(extras), staged := Path(scratch, "library"))
            shutil.copy(project.root / "numlit.py", staged)
            for tool in project.tools:
                unwanted = shutil.ignore_patterns("__pycache__")
                shutil.copytree(project.root / tool.package, staged / tool.package, ignore=unwanted)
            self.uninstall()
            self._write_record(files)  # first, so that an install cut short can be removed
            shutil.copytree(staged, self.library, dirs_exist_ok=True)
        compileall.compile_dir(self.library, force=True, quiet=1)
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            path.chmod(0o755 if path.parent == self.bin else 0o644)

    def uninstall(self) -> list[Path]:
        """Remove what was installed. Return the files that are left, being no longer ours."""
        if not self.record.exists():
            return []
        files, folders = self._read_record()
        for path, digest in files.items():
            if _holds(path, digest):
                path.unlink()
        shutil.rmtree(self.library)
        for folder in sorted(folders, reverse=True):
            with suppress(OSError):  # something else has come to live there
                folder.rmdir()
        return [path for path in files if os.path.lexists(path)]

    def _public_files(self, project: Project) -> dict[Path, bytes]:
        files, share = {}, self.root / "share"
        for tool in project.tools:
            page = f"{tool.name}.1"
            files[self.bin / tool.name] = os.fsencode(self._launcher(tool))
            files[share / "man/man1" / page] = (project.root / "man" / page).read_bytes()
            for name, script in completions.scripts(tool).items():
                files[share / name] = script.encode()
        return files

    def _launcher(self, tool: Tool) -> str:
        python = getattr(sys, "_base_executable", sys.executable)  # a venv may not last
        if " " in python:  # a #! line cannot hold it; sh runs what is a string to Python
            python = f"/bin/sh\n'''exec' {shlex.quote(python)} \"$0\" \"$@\" # '''"
        return (
            f"#!{python}\nimport sys\n\nsys.path.insert(0, {str(self.library)!r})\n"
            f"from {tool.package}.cli import main\n\nsys.exit(main())\n"
        )

    def _check(self, paths: list[Path]) -> None:
        ours = set()
        if self.record.exists():
            files = self._read_record()[0]
            ours = {self.library, *(path for path in files if _holds(path, files[path]))}
        for path in paths:
            if os.path.lexists(path) and path not in ours:
                raise Failure(f"{path} is in the way; remove it, or choose another PREFIX")
            folder = next(parent for parent in path.parents if os.path.lexists(parent))
            if not (folder.is_dir() and os.access(folder, os.W_OK)):
                raise Failure(f"cannot write in {folder}; use sudo, or choose another PREFIX")

    def _write_record(self, files: dict[Path, bytes]) -> None:
        new = {up for path in [self.library, *files] for up in path.parents if not up.exists()}
        record = {
            "files": {os.path.relpath(path, self.root): _digest(files[path]) for path in files},
            "folders": sorted(os.path.relpath(folder, self.root) for folder in new),
        }
        self.library.mkdir(parents=True)
        self.record.write_text(json.dumps(record, indent=2) + "\n")

    def _read_record(self) -> tuple[dict[Path, str], list[Path]]:
        try:
            record = json.loads(self.record.read_text())
            files = {self.root / name: digest for name, digest in record["files"].items()}
            return files, [Path(os.path.normpath(self.root / name)) for name in record["folders"]]
        except (ValueError, KeyError) as error:
            raise Failure(f"{self.record} is damaged: {error}") from None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _holds(path: Path, digest: str) -> bool:
    return path.is_file() and not path.is_symlink() and _digest(path.read_bytes()) == digest
