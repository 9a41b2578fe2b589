"""Every word that computes. To add one, add a row here and an entry in man/rsc.1."""

import math

from . import ieee


class Word:
    """How many values a word takes, and a Python expression for each one that it leaves.

    In the expressions, {0} is the deepest of the values taken.
    """

    def __init__(self, takes: int, *leaves: str) -> None:
        self.takes = takes
        self.leaves = leaves


class Summary:
    """How many values a word takes from each line, and the class of its tally in summaries/.

    The class is given by name, so that a program without summaries does not load it.
    """

    def __init__(self, takes: int, tally: str) -> None:
        self.takes = takes
        self.tally = tally


MODULES = {"math": math, "ieee": ieee}
"""All that the expressions may name."""

CONSTANTS = {"E": math.e, "PI": math.pi}

WORDS = {
    "+": Word(2, "{0} + {1}"),
    "-": Word(2, "{0} - {1}"),
    "*": Word(2, "{0} * {1}"),
    "/": Word(2, "{0} / {1} if {1} else ieee.divide_by_zero({0}, {1})"),
    "%": Word(2, "ieee.remainder({0}, {1})"),
    "^": Word(2, "ieee.power({0}, {1})"),
    "neg": Word(1, "-{0}"),
    "abs": Word(1, "math.fabs({0})"),
    "min": Word(2, "{0} if {0} <= {1} else {1} if {1} < {0} else math.nan"),
    "max": Word(2, "{0} if {0} >= {1} else {1} if {1} > {0} else math.nan"),
    "floor": Word(1, "ieee.whole(math.floor, {0})"),
    "ceil": Word(1, "ieee.whole(math.ceil, {0})"),
    "trunc": Word(1, "ieee.whole(math.trunc, {0})"),
    "round": Word(1, "ieee.round_half_away({0})"),
    "places": Word(2, "ieee.round_to_places({0}, {1})"),
    "sqrt": Word(1, "math.sqrt({0}) if {0} >= 0.0 else math.nan"),
    "exp": Word(1, "ieee.exp({0})"),
    "ln": Word(1, "ieee.logarithm(math.log, {0})"),
    "log2": Word(1, "ieee.logarithm(math.log2, {0})"),
    "log10": Word(1, "ieee.logarithm(math.log10, {0})"),
    "sin": Word(1, "math.sin({0}) if math.isfinite({0}) else math.nan"),
    "cos": Word(1, "math.cos({0}) if math.isfinite({0}) else math.nan"),
    "tan": Word(1, "math.tan({0}) if math.isfinite({0}) else math.nan"),
    "asin": Word(1, "math.asin({0}) if -1.0 <= {0} <= 1.0 else math.nan"),
    "acos": Word(1, "math.acos({0}) if -1.0 <= {0} <= 1.0 else math.nan"),
    "atan": Word(1, "math.atan({0})"),
    "atan2": Word(2, "math.atan2({0}, {1})"),
    "=": Word(2, "1.0 if {0} == {1} else 0.0"),
    "!=": Word(2, "1.0 if {0} != {1} else 0.0"),
    "<": Word(2, "1.0 if {0} < {1} else 0.0"),
    ">": Word(2, "1.0 if {0} > {1} else 0.0"),
    "<=": Word(2, "1.0 if {0} <= {1} else 0.0"),
    ">=": Word(2, "1.0 if {0} >= {1} else 0.0"),
    "and": Word(2, "1.0 if {0} and {1} else 0.0"),
    "or": Word(2, "1.0 if {0} or {1} else 0.0"),
    "not": Word(1, "0.0 if {0} else 1.0"),
    "?": Word(3, "{1} if {0} else {2}"),
    "dup": Word(1, "{0}", "{0}"),
    "drop": Word(1),
    "swap": Word(2, "{1}", "{0}"),
    "over": Word(2, "{0}", "{1}", "{0}"),
    "rot": Word(3, "{1}", "{2}", "{0}"),
}

SUMMARIES = {
    "count": Summary(0, "Count"),
    "sum": Summary(1, "Sum"),
    "mean": Summary(1, "Mean"),
    "stddev": Summary(1, "Deviation"),
    "lowest": Summary(1, "Lowest"),
    "highest": Summary(1, "Highest"),
    "first": Summary(1, "First"),
    "last": Summary(1, "Last"),
    "median": Summary(1, "Percentile"),
    "percentile": Summary(2, "Percentile"),
}
