"""--man: finds the man page, wherever the installer put it, and shows it."""

import os
import shutil
import signal
from pathlib import Path

from .streams import complain
from .tool import NAME


def show_manual() -> int:
    """Hand the process over to man, or return an exit status."""
    if (page := _find_page()) is None:
        complain(f"the man page, {NAME}.1, was not installed with the program")
    elif man := shutil.which("man"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and man would too
        os.execv(man, ["man", str(page)])
    else:
        complain(f"there is no `man` command to show it, but the page is {page}")
    return 1


def _find_page() -> Path | None:
    """Look for the page in a checkout's man/, or in a share/ beside or above the package."""
    for folder in Path(__file__).parents[2:]:
        for name in f"man/{NAME}.1", f"share/man/man1/{NAME}.1", f"share/man/man1/{NAME}.1.gz":
            if os.path.isfile(page := folder / name):
                return page
    return None
