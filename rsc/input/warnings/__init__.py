"""Finds input that is valid, but probably not read as the user meant. It changes no result.

These look at one line, or one record, and both the careful and the fast path call them:

lost_rows.py         a row or a header that is passed over as a comment
stray_quotes.py      a quote that joins several rows into one

A watcher follows all of the input. To add one, subclass Watcher, and list it in watchers.py.

base.py              what a Watcher is shown, and when
watchers.py          the list of them
columns.py           a field that no line has, mixed units, moved names, and a second group
cut_numbers.py       a pattern that takes less than a whole number
first_row.py         a date or a size of which only a part is read
no_match.py          a test that no row passes
repeated_header.py   a header that comes again, and is read as a row
shifted_columns.py   quotes that move a row's fields into other columns
total_row.py         a row of totals that is counted with the others
"""
