"""Runs the main routine over the input: once for each line, or once for all of it."""

from collections.abc import Callable, Iterable

from ..compiler import Row, compile_routine
from ..errors import Error, Source
from ..literals import is_datum
from ..parser import Key, Routine
from .cells import Dialect
from .columns import read_columns
from .header import ANY_WIDTH, check_width, find_columns, safe_widths
from .records import Record, Scanner
from .valueset import ValueSet


class InputOptions:
    """What the command line says about the input."""

    def __init__(self, dialect: Dialect, skip: int, header: bool, as_one_set: bool) -> None:
        self.dialect = dialect
        self.skip = skip
        self.header = header
        self.as_one_set = as_one_set


class Feeder:
    """Passes what the routine prints to `emit`, and each bad line to `reject`, in order."""

    def __init__(
        self,
        routine: Routine,
        options: InputOptions,
        variables: dict[str, float],
        preset: set[str],
        emit: Callable[[list[float]], object],
        reject: Callable[[Error], None],
    ) -> None:
        self._routine = routine
        self._options = options
        self._variables = variables
        self._preset = preset
        self._emit = emit
        self._reject = reject
        self._rows: list[Row] = []
        self._set = ValueSet(routine) if options.as_one_set else None
        self._may_become_set = not options.as_one_set and max(routine.fields, default=0) > 0
        self._bind({}, ANY_WIDTH)

    def feed(self, blocks: Iterable[Source]) -> None:
        """Run over one file."""
        options = self._options
        scanner = Scanner(options.dialect, options.skip, options.header)
        wants_header = options.header
        for block in blocks:
            if scanner.between_records and self._feed_fast(block):
                continue
            try:
                for record in scanner.scan(block):
                    if wants_header:
                        self._take_header(record, scanner.passed_comment)
                        wants_header = False
                    else:
                        self._take(record)
            finally:
                self._run_pending()
        scanner.finish()

    def finish(self) -> None:
        """Run on the set of values, if the input was one."""
        if self._set is not None:
            self._run([self._set.row()])

    def _bind(self, named: dict[Key, int], widths: range) -> None:
        """Prepare for lines with these named columns, and one of these numbers of cells."""
        columns: dict[Key, int] = {field: field for field in self._routine.fields}
        columns.update(named)
        self._widths = widths
        self._indexes = list(columns.values())
        self._runner = compile_routine(self._routine, list(columns))

    def _take_header(self, header: Record, after_comment: bool) -> None:
        if self._options.as_one_set:
            return
        named = find_columns(self._routine, header, self._preset, after_comment)
        self._bind(named, safe_widths(header))
        if named or len(header.cells) > 1:
            self._give_up_set()

    def _feed_fast(self, block: Source) -> bool:
        if self._set is not None or self._may_become_set:
            return False
        try:
            rows = read_columns(block.text, self._options.dialect, self._indexes, self._widths)
            printed = self._runner(rows, self._variables)
        except ValueError:
            return False
        self._emit(printed)
        return True

    def _take(self, record: Record) -> None:
        if self._may_become_set:
            self._reconsider_set(record)
        if self._set is not None:
            self._set.add(record)
            return
        try:
            self._rows.append(self._row(record))
        except Error as error:
            self._run_pending()
            self._reject(error)

    def _row(self, record: Record) -> Row:
        if len(record.cells) not in self._widths:
            check_width(record, self._widths)
        return [record.number(index) for index in self._indexes]

    def _reconsider_set(self, record: Record) -> None:
        """Take the input as one set while it starts with a number and has one value a line."""
        if len(record.cells) > 1:
            self._give_up_set()
        elif self._set is None:
            if is_datum(record.cells[0], record.dialect.decimal_comma):
                self._set = ValueSet(self._routine)
            else:
                self._give_up_set()

    def _give_up_set(self) -> None:
        held, self._set, self._may_become_set = self._set, None, False
        for error in held.as_short_lines() if held else ():
            self._reject(error)

    def _run_pending(self) -> None:
        rows, self._rows = self._rows, []
        if rows:
            self._run(rows)

    def _run(self, rows: Iterable[Row]) -> None:
        self._emit(self._runner(rows, self._variables))
