from . import interpreter  # noqa: F401

# isort: split
from .command import main

main()
