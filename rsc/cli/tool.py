"""What the files that all five tools have need to know about this one."""

NAME = "rsc"

USAGE = """rsc - a stack calculator over columns of numbers

Usage:
  rsc [options] [-D NAME=VALUE]... [PROGRAM] [FILE...]

Options:
  -f FILE          Take the program from FILE; all arguments are data files.
  -c               Calculator: never wait for input from a terminal.
  -a               Take all of the input as one set of values.
  -F SEP           Read and write fields separated by SEP, with CSV quoting.
  -p N             Print N decimals.
  -D NAME=VALUE    Set a variable.
  -k               Report a bad line and keep going.
  --begin P        Run the program P before the input.
  --end P          Run the program P after the input.
  --header         Take each file's first line as column names, for $name.
  --skip N         Drop the first N lines of each file.
  --decimal-comma  Read 2,5 as two and a half.
  -h, --help       Show this text. The language is in `man rsc`.
  --version        Show the version.

Examples:
  rsc '3.45 7.82 + .'
  seq 5 | rsc --begin '0 :s' --end '$s .' '$s $0 + :s'
"""

OPTIONS_FIRST = False
"""Whether the options end at the first other argument."""

MAX_LINE_LENGTH = 250_000_000
