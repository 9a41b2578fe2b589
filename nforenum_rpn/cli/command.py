"""What the command does with its arguments."""

from typing import TextIO

from ..errors import Error
from ..evaluator import evaluate
from ..preprocessor import Preprocessor
from .arguments import Arguments
from .options import check_mode, read_definitions
from .streams import blaming, encode_path, open_input, report
from .verbatim import read_blocks
from .writer import Drafts


def run(arguments: Arguments, out: TextIO) -> int:
    """Return the exit status."""
    check_mode(arguments)
    floor, expressions = arguments["--floor"], arguments["-e"]
    paths = arguments["FILE"] or ([] if expressions else ["-"])
    status = 0

    def warn(warning: Error) -> None:
        report(warning, out)

    def reject(error: Error) -> None:
        nonlocal status
        warn(error)
        status = 1

    preprocessor = Preprocessor(
        read_definitions(arguments), floor=floor, on_error=reject, on_warning=warn
    )

    def process(paths: list[str], sink: TextIO | None) -> None:
        for path in paths:
            with open_input(path, out) as (name, read):
                for text in preprocessor.process(read_blocks(name, read), name):
                    if sink:
                        sink.write(text)

    if arguments["-i"] or arguments["-o"] not in (None, "-"):
        jobs = [(path, [path]) for path in paths] if arguments["-i"] else [(arguments["-o"], paths)]
        with Drafts() as drafts:
            for target, inputs in jobs:
                with blaming(target), drafts.open(encode_path(target)) as draft:
                    process(inputs, draft)
            if status == 0:
                drafts.commit()
    else:
        process(paths, None if expressions or arguments["--check"] else out)
    for text in expressions:
        out.write(f"{evaluate(text, preprocessor.variables, floor=floor)}\n")
    return status
