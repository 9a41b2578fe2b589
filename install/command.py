"""Usage:
python -m install add DESTDIR PREFIX [--as-before | EXTRA...]
python -m install remove DESTDIR PREFIX
python -m install set-up [EXTRA...]
"""

import os
import signal
import sys
from pathlib import Path

from .environment import set_up
from .prefix import Prefix
from .project import Failure, Project

_ROOT = Path(__file__).parent.parent


def main() -> None:
    try:
        match sys.argv[1:]:
            case ["add", stage, root, *extras] if root:
                _add(Prefix(root, stage), extras)
            case ["remove", stage, root] if root:
                _remove(Prefix(root, stage))
            case ["set-up", *extras]:
                set_up(Project(_ROOT), extras)
            case ["add" | "remove", *_]:
                raise Failure("PREFIX is empty; for /bin, say PREFIX=/")
            case _:
                sys.exit(__doc__)
    except (Failure, OSError) as error:
        sys.exit(f"exprutils: {error}")
    except KeyboardInterrupt:
        print("exprutils: interrupted; run the same command again to finish", file=sys.stderr)
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)


def _add(prefix: Prefix, extras: list[str]) -> None:
    project = Project(_ROOT)
    if extras == ["--as-before"]:
        extras = prefix.extras()
    prefix.install(project, extras)
    names, folder = ", ".join(tool.name for tool in project.tools), prefix.root / "bin"
    with_extras = f", with EXTRAS={' '.join(extras)}" if extras else ""
    print(f"Installed {names} in {folder}{with_extras}.")
    if prefix.root != prefix.final_root:
        print(f"They will run once {prefix.root} has been copied to {prefix.final_root}.")
        return
    if folder not in map(Path, os.get_exec_path()):
        print(f'That is not on your PATH yet:  export PATH="{folder}:$PATH"')
    if Path(os.environ.get("SHELL", "")).name == "zsh":
        folder = prefix.root / "share/zsh/site-functions"
        print(f'For completion, put before compinit in .zshrc:  fpath+=("{folder}")')


def _remove(prefix: Prefix) -> None:
    if not prefix.is_installed():
        print(f"Nothing is installed in {prefix.root}.")
        return
    for path in prefix.uninstall():
        print(f"Left {path}, which has been changed or replaced.")
