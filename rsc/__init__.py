"""A stack calculator over rows of numbers. `api.py` is what Python callers use.

The top level is the language. tokenizer.py and parser.py make a Routine of a program, checker.py
follows its stack, and evaluator.py turns it into one Python loop over rows. words.py has the words.
The folders are what the command puts around that. Start with run/, which uses the other five:

run/          --begin, the main program and --end, run in turn over the input
input/        files as rows
arithmetic/   doubles, and the decimals of -l
formats/      sizes, durations and dates as text
summaries/    `sum`, `count` and the like, for each group
output/       results as text

The way of one line. cli/reader.py decodes a file into blocks of whole lines. A FileReader passes
over blank lines, comments and empty rows, and makes a Record of each line of data. The Layout,
which knows the column of each field and name in the program, applies --where and any guards, and
turns the record into a row: the numbers, ranges and texts that the program uses. The program runs
on that row. What it prints goes through output/ to be written or, if the program has a summary,
into summaries/ until the input ends. Meanwhile input/warnings/ looks for input that is valid but
probably not what was meant. All along, one object from arithmetic/ says how numbers are read,
combined and printed.

The fast path. The way above is the careful path, which handles all input and gives every message.
Once a file's first row is past, the FileReader offers each block to input/fast_path/, which makes
the same rows a column at a time, and reports nothing. It hands a row with a bad cell to the careful
path. It declines the whole block, before any of it has run, if a line would draw a warning or has a
form that it does not know. Smaller parts are then tried, so that only a few lines are read slowly.
Both paths take the rules for comments and empty rows from input/cells.py, and those for gaps and
numbers from input/cell_values.py. input/options.py lists the options that the fast path
understands, and those that -j does. With any other, there is only the careful path.

Several processes. cli/parallel.py forks for the pieces of a large file or a fast pipe. Each runs a
PieceJob, and hands it back: its output, its groups, the variables that it set, its watchers, and
any noise among the numbers that it printed. The Job joins these in the order of the input. A piece
that has anything to report, or that turns out to depend on the lines before it, is thrown away and
read again in its turn. So whatever else a line leaves behind for later ones must be added to
PieceJob, or must make `Feeder.is_divisible` false.
"""

from .api import Program
from .errors import Error

__all__ = ["Error", "Program"]
__version__ = "0.6.0"
