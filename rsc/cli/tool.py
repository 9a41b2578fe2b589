"""What the files that all five tools have need to know about this one."""

NAME = "rsc"

USAGE = """rsc - a stack calculator over columns of numbers

Usage: rsc [options] [-D NAME=VALUE]... [-g FIELD]... [PROGRAM] [FILE...]
           [ --begin=PROGRAM --end=PROGRAM --skip=LINES --decimal-comma ]
           [ --no-comments --no-quotes --man --version ]

Options:
  -F SEP         Read and write fields separated by SEP, with CSV quoting.
  --header       Take each file's first line as names, for $name and @name.
  -g FIELD       Print the summaries once for each text in FIELD.
  --missing HOW  For an empty cell, NA, null or -: skip, or a number to read.
  --formatted    Read numbers such as $12.50, 1,234.50, 23% and (3).
  -p N           Print N decimals.
  -D NAME=VALUE  Set a variable.
  -f FILE        Take the program from FILE; all arguments are data files.
  -k             Report a bad line and keep going.
  -a             Take all of the input as one set of values.
  -c             Calculator: never wait for input from a terminal.
  -h, --help     Show this text. The language and the rest are in `rsc --man`.

Examples:
  seq 5 | rsc '$0 sum .'
  rsc -F, --header '$count 3 > when echo $price $count * .total' orders.csv
"""

FOREIGN_OPTIONS: dict[str, str] = {}
"""The message for each option that users bring along from another program."""

OPTIONS_FIRST = False
"""Whether the options end at the first other argument."""

MAX_LINE_LENGTH = 250_000_000
