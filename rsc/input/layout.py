"""The fields and names in a program, matched with the columns of a file."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from ..conditions import Condition, as_unicode
from ..errors import Error, Source, quote
from ..evaluator import Row
from ..fields import MAX_FIELD, Key, Range, split_part
from ..routine import Load, PrintText, Put, Routine, Test
from ..words import CONSTANTS
from .cell_values import is_number, read_cell
from .parts import Part
from .records import Record
from .reporter import Reporter
from .widths import Widths

if TYPE_CHECKING:
    from .ranges import Ranges

_LISTED = 12  # columns named in a message


class Layout:
    """Turns records into a routine's rows. `named` gives the column of each name that means one."""

    def __init__(
        self,
        routine: Routine,
        conditions: Sequence[Condition],
        named: dict[str, int] | None = None,
        header: Record | None = None,
        ranges: "Ranges | None" = None,
    ) -> None:
        self.named = named = named or {}
        self.routine = routine
        self.ranges = ranges
        read = ranges.read if ranges else []
        # With its first field among them, a range too is seen by the checks on single numbers.
        starts = [key.first for key in read if isinstance(key.first, str) or key.first >= 0]
        keys = dict.fromkeys([*routine.fields, *routine.names, *starts])
        self.keys = [key for key in keys if isinstance(key, int) or key in named]
        """The fields that a row holds as single numbers."""
        self.inputs: list[Key | Range] = [*self.keys, *read]
        self.numbers = self.columns(self.keys)
        self.texts = [
            key if key is None or isinstance(key, int) else named[key]
            for key in routine.texts
            if key in named or not isinstance(key, str)
        ]
        """None stands for the whole record."""
        self.text_parts = [index for index in self.texts if isinstance(index, Part)]
        self.conditions = [(n, c) for c in conditions for n in self.columns([c.key])]
        self.tests = {t: (n, c) for t, c in routine.tests.items() for n in self.columns([c.key])}
        """The column and the condition of each `{TEST}`."""
        used = [*self.keys, *routine.cells, *(condition.key for condition in conditions)]
        self.cells = [n for n in self.columns(used) if not (isinstance(n, Part) and n.is_of_line)]
        """Every column in use."""
        self.numbered = [key for key in used if isinstance(key, int)]
        """Those that are given by number."""
        self.furthest = max([0, *self.cells])
        self._required = self.columns([key for key in routine.cells if key not in routine.texts])
        appends = any(isinstance(s, PrintText) and s.key is None for s in routine.prints[:-1])
        self.widths = Widths(header, bool(named), appends, self.cells) if header else None
        self.header_as_row = header.source.text if header and self.fits(header) else None
        """The header's text, if it would pass for a good row, should it come again."""
        if routine.changed and (header or ranges or named):
            self._require_one_spelling(routine, len(header.cells) if header else 2 * MAX_FIELD)

    def chooses(self, record: Record) -> bool:
        """Tell whether a record passes --where. One test that fails excuses an absent field."""
        ordered = sorted(self.conditions, key=lambda pair: not record.has(pair[0]))
        return all(condition.holds(record.text(index)) for index, condition in ordered)

    def row(self, record: Record, reporter: Reporter) -> Row | None:
        """Return the row, or None if the record is left out, or raise Error."""
        if self.widths:
            self.widths.validate(record)
        if self.conditions and not self.chooses(record):
            return None
        if self.widths:
            self.widths.warn(record, reporter)
        numbers = [record.number(index, reporter) for index in self.numbers]
        for index in self._required:
            record.text(index)
        for part in self.text_parts:
            record.require_match(part)
        texts = [*map(record.text, self.texts)]
        if not self.ranges:
            return numbers + texts
        found = self.ranges.locate_in(record)
        for key in self.ranges.read:
            numbers.append([record.number(n, reporter) for n in found[key]])
        self.ranges.fix(found)
        return [*numbers, *texts, *(found[key] for key in self.ranges.changed)]

    def number_cells(self, record: Record) -> Iterator[tuple[object, int]]:
        """Yield a name and an index for each cell that is a number in a good record's row."""
        yield from zip(self.keys, self.numbers, strict=True)
        if self.ranges:
            found = self.ranges.locate_in(record)
            for key in self.ranges.read:
                yield from (((key, place), index) for place, index in enumerate(found[key]))

    def fits(self, record: Record) -> bool:
        """Tell whether a record would give a row, without the cost of saying why not."""
        if not all(map(record.has, self.cells)) or None in map(record.part, self.text_parts):
            return False
        try:
            numbers = [read_cell(record.text(index), record.dialect) for index in self.numbers]
        except ValueError:
            return False
        overflows = self.widths and self.widths.overflows(record)
        return None not in numbers and not overflows and self.chooses(record)

    def columns(self, keys: Collection[Key | None]) -> list[int]:
        """Return the column of each key. Names are left out until the header has come."""
        known = (key for key in keys if not isinstance(key, str) or key in self.named)
        columns = (self.named[key] if isinstance(key, str) else key for key in known)
        return [Part(None, None) if index is None else index for index in columns]

    def _require_one_spelling(self, routine: Routine, width: int) -> None:
        """Refuse `!price` followed by `$2` for the same column, which would be the old value."""
        changed: dict[Key | Range, range] = {}
        for step, token in zip(routine.steps, routine.tokens, strict=True):
            if not isinstance(step, Load | Put | PrintText | Test) or step.key is None:
                continue
            ends = step.key if isinstance(step.key, Range) else Range(step.key, step.key)
            ours = ends.columns(self.named, width) if len(self.columns(ends)) == 2 else range(0)
            for key, theirs in changed.items():
                if key != step.key and max(ours.start, theirs.start) < min(ours.stop, theirs.stop):
                    change = quote(routine.changed[key].text)
                    complaint = f"is the field that {change} has changed; name both alike"
                    if Range in (type(key), type(step.key)):
                        complaint = f"overlaps what {change} has changed; read it before that"
                    raise routine.blame(token, complaint)
            if isinstance(step, Put):
                changed[step.key] = ours


def find_columns(
    routine: Routine,
    conditions: Sequence[Condition],
    header: Record,
    preset: Collection[str],
    comments: Collection[Source],
) -> dict[str, int]:
    """Return the column of each name that means one. `preset` are those of -D and --begin."""
    _require_braces(routine, header)
    required = [k for k in [*routine.cells, *(c.key for c in conditions)] if isinstance(k, str)]
    parts = _parts(routine, conditions, _titles(header.cells))
    required += [field for field, _ in parts.values() if isinstance(field, str)]
    columns: dict[str, int] = {}
    for name in (name for name in [*routine.names, *required] if name not in parts):
        is_variable = name in preset or name in CONSTANTS or name in routine.stores
        title = name if is_variable and name in routine.inputs else spell_title(name, header.cells)
        indexes = [index for index, cell in enumerate(_titles(header.cells)) if cell == title]
        if len(indexes) > 1:
            message = f"two columns are named {quote(name)}; write ${indexes[0]} or ${indexes[1]}"
            raise header.error(indexes[1], message)
        if indexes and name in preset and name in routine.inputs:
            message = f"{quote(name)} is both a column and a variable; rename the variable"
            raise header.error(indexes[0], message)
        if indexes:
            columns[name] = indexes[0]
        elif name in required or (name not in preset and name not in CONSTANTS):
            if name not in required and name in dict(routine.keyed_stores):
                raise routine.error(name, "is read before it is set; give it a first value with -D")
            raise _unknown(name, header, comments, may_be_variable=name not in required)
    return columns | find_parts(routine, conditions, columns, _titles(header.cells))


def find_parts(
    routine: Routine,
    conditions: Sequence[Condition],
    columns: dict[str, int],
    titles: Collection[str] = (),
) -> dict[str, int]:
    """Return the Part that each name with a pattern means, given the columns of the other names."""
    found: dict[str, int] = {}
    for name, (field, pattern) in _parts(routine, conditions, titles).items():
        from ..patterns import compile_pattern

        try:
            column = columns[field] if isinstance(field, str) else field
            found[name] = Part(column, compile_pattern(pattern))
        except ValueError as why:
            token = routine.inputs.get(name) or routine.texts.get(name)
            if token and "~" in token.text:  # a key of -g has no word of its own
                raise routine.source.error(token.offset, str(why)) from None
            raise Source("<field>", name).error(len(name) - len(pattern), str(why)) from None
    return found


def _parts(
    routine: Routine, conditions: Sequence[Condition], titles: Collection[str]
) -> dict[str, tuple[Key | None, str]]:
    """Return the field and the pattern in each name that has them, unless it is a column's."""
    keys = [*routine.names, *routine.texts, *(condition.key for condition in conditions)]
    return {
        key: part
        for key in keys
        if isinstance(key, str) and (part := split_part(key))
        if key not in routine.whole_cells and spell_title(key, titles) not in titles
    }


def _require_braces(routine: Routine, header: Record) -> None:
    """Refuse `$2019` where the header is far too short for that field, but has such a name."""
    for key in [*routine.fields, *routine.cells, *chain.from_iterable(routine.ranges)]:
        if isinstance(key, int) and key > len(header.cells) and str(key) in header.cells:
            message = f"there is no field {key}; a name that is a number goes in braces"
            raise header.error(header.cells.index(str(key)), f"{message}, as in `${{{key}}}`")


def spell_title(name: str, header: Collection[str]) -> str:
    """Return a name as the header writes it, if just one title differs only in case or encoding."""
    alike = {
        t for t in _titles(header) if as_unicode(t).lower() == as_unicode(name).lower().strip()
    }
    return alike.pop() if len(alike) == 1 else name


def _titles(header: Collection[str]) -> list[str]:
    """Return the names as a program writes them, with a space where a heading is wrapped."""
    return [cell.replace("\n", " ") for cell in header]


def require_names(header: Record, after_comment: bool) -> None:
    """Refuse a header that is plainly the first row, since the line before was passed over."""
    if all(is_number(cell, header.dialect) for cell in header.cells):
        why = "a row of empty cells is no header"
        if after_comment:
            why = "a line of names after `#` is a comment, unless --no-comments is given"
        raise header.error(0, f"the header holds only numbers; {why}")


def _unknown(
    name: str, header: Record, comments: Collection[Source], may_be_variable: bool
) -> Error:
    from ..hints import suggest
    from .remedies import advise

    listed = [f"${index} {quote(cell)}" for index, cell in enumerate(header.cells[:_LISTED])]
    if len(header.cells) > _LISTED:
        listed.append("...")
    advice = advise(header.source.text, header.dialect, may_be_header=False)
    advice = advice or suggest(name, header.cells) or "; if this line is a title, use --skip N"
    if dotted := [cell for cell in header.cells if name in cell.split("..")]:
        advice = f"; `..` makes a range, so write {quote('${' + dotted[0] + '}')} for that column"
    if "," in name and {*map(str.strip, name.split(","))} <= {*header.cells}:
        advice = "; name one column at a time, and repeat -g to group by several"
    dialect = header.dialect
    if lines := [c for c in comments if name in dialect.split(dialect.strip_mark(c.text))]:
        advice = f"; if line {lines[0].first_line} is the header, use --no-comments"
    kind = "variable or column" if may_be_variable else "column"
    return header.error(0, f"no {kind} is named {quote(name)} (here: {', '.join(listed)}){advice}")
