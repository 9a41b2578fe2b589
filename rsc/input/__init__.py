"""Turns files into rows of values for a routine. Read it in this order:

options.py               what the command line says about the input
cells.py                 the rules for lines and cells: what is a comment, what an empty row
cell_values.py           the rules for values: what is a number, what a gap
scanner.py, records.py   lines as records, and errors that point into them
layout.py, ranges.py     records as rows; the columns of a range in a row
valueset.py              the choice between a table and one set of values, and that set
file_reader.py           one file, read by the scanner or by fast_path/
watchers.py              warnings that depend on many rows

comments.py, quotes.py and widths.py check single lines that may be misread. reporter.py reports
errors and warnings, and remedies.py says which option would help.
"""
