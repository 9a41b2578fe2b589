"""One run of the command, from its three programs to its output. Read it in this order:

plan.py     Plan parses --begin, the main program and --end, and refuses what cannot work.
job.py      Job runs the three in turn, and owns the variables, the groups and the output.
feeder.py   Feeder runs the main program over the input, which input/ reads for it.
"""
