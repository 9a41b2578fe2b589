"""How the process starts, and how it ends."""

import gc
import os
import sys

from .. import __version__
from ..errors import Error, escape
from .arguments import UsageError, parse_arguments
from .command import run
from .streams import complain
from .tool import NAME, USAGE


def main() -> int:
    """Run the command and return its exit status."""
    gc.freeze()  # collecting the imported modules at exit would be a fifth of a short run
    try:
        # Our own stream, so that neither the locale nor PYTHONUNBUFFERED changes anything.
        with open(1, "w", encoding="utf-8", errors="surrogateescape", closefd=False) as out:
            argv = [os.fsencode(word).decode("utf-8", "surrogateescape") for word in sys.argv[1:]]
            arguments = parse_arguments(argv)
            if arguments["--help"] or arguments["--version"]:
                out.write(USAGE if arguments["--help"] else f"{NAME} {__version__}\n")
                return 0
            return run(arguments, out)
    except UsageError as error:
        complain(f"{escape(str(error))}\nTry `{NAME} --help`.")
        return 2
    except Error as error:
        complain(error.report())
    except BrokenPipeError:
        return 141  # what a shell shows for any filter that a closed pipe ends
    except OSError as error:
        name = "standard output" if error.filename is None else os.fsdecode(error.filename)
        complain(escape(f"{name}: {error.strerror}"))
    except MemoryError:
        complain("out of memory")
    except KeyboardInterrupt:
        return 130
    return 1
