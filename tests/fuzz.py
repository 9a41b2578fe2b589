"""Coverage-guided fuzzing: python -m tests.fuzz TARGET [libFuzzer options]. Needs atheris."""

import sys
import tempfile

import atheris

PACKAGES = ["boodew", "brcalcu", "nforenum_rpn", "numlit", "rsc", "teco_expr"]

with atheris.instrument_imports(include=PACKAGES):
    from tests.targets import COMMON, TARGETS, check

name = sys.argv.pop(1)
with tempfile.NamedTemporaryFile("w") as dictionary:
    for piece in TARGETS[name][1] + COMMON:
        spelt = "".join(f"\\x{byte:02x}" for byte in piece.encode("utf-8", "surrogateescape"))
        print(f'"{spelt}"', file=dictionary, flush=True)
    atheris.Setup(
        [*sys.argv, f"-dict={dictionary.name}", "-max_len=200"],
        lambda data: check(name, data.decode("utf-8", "surrogateescape")),
    )
    atheris.Fuzz()
