"""What the command does with its arguments."""

import os
import re
import stat
from collections.abc import Iterator
from typing import TextIO

from ..errors import Error
from ..evaluator import Evaluator
from ..line_ends import final_line_end
from ..preprocessor import Preprocessor
from .arguments import Arguments
from .options import check_mode, read_definitions
from .streams import blaming, encode_path, open_input, report, warn
from .verbatim import read_blocks


def run(arguments: Arguments, out: TextIO) -> int:
    """Rewrite or check the files, or evaluate the expressions. Return the exit status."""
    check_mode(arguments)
    expressions = arguments["-e"]
    paths = arguments["FILE"] or ([] if expressions else ["-"])
    files = _Filter(arguments, out)
    if expressions or arguments["--check"]:
        files.read(paths)
    elif arguments["-i"] or arguments["-o"] not in (None, "-"):
        from .output_files import write

        jobs = [(path, [path]) for path in paths] if arguments["-i"] else [(arguments["-o"], paths)]
        write(jobs, files.copy)
    else:
        files.copy(paths, out)
    for text in expressions:
        evaluator = Evaluator(files.preprocessor.variables, arguments["--floor"], files.warn)
        out.write(f"{evaluator.whole(text)}\n")
    return 0 if files.is_clean else 1


class _Filter:
    """Takes files through the preprocessor, and reports what it finds."""

    def __init__(self, arguments: Arguments, out: TextIO) -> None:
        self.is_clean = True
        self._out = out
        self._arguments = arguments
        self._warned: set[str] = set()
        self.preprocessor = Preprocessor(
            read_definitions(arguments, self.warn),
            floor=arguments["--floor"],
            strip=arguments["--strip"],
            on_error=self._reject,
            on_warning=self.warn,
        )

    def warn(self, warning: Error) -> None:
        kind = re.sub("-?[0-9]+|`.*?`", "", warning.message)
        if self._arguments["--check"] or kind not in self._warned:
            self._warned.add(kind)
            warn(warning, self._out, self._arguments["-W"])

    def read(self, paths: list[str]) -> None:
        for path in paths:
            for _ in self._process(path, self._out):
                pass

    def copy(self, paths: list[str], sink: TextIO) -> bool:
        """Write the output, with a line end between two files if the first lacks its own."""
        line_end, owed = "\n", ""
        for path in paths:
            _refuse_own_output(path, sink)
            for text in filter(None, self._process(path, sink)):
                sink.write(owed + text)
                ending = final_line_end(text)  # only a file's last block can be without
                line_end = ending or line_end
                owed = "" if ending else line_end
        return self.is_clean

    def _process(self, path: str, sink: TextIO) -> Iterator[str]:
        with open_input(path, sink) as (name, read):
            yield from self.preprocessor.process(read_blocks(name, read), name)

    def _reject(self, error: Error) -> None:
        report(error, self._out)
        self.is_clean = False


def _refuse_own_output(path: str, sink: TextIO) -> None:
    """Refuse an input that is also the output, as in `nfo-rpn f >>f`, before it is spoilt."""
    with blaming(path):
        file = os.stat(0 if path == "-" else encode_path(path))
    is_output = os.path.samestat(file, os.fstat(sink.fileno()))
    if is_output and stat.S_ISREG(file.st_mode) and file.st_size:
        raise OSError(None, "this input is also the output", path)
