"""installed.json, which says what an installation has put outside its own folder.

`files` maps each file to its SHA-256, and `folders` lists those that had to be made. Their paths
are relative to the prefix. `extras` lists the extras, and is missing from the records of 0.2.0.
"""

import hashlib
import json
from pathlib import Path
from typing import Any, NamedTuple

from .project import Failure


class Record(NamedTuple):
    files: dict[str, str]
    folders: list[str]
    extras: list[str]

    def to_json(self) -> bytes:
        return f"{json.dumps(self._asdict(), indent=2)}\n".encode()

    def intact_files(self, root: Path) -> list[Path]:
        """Return the files that are still as they were installed."""
        return [
            path
            for name, expected in self.files.items()
            if (path := root / name).is_file()
            and not path.is_symlink()
            and digest(path.read_bytes()) == expected
        ]


def read_record(path: Path) -> Record:
    """Where there is no file, the record is empty."""
    if not path.exists():
        return Record({}, [], [])
    try:
        fields: dict[str, Any] = {"extras": ["fast"] if path.with_name("orjson").exists() else []}
        fields |= json.loads(path.read_bytes())
        return Record(dict(fields["files"]), list(fields["folders"]), list(fields["extras"]))
    except (ValueError, KeyError, TypeError):
        raise Failure(f"{path} is damaged; remove its folder, and install again") from None


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
