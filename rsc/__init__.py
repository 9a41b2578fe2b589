"""A stack calculator over rows of numbers. `api.py` is what Python callers use.

The command has three parts, which are best read in this order:

plan.py     Plan parses --begin, the main program and --end, and refuses what cannot work.
            parser.py makes a Routine of each, and checker.py follows its stack.
job.py      Job runs the three in turn, and owns the variables, the groups and the output.
feeder.py   Feeder runs the main program over the input, which input/ reads for it.

The way of one line. cli/reader.py decodes a file into blocks of whole lines. A FileReader passes
over blank lines, comments and empty rows, and makes a Record of each line of data. The Layout,
which knows the column of each field and name in the program, applies --where and turns the record
into a row: the numbers, ranges and texts that the program uses. The program, which compiler.py has
made into one Python loop, runs on that row. What it prints goes through output/ to be written or,
if the program has a summary, into summaries/ until the input ends. Meanwhile the watchers look for
input that is valid but probably not what was meant. All along, one object from arithmetic/ says how
numbers are read, combined and printed.

The fast path. The way above is the careful path, which handles all input and gives every message.
Once a file's first row is past, the FileReader offers each block to input/fast_path/, which makes
the same rows a column at a time, and reports nothing. It hands a row with a bad cell to the careful
path. It declines the whole block, before any of it has run, if a line would draw a warning or has a
form that it does not know. Smaller parts are then tried, so that only a few lines are read slowly.
Both paths take the rules for comments and empty rows from input/cells.py, and those for gaps and
numbers from input/cell_values.py.

Several processes. cli/parallel.py cuts a large file into pieces, and forks. Each process runs a
PieceJob, and hands it back: its output, its groups, the variables that it set, its watchers, and
any noise among the numbers that it printed. The Job joins these in the order of the file. A piece
that has anything to report, or that turns out to depend on the lines before it, is thrown away and
read again in its turn. So whatever else a line leaves behind for later ones must be added to
PieceJob, or must make `Feeder.is_divisible` false.
"""

from .api import Program
from .errors import Error

__all__ = ["Error", "Program"]
__version__ = "0.4.0"
