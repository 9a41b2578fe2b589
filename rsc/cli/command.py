"""What the command does with its arguments."""

import os
import stat
from collections.abc import Collection, Generator
from contextlib import ExitStack, closing, suppress
from functools import partial
from typing import TextIO

from ..errors import Error, Source, normalize
from ..input.options import InputOptions
from ..run.job import Job
from ..run.plan import Plan
from .arguments import Arguments, UsageError
from .options import (
    read_arithmetic,
    read_decimals,
    read_definitions,
    read_input_options,
    read_processes,
    read_separator,
    read_values,
)
from .reader import read_blocks, read_whole
from .streams import complain, encode_path, open_input, report, warn

WORTH_SHARING = 4 << 20  # bytes


def run(arguments: Arguments, out: TextIO) -> int:
    """Return the exit status."""
    separator, decimals = read_separator(arguments), read_decimals(arguments)
    processes = read_processes(arguments)
    arithmetic = read_arithmetic(arguments, out.isatty())
    texts = read_definitions(arguments)
    plan, paths = _prepare(arguments, read_input_options(arguments, arithmetic), texts, out)
    defined = read_values(texts, arithmetic, plan.has_times)
    processes = processes if plan.options.suit_sharing else 1
    status = 0

    def reject(error: Error) -> None:
        nonlocal status
        if not arguments["-k"]:
            raise error
        report(error, out)
        status = 1

    def hint(message: str) -> None:
        if arguments["-W"] != "ignore":
            out.flush()
            complain(f"hint: {message}")

    if paths and not plan.reads_input:
        hint("the program names no field such as $0, so it runs once and reads no file")
    if not plan.prints:
        hint("the program prints nothing; `.` prints the top of the stack")
    on_warning = partial(warn, out=out, action=arguments["-W"])
    job = Job(plan, defined, separator or "\t", decimals, out.write, reject, on_warning)
    with ExitStack() as opened:  # which stops any other processes, however the run ends
        files = (closing(_blocks(job, path, processes, out)) for path in paths or ["-"])
        job.run(map(opened.enter_context, files))
    if arithmetic.noise:
        hint(f"{arithmetic.noise} ends in a binary rounding error; -l computes in decimal")
    return status


def _prepare(
    arguments: Arguments, options: InputOptions, defined: Collection[str], out: TextIO
) -> tuple[Plan, list[str]]:
    """Return the checked programs, and the files that are named."""
    first, paths = arguments["PROGRAM"], arguments["FILE"]
    if arguments["-f"] is not None:
        paths = [] if first is None else [first, *paths]
        with open_input(arguments["-f"], out) as (name, read):
            program = read_whole(name, read)
    elif first is not None:
        program = Source("<program>", normalize(first))
    else:
        raise UsageError("no program: give one as an argument, or in a file with -f")
    begin, end = (
        None if arguments[option] is None else Source(name, normalize(arguments[option]))
        for option, name in (("--begin", "<begin>"), ("--end", "<end>"))
    )
    plan = Plan(begin, program, end, defined, options)

    if options.keys and not (plan.stages and plan.printer.prints):
        raise UsageError(
            "-g needs a program that prints a summary, such as `count .` or `$1 sum .`"
        )
    if plan.reads_input and (not paths or "-" in paths):
        if arguments["-f"] == "-":
            raise UsageError("standard input cannot hold both the program and its data")
        if arguments["-c"] and os.isatty(0):
            raise plan.refuse_input("-c does not wait on a terminal; pipe the input in")
    return plan, paths


def _blocks(job: Job, path: str, processes: int, out: TextIO) -> Generator[Source, None, None]:
    if processes > 1 and _may_be_shared(path, out):
        from .parallel import share

        yield from share(job, path, processes, out)
    else:
        with open_input(path, out) as (name, read):
            yield from read_blocks(name, read)


def _may_be_shared(path: str, out: TextIO) -> bool:
    with suppress(OSError):  # which opening the file will report
        file = os.stat(0 if path == "-" else encode_path(path))
        is_output = os.path.samestat(file, os.fstat(out.fileno()))
        is_large = stat.S_ISREG(file.st_mode) and file.st_size > WORTH_SHARING
        return (is_large or stat.S_ISFIFO(file.st_mode)) and not is_output
    return False
