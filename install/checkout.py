"""Running a tool from this checkout's source. A Python as old as 3.6 can read this file."""

import os
import runpy
import shlex
import sys
from importlib import import_module
from importlib.util import find_spec

_ROOT = os.path.dirname(os.path.dirname(__file__))


def launch(package: str) -> None:
    """Use the checkout's .venv if there is one, or else the Python that is running."""
    venv = os.path.join(_ROOT, ".venv")
    python = os.path.join(venv, "bin/python")
    is_there = os.path.exists(python) and os.path.exists(os.path.join(venv, "pyvenv.cfg"))
    if is_there and not os.path.samefile(sys.prefix, venv):
        os.execv(python, [python, *sys.argv])
    import_module("install.interpreter")
    docopt = find_spec("docopt")
    # The original docopt is imported by the same name, but is one file and not a package.
    if not (docopt and docopt.submodule_search_locations):
        remedy = f"run `make -C {shlex.quote(_ROOT)} demo` once to fetch it"
        sys.exit(f"{os.path.basename(sys.argv[0])}: docopt-ng is missing; {remedy}")
    runpy.run_module(package, run_name="__main__")
