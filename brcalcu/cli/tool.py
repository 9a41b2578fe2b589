"""What the files that all five tools have need to know about this one."""

NAME = "brcalcu"

USAGE = """brcalcu - an exact, C-like calculator with any precision and functions

Usage:
  brcalcu [options] [-D NAME=VALUE]... [-f FILE]... [EXPR...]

Runs the files, then the expressions. With neither, lines come from standard
input, or from a prompt on a terminal.

Options:
  -f FILE        Run the lines of FILE.
  -D NAME=VALUE  Set a variable.
  -l, --precise  Short for --digits 34.
  --digits N     Work and print with N significant digits, not 15.
  -p N           Print N decimals.
  -q             Print no result; exit with 0 if the last value is not zero,
                 1 if it is zero, and 2 after an error.
  -k             Report a bad line and keep going.
  -W ACTION      `error` stops at the first warning; `ignore` shows none.
  --strict       Make it an error to read a variable that was never set.
  -h, --help     Show this text.
  --man          Show the manual, which has the language.
  --version      Show the version.

Examples:
  brcalcu '2**100' '7/2' 'rad(16, 255)'
  echo '2/3' | brcalcu -l
  brcalcu --digits 50 'sqrt(2)' pi
  brcalcu -q '2.75 > 2.5' && echo high
  brcalcu 'while (++i <= 5) row(i, i**2)'
"""

FOREIGN_OPTIONS: dict[str, str] = {}
"""The message for each option that users bring along from another program."""

OPTIONS_FIRST = False
"""Whether the options end at the first other argument."""

MAX_LINE_LENGTH = 250_000_000
