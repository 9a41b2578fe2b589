"""The state of a run, as far as those who read and watch its input need to know it."""

from collections import defaultdict
from contextlib import suppress

from ..arithmetic.base import Variables
from ..errors import Error
from ..evaluator import Row, Runner
from ..words import Summary
from .layout import Layout
from .options import InputOptions
from .records import Record
from .reporter import Reporter
from .valueset import Shape


class Context:
    """A plain record. The Feeder keeps it up to date, except for `first_row`, the FileReader's."""

    def __init__(
        self,
        options: InputOptions,
        summaries: list[Summary],
        variables: Variables,
        reporter: Reporter,
        layout: Layout,
        runner: Runner,
        shape: Shape,
        first_row: Record | None = None,
        has_summed: bool = False,
    ) -> None:
        self.options = options
        self.summaries = summaries
        self.variables = variables
        self.reporter = reporter
        self.layout = layout
        self.runner = runner
        """The program for each line, compiled for the rows that `layout` makes."""
        self.shape = shape
        self.first_row = first_row
        """The first record of data in the file that is being read, once it has come."""
        self.has_summed = has_summed
        """Whether any row has reached a summary. It is known only at the end of the input."""

    def strict(self, variables: Variables) -> "Context":
        """Return a copy with these variables, whose reporter raises what this one would report."""
        copy = Context(**vars(self))
        copy.variables, copy.reporter = variables, self.reporter.strict()
        return copy

    def counted_row(self, record: Record) -> Row | None:
        """Return the record's row, or None if it is bad or left out. This changes nothing."""
        with suppress(Error):  # a bad line has been left out
            row = self.layout.row(record, self.reporter.strict())
            variables = {n: v.copy() if type(v) is dict else v for n, v in self.variables.items()}
            if row is not None and self.runner([row], variables, defaultdict(list)):
                return row
        return None
