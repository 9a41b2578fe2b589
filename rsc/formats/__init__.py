"""What may follow the colon in `$0:iec` or `.:%F`: the ways to read and print a value.

To add a format, subclass Format, name it in table.py, and give it an entry in man/rsc.1.

base.py        what a Format provides
table.py       the formats by name
sizes.py       `iec` and `si`
durations.py   `duration`
times.py       `time` and `date`, and what --times reads
strftime.py    formats with `%`; directives.py has their parts
bars.py        `bar`
spellings.py   the `%` formats that a text may be in, for advice
"""
