"""This tool's name, usage text and settings, for the files that all five tools repeat."""

NAME = "teco-expr"

USAGE = """teco-expr - TECO's left-to-right, two-valued expressions

Usage:
  teco-expr [options] [-D Q=VALUE]... [-s Q=TEXT]... [-f FILE]... [EXPR...]

Runs the files, then the expressions, and prints the values that each leaves.
With neither, each line of standard input or of the prompt is a program.

Options:
  -f FILE          Run all of FILE as one program.
  -b FILE          Load the edit buffer from FILE, which is never written.
  --encoding NAME  Read and type that file in NAME, such as cp1252. By default
                   it is UTF-8, Latin-1, or what its byte-order mark says.
  -s Q=TEXT        Set a register to a string.
  -D Q=VALUE       Set a register to a number (15, 017, 0xF), or else a string.
  -k               Report a bad program and keep going.
  -W ACTION        `error` stops at the first warning; `ignore` shows none.
  --trace          Show the arguments after each step, on standard error.
  -h, --help       Show this text.
  --man            Show the manual, which has the language.
  --version        Show the version.

Examples:
  teco-expr '2+3*5' '3+(1,2)' '16#ff'
  echo 'foo bar foo' | teco-expr -b - '<@:FS/foo/x/;> HT'
  printf 'foo bar foo' | teco-expr -b - '0UA <@:S/foo/; %A> QA'
"""

FOREIGN_OPTIONS: dict[str, str] = {}
"""The message for each option that users bring along from another program."""

OPTIONS_FIRST = False
"""Whether the options end at the first other argument."""

MAX_LINE_LENGTH = 250_000_000
