"""What the files that all five tools have need to know about this one."""

NAME = "rsc"

USAGE = """rsc - a stack calculator over columns of numbers

Usage: rsc [options] [-D NAME=VALUE]... [-g FIELD]... [--where TEST]...
           [--gap TEXT]... [PROGRAM] [FILE...]

Options:
  -F SEP           Read and write fields separated by SEP, with CSV quoting.
  --header         Take each file's first line as names, for $name and @name.
  --where TEST     Read only the rows whose text passes a test: FIELD=TEXT,
                   FIELD!=TEXT, FIELD~PATTERN or FIELD!~PATTERN.
  -g FIELD         Print the summaries once for each text in FIELD, or for
                   each match in it of FIELD~PATTERN.
  --missing HOW    For an empty cell, NA, null or -: keep it as a gap, skip
                   its line, or read a number. HOW is keep, skip or the number.
  --gap TEXT       Take one more text or number for a gap, such as ? or -999.
  --formatted      Read numbers such as $12.50, 1,234.50, 23% and (3).
  --times          Read 2024-03-01, 2024-03-01T12:30Z and 1:30:00 as seconds.
  --decimal-comma  Read 2,5 as two and a half.
  --skip LINES     Drop so many lines from the start of each file.
  --no-comments    Read lines that start with # as data.
  --no-quotes      Take the double quote for an ordinary character.
  -l, --precise    Compute in decimal, with 34 digits, as money needs.
  -p N             Print N decimals.
  -D NAME=VALUE    Set a variable.
  -f FILE          Take the program from FILE; all arguments are data files.
  --begin PROGRAM  Run this program before the first line.
  --end PROGRAM    Run this program after the last line.
  -j N             Use N processes for a large input, not one for each core.
  -k               Report a bad line and keep going.
  -W ACTION        `error` stops at the first warning; `ignore` shows none.
  -a               Take all of the input as one set of values.
  -c               Calculator: never wait for input from a terminal.
  -h, --help       Show this text.
  --man            Show the manual, which describes the language.
  --version        Show the version.

Words, in reverse Polish order (`$0 2 * .` prints twice the first field):
  values     42  $0  $-1 (last)  $name  $1..3  ${0~PATTERN}  :x (set)  $x[0]
  printing   . (and end the line)  , (and go on)  .name:2  @0 (text)  !0  echo
  choosing   = != < > <= >= {TEST} and or not ?
             when (leave other lines out)  only (print other lines unchanged)
  summaries  count present sum mean stddev lowest highest first last median
             percentile  across (before one: go over a range, not the lines)
  formats    iec si duration time date %d/%m/%Y {%F %T} bar, as in $0:iec .:iec
  numbers    + - * / % ^ neg abs min max floor ceil round places sqrt ln sin ...
  stack      dup drop swap over rot

Examples:
  seq 5 | rsc '$0 sum .'
  du -sh * | rsc '$0:iec sum .:iec'
  rsc -l -F, --header '$count 3 > when echo $price $count * .total' orders.csv
  rsc -l -F, --header '{item~^tea} only $price 1.1 * !price:2 echo' orders.csv
  rsc -F, --header --where 'item!=sugar' '$price..count mean .' orders.csv
"""

FOREIGN_OPTIONS: dict[str, str] = {}
"""The message for each option that users bring along from another program."""

OPTIONS_FIRST = False
"""Whether the options end at the first other argument."""

MAX_LINE_LENGTH = 250_000_000
