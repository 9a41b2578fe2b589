"""Turns files into rows of values for a routine. Read it in this order:

options.py               what the command line says about the input
cells.py                 the rules for lines and cells: what is a comment, what an empty row
cell_values.py           the rules for values: what is a number, what a gap
scanner.py, records.py   lines as records, and errors that point into them
header.py, columns.py    the program's fields as columns of this file, and parts of them
layout.py, ranges.py     records as rows; the columns of a range in a row
guards.py                the tests of text that spare a line from needing other fields
valueset.py              the choice between a table and one set of values, and that set
context.py               the state of the run, which the reader and the warnings share
file_reader.py           one file with its header, read by the scanner or by fast_path/
warnings/                input that is valid, but probably not what was meant

widths.py compares a row's width with the header's. reporter.py reports errors and warnings, and
bad_cell.py words the one for a cell. remedies.py says which option would help, and readings.py
which format.
"""
