"""Every word that computes. To add one, add a row here and an entry in man/rsc.1.

A word's expressions serve both types of number. So they write no number themselves, and each name
in them is an entry of FUNCTIONS, in both arithmetic/doubles.py and arithmetic/decimals.py.
"""

from .fields import Range


class Word:
    """How many values a word takes, and a Python expression for each one that it leaves.

    In the expressions, {0} is the deepest of the values taken, and {rounded[0]} is that value
    without the guard digits of -l, for wherever a last digit can tip the result. The result of a
    gap is a gap, unless there is an expression `with_gaps`, in which a gap is None.
    """

    def __init__(self, takes: int, *leaves: str, with_gaps: str | None = None) -> None:
        self.takes = takes
        self.leaves = leaves
        self.with_gaps = with_gaps
        self.sources = [
            [n for n in range(takes) if f"{{{n}}}" in leaf or f"[{n}]" in leaf] for leaf in leaves
        ]
        """For each value that it leaves, the operands that this depends on."""


class Summary:
    """A word that takes a value from each line, and leaves one result for them all.

    `tally` is a key of TALLIES in arithmetic/, which a program without summaries does not load.
    """

    range: Range | None = None
    """The fields that its value stems from, if that is a range. Each column gets a result."""

    def __init__(
        self, tally: str, takes_value: bool = True, takes_percentage: bool = False
    ) -> None:
        self.tally = tally
        self.takes_value = takes_value
        self.takes_percentage = takes_percentage
        self.takes = takes_value + takes_percentage
        self.counts = tally == "count"
        """If so, a result of 0 for no values is an answer, and no cause for a warning."""

    def of_range(self, fields: Range) -> "Summary":
        summary = Summary(self.tally, self.takes_value, self.takes_percentage)
        summary.range = fields
        return summary


class Across(Word):
    """A summary of the values in one range. In its expression, `tally` makes an empty tally."""

    def __init__(self, summary: Summary) -> None:
        percentage = "{1}" * summary.takes_percentage
        super().__init__(max(summary.takes, 1), f"{{tally}}({percentage}).result_for({{0}})")
        self.tally = summary.tally
        self.takes_percentage = summary.takes_percentage


NO_PERCENTAGE = "is no percentage from 0 to 100"

CONSTANTS = {
    "E": "2.71828182845904523536028747135266249775724709369996",
    "PI": "3.14159265358979323846264338327950288419716939937511",
}

# As in SQL, a gap is an unknown truth, which matters only if the other value does not decide.
_AND = (
    "ZERO if ZERO in ({rounded[0]}, {rounded[1]}) else None if {0} is None or {1} is None else ONE"
)
_OR = "ONE if {rounded[0]} or {rounded[1]} else None if {0} is None or {1} is None else ZERO"
_CHOICE = "{1} if {rounded[0]} else {2}"

WORDS = {
    "+": Word(2, "{0} + {1}"),
    "-": Word(2, "{0} - {1}"),
    "*": Word(2, "{0} * {1}"),
    "/": Word(2, "{0} / {1} if {rounded[1]} else divide_by_zero({rounded[0]}, {rounded[1]})"),
    "%": Word(2, "remainder({rounded[0]}, {rounded[1]})"),
    "^": Word(2, "power({0}, {1})"),
    "neg": Word(1, "-ONE * {0}"),  # `decimal` gives 0 for -0, and then 1 / -0 would be inf
    "abs": Word(1, "abs({0})"),
    "min": Word(2, "{0} if {0} <= {1} else {1} if {1} < {0} else NAN"),
    "max": Word(2, "{0} if {0} >= {1} else {1} if {1} > {0} else NAN"),
    "floor": Word(1, "floor({rounded[0]})"),
    "ceil": Word(1, "ceil({rounded[0]})"),
    "trunc": Word(1, "trunc({rounded[0]})"),
    "round": Word(1, "round({rounded[0]})"),
    "places": Word(2, "places({rounded[0]}, {rounded[1]})"),
    "sqrt": Word(1, "sqrt({0}) if {rounded[0]} >= ZERO else NAN"),
    "exp": Word(1, "exp({0})"),
    "ln": Word(1, "ln({0})"),
    "log2": Word(1, "log2({0})"),
    "log10": Word(1, "log10({0})"),
    "sin": Word(1, "sin({0}) if isfinite({0}) else NAN"),
    "cos": Word(1, "cos({0}) if isfinite({0}) else NAN"),
    "tan": Word(1, "tan({0}) if isfinite({0}) else NAN"),
    "asin": Word(1, "asin({0}) if -ONE <= {rounded[0]} <= ONE else NAN"),
    "acos": Word(1, "acos({0}) if -ONE <= {rounded[0]} <= ONE else NAN"),
    "atan": Word(1, "atan({0})"),
    "atan2": Word(2, "atan2({0}, {1})"),
    "=": Word(2, "ONE if {rounded[0]} == {rounded[1]} else ZERO"),
    "!=": Word(2, "ONE if {rounded[0]} != {rounded[1]} else ZERO"),
    "<": Word(2, "ONE if {rounded[0]} < {rounded[1]} else ZERO"),
    ">": Word(2, "ONE if {rounded[0]} > {rounded[1]} else ZERO"),
    "<=": Word(2, "ONE if {rounded[0]} <= {rounded[1]} else ZERO"),
    ">=": Word(2, "ONE if {rounded[0]} >= {rounded[1]} else ZERO"),
    "and": Word(2, "ONE if {rounded[0]} and {rounded[1]} else ZERO", with_gaps=_AND),
    "or": Word(2, "ONE if {rounded[0]} or {rounded[1]} else ZERO", with_gaps=_OR),
    "not": Word(1, "ZERO if {rounded[0]} else ONE"),
    "?": Word(3, _CHOICE, with_gaps="None if {0} is None else " + _CHOICE),
    "dup": Word(1, "{0}", "{0}"),
    "drop": Word(1),
    "swap": Word(2, "{1}", "{0}"),
    "over": Word(2, "{0}", "{1}", "{0}"),
    "rot": Word(3, "{1}", "{2}", "{0}"),
}

SUMMARIES = {
    "count": Summary("count", takes_value=False),
    "present": Summary("count"),
    "sum": Summary("sum"),
    "mean": Summary("mean"),
    "stddev": Summary("stddev"),
    "lowest": Summary("lowest"),
    "highest": Summary("highest"),
    "first": Summary("first"),
    "last": Summary("last"),
    "median": Summary("percentile"),
    "percentile": Summary("percentile", takes_percentage=True),
}
