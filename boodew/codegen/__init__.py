"""The parts with which ../compiler.py writes Python for code that runs often.

To give a builtin an in-line form, read only the first. For the rest, go in this order.

writer.py         all that an in-line form may use
facts.py          what is known at a line, and what code does to variables
python_source.py  the lines, temporaries and constants of the function being written
conversions.py    an operand as a number, an index, a text or a condition
frame.py          the function's entry and exit
ownership.py      when a list, dictionary or long string may be changed in place
variables.py      a script's variables as Python locals
control_flow.py   bodies, loops and jumps

The passes of `loop i 100 [set s (+ ($ s) ($ i))]` become, less their checks and conversions:

    def run(arguments):
        v1 = k1.value                   # s, read once, since the loop runs no other code
        n1 = None                       # s as a number, once that is needed
        for t1 in arguments[0]:
            k2.value = v2 = t1          # i goes to its cell and to its local
            if n1 is None: n1 = number(v1)
            n2 = number(v2)
            t2 = n1 + n2
            k1.value = v1 = t2
            n1 = t2
        return v1
"""
