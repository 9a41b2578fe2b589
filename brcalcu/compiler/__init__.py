"""Turns functions and busy loops into Python, only for speed. Read it in this order:

linker.py         what the evaluator calls; it caches the compiled code
resolver.py       settles what each call means, using the nodes in resolved_nodes.py
generator.py      writes the resolved tree as a Python function
python_source.py  the lines of that function, and the place in the user's text of each
"""
