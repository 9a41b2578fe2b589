"""What the Makefile and the launchers in bin/ run. It needs only the standard library.

__main__.py      refuses an unfit Python, by way of interpreter.py, and then runs command.py
command.py       the arguments and the messages
project.py       what there is to install
dependencies.py  finding pip and running it
prefix.py        `make install`, with completions.py for the shells and record.py for uninstalling
environment.py   the .venv of `make demo` and `make test`
checkout.py      running a tool from its source
"""
