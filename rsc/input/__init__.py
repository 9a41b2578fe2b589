"""Files as rows of values for a routine. Read it in this order:

options.py, cells.py     what the command line says about the input; a record as cells
scanner.py, records.py   lines as records, and errors that point into them
cell_values.py           a cell as a number
layout.py, valueset.py   records as rows, or all of them as one set

comments.py, quotes.py, widths.py, units.py and total_row.py look for rows that may be misread.
reporter.py reports them, and remedies.py says which option would help. router.py sends what it can
to fast_path/.
"""
