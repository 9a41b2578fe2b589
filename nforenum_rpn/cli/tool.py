"""This tool's name, usage text and settings, for the files that all five tools repeat."""

NAME = "nfo-rpn"

USAGE = r"""nfo-rpn - replace the RPN expressions in NewGRF sources by their values

Usage:
  nfo-rpn [options] [-D NAME=VALUE]... [-e EXPR]... [FILE...]

Options:
  -o FILE        Write to FILE, unless there is an error.
  -i             Change the files in place, unless there is an error.
  --check        Only report errors and warnings.
  -e EXPR        Print the value of EXPR. Any files only set variables.
  -D NAME=VALUE  Set a variable to a number or a (parenthesised expression).
  -W ACTION      `error` stops at the first warning; `ignore` shows none.
  --strip        Make the output ready for nforenum and grfcodec: drop cpp's
                 line markers and /* */ comments, and cut each @@LET down to
                 its name and value.
  --floor        Round division down, not toward zero.
  -h, --help     Show this text.
  --man          Show the manual, which has the language.
  --version      Show the version.

Examples:
  nfo-rpn -e '64 2 / 1 - --'
  echo '-1 * 0 0A \w(COUNT 164 +)' | nfo-rpn -D COUNT=53
"""

FOREIGN_OPTIONS = {
    option: f"nforenum's `{option}` is `-D NAME=VALUE` here" for option in ("-L", "--let")
}
"""The message for each option that users bring along from another program."""

OPTIONS_FIRST = False
"""Whether the options end at the first other argument."""

MAX_LINE_LENGTH = 250_000_000
