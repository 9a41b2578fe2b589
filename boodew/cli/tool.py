"""What the files that all five tools have need to know about this one."""

NAME = "boodew"

USAGE = """boodew - run scripts in a language where code is strings

Usage:
  boodew [options] [-D NAME=VALUE]... [--] [SCRIPT] [ARG...]

The arguments are ($ 0), ($ 1), ... and their count is ($ argc). Without a
script, statements come from standard input, or from a prompt on a terminal.

Options:
  -e TEXT        Run TEXT; there is then no SCRIPT.
  -D NAME=VALUE  Set a variable.
  -W ACTION      `error` stops at the first warning; `ignore` shows none.
  --classic      Print as the original interpreter does.
  --strict       Make three warnings errors; the manual lists them.
  -h, --help     Show this text.
  --man          Show the manual, which has the language.
  --version      Show the version.

Examples:
  boodew -e 'loop i 3 [echo ($ i) squared is (* ($ i) ($ i))]'
  seq 3 | boodew -e 'while [not (eof)] [echo (* (read) 2)]'
"""

FOREIGN_OPTIONS: dict[str, str] = {}
"""The message for each option that users bring along from another program."""

OPTIONS_FIRST = True
"""Whether the options end at the first other argument."""

MAX_LINE_LENGTH = 100_000_000
