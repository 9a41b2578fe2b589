"""Importing this ends the process unless its Python can run the tools. Any Python can read it."""

import platform
import sys

_fault = ""
if platform.python_implementation() != "CPython":
    _fault = "is " + platform.python_implementation()
elif sys.version_info < (3, 11):  # noqa: UP036
    _fault = "is version " + platform.python_version()
else:
    try:
        import _decimal  # noqa: F401
    except ImportError:
        _fault = "was built without _decimal, the C half of the module decimal"

if _fault:
    sys.exit(
        "exprutils needs CPython 3.11 or later, but " + sys.executable + " " + _fault + ".\n"
        "Give make another Python, as in `make demo PYTHON=python3.12`."
    )
