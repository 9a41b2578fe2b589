"""The means of writing Python for code that runs often, only for speed. Read it in this order:

python_source.py  lines, constants, and what is known of each value
variables.py      a script's variables as Python locals
control_flow.py   bodies, loops and jumps

The builtins use these for their in-line forms, and ../compiler.py goes through the tree. So the
passes of `loop i 100 [set s (+ ($ s) ($ i))]` become, less their checks and conversions:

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
