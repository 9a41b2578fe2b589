"""boodew inside a Python program. The command uses none of this. Read it in this order:

interpreter.py  the public API
host_values.py  values on their way to and from the host
step_limit.py   `max_steps`
"""

from .host_values import Dictionary, to_bool, to_number
from .interpreter import Interpreter

__all__ = ["Dictionary", "Interpreter", "to_bool", "to_number"]
