"""Usage: python -m install add PREFIX [EXTRA...], or python -m install remove PREFIX"""

import os
import sys
from pathlib import Path

from .prefix import Prefix
from .project import Failure, Project


def add(prefix: Prefix, extras: list[str]) -> None:
    project = Project(Path(__file__).parent.parent)
    prefix.install(project, extras)
    print(f"Installed {', '.join(tool.name for tool in project.tools)} in {prefix.bin}.")
    if prefix.bin not in map(Path, os.get_exec_path()):
        print(f'That is not on your PATH yet:  export PATH="{prefix.bin}:$PATH"')
    if Path(os.environ.get("SHELL", "")).name == "zsh":
        folder = prefix.root / "share/zsh/site-functions"
        print(f'For completion, put before compinit in .zshrc:  fpath+=("{folder}")')


def remove(prefix: Prefix) -> None:
    if not prefix.record.exists():
        print(f"Nothing is installed in {prefix.root}.")
    for path in prefix.uninstall():
        print(f"Left {path}, which has been changed or replaced.")


def main() -> None:
    match sys.argv[1:]:
        case ["add", root, *extras] if root:
            add(Prefix(root), extras)
        case ["remove", root] if root:
            remove(Prefix(root))
        case _:
            sys.exit(__doc__)


try:
    main()
except (Failure, OSError) as error:
    sys.exit(f"exprutils: {error}")
