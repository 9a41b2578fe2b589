"""Parses a program into instructions, a token at a time.

`I` and `^` have two meanings each. `65I` inserts a value, but `Iabc` inserts the text after it.
`3^A` is an exclusive or, but `^A` alone is a character's code. After a macro or a conditional, only
running the program tells whether a value comes first. So at each of them the parser emits a fork:
an instruction that looks for a value at run time, and goes on with one of two parses of the rest
of the text. Those parses are called readings.

The parser guesses which reading the run will take, and parses that one first, in order to find
syntax errors and the ends of loops and conditionals. The context is a set of bits that holds what
it needs for the guess, and the `:` and `@` that wait for a command.
"""

from abc import ABC, abstractmethod

from . import control, warnings
from .commands import COMMANDS, Command
from .errors import quote
from .instructions import Action, Instruction
from .operators import BINARY, PREFIX, TESTS
from .tokenizer import ESCAPE, Tokenizer
from .values import Fault, Value, code_of

# The bits of a context.
_COLON, _AT = 1, 2
_VALUE = 4  # there is a post-comma value
_CALLED = 8  # there is one if the macro just called leaves one
_PRE = 16  # there is a pre-comma value
_UNSURE = 32  # the three bits above may be wrong
_DECIDED = 64  # a fork comes just before, so _VALUE is certain
_PLAIN = 128  # the last token gave a value, and did nothing else
_MODIFIERS = _COLON | _AT
_SPELLINGS = ("", ":", "@", "@:")

_CONTROL_CARET = "\x1e"
_CLOSERS = {"(": ")", "<": ">", '"': "'"}
_ONLY_YIELD = {"Q", ".", "B", "Z", "H", "A", ":G", ":I*", "X*"}
_TAKE_A_DISTANCE = {"J", "C", "R", "L", "D", "K", "T", "X", "X*", "S", "FS"}  # also with : or @
_YIELD_SUCCESS = {COMMANDS[":S"].action, COMMANDS[":FS"].action}
_NO_TEXT = "the `I` before it has a value and so no text, unless `W` drops that"


class _Open:
    """A `(`, `<` or conditional that is not closed yet. Readings share it, so it never changes."""

    __slots__ = ("context", "first", "loop", "outer", "symbol")

    def __init__(
        self, symbol: str, first: Instruction, context: int, outer: "_Open | None"
    ) -> None:
        self.symbol = symbol
        self.first = first
        self.context = context
        """The context from before it, which is merged with that of the inside at its end."""
        self.outer = outer
        self.loop: Instruction | None = first if symbol == "<" else outer.loop if outer else None


Place = tuple[int, int, _Open | None]
"""All the state needed to resume parsing: the offset, the context and the open brackets."""


class Parser(ABC):
    """Turns a program into instructions. Where it is ambiguous, a subclass picks the reading."""

    def __init__(self, text: str) -> None:
        self._tokens = Tokenizer(text)
        self._context = self._start = self._was_plain = 0
        self._open: _Open | None = None
        self._stored: dict[str, str] = {}
        self._called = ""
        self._slip = range(0), ""
        """The offsets of the latest text that looks like a slip, and a hint for an error there."""
        self.last: Instruction
        self.ends: list[tuple[Instruction, Instruction]] = []
        """The start and end of each loop and conditional, to be linked if this reading parses."""

    @abstractmethod
    def unread(self, place: Place) -> Instruction:
        """Return a placeholder that parses the text from `place` on when a run reaches it."""

    @abstractmethod
    def choose(self, likely: Instruction, other: Instruction, is_sure: bool) -> None:
        """Go on with the likelier of two readings. Unless `is_sure`, keep the other to try."""

    @abstractmethod
    def leaves_value(self, register: str, stored: str | None) -> bool:
        """Guess whether a macro leaves a value. `stored` is its text, if this program sets it."""

    @property
    def place(self) -> Place:
        return self._tokens.at, self._context, self._open

    def move(self, last: Instruction, place: Place) -> None:
        """Go on parsing from `place`, and link what is parsed after `last`."""
        self.last = last
        self._tokens.at, self._context, self._open = place
        self._slip = range(0), ""

    def explain(self, fault: Fault) -> Fault:
        """Add a hint to an error in text that was probably not meant as commands."""
        offsets, hint = self._slip
        if fault.offset in offsets:
            fault.message += f"; {hint}"
        return fault

    def expects_value(self) -> bool:
        """Guess whether a run has a value here."""
        if self._context & (_VALUE | _CALLED) == _CALLED:
            return self.leaves_value(self._called, self._stored.get(self._called))
        return bool(self._context & _VALUE)

    def read_token(self) -> bool:
        """Parse one token. Return False at the end of the text."""
        symbol = self._tokens.next_symbol()
        self._start, self._was_plain = self._tokens.at, self._context & _PLAIN
        self._context &= ~_PLAIN
        if not symbol:
            self._finish()
        elif "0" <= symbol <= "9":
            self._check_for_c_number()
            self._literal(self._tokens.number())
        elif symbol in "^I" and not self._context & _DECIDED and self._depends_on_value(symbol):
            self._fork()
        elif symbol in "()<>;\"'":
            self._structure(symbol)
        elif not (self._character_code(symbol) or self._punctuation(symbol)):
            self._command()
        return bool(symbol)

    def _finish(self) -> None:
        if self._open:
            closer = _CLOSERS[self._open.symbol]
            raise Fault(f"this is never closed by `{closer}`", self._open.first.start)
        self._emit(control.finish)

    def _depends_on_value(self, symbol: str) -> bool:
        if symbol == "I":
            return not self._context & _MODIFIERS
        ahead = self._tokens.peek(3)
        return ahead == "^^^" or "A" <= ahead[1:2] <= "Z"

    def _fork(self) -> None:
        context, step = self._context & ~(_VALUE | _CALLED) | _DECIDED, self._emit(control.fork)
        step.next = self.unread((self._start, context | _VALUE, self._open))
        step.target = self.unread((self._start, context, self._open))
        likely, other = step.next, step.target
        if not self.expects_value():
            likely, other = other, likely
        self.choose(likely, other, not self._context & _UNSURE)

    def _literal(self, value: int) -> None:
        if self._was_plain:
            self._warn(self._start, warnings.DROPPED)
        self._emit(control.literal, value)
        self._context = self._context & ~_DECIDED | _VALUE | _PLAIN

    def _character_code(self, symbol: str) -> bool:
        """Parse `^^x` or `^X`, if that comes next, and return whether it did."""
        tokens, decision = self._tokens, self._context & (_DECIDED | _VALUE)
        if symbol not in ("^", _CONTROL_CARET) or decision == _DECIDED | _VALUE:
            return False
        ahead = tokens.peek(2)
        if symbol == _CONTROL_CARET or ahead == "^^":
            tokens.at += 1 + (symbol == "^")
            self._literal(code_of(tokens.character()))
        elif decision == _DECIDED:
            tokens.at += 2
            self._literal(ord(ahead[1]) - ord("@"))
        else:
            return False
        return True

    def _punctuation(self, symbol: str) -> bool:
        """Parse an operator, modifier, comma or ESC, and return whether there was one."""
        if not (symbol in BINARY or symbol in PREFIX or symbol in (":", "@", ",", ESCAPE)):
            return False
        self._tokens.at += 1
        if symbol in ":@":
            self._context |= _COLON if symbol == ":" else _AT
        elif symbol == ",":
            self._emit(control.comma)
            has_pre = self._context & (_VALUE | _CALLED)
            self._context = self._context & _MODIFIERS | _UNSURE | (_PRE if has_pre else 0)
        elif symbol == ESCAPE:
            self._emit(control.discard)
            self._context = 0
        else:
            self._emit(control.operator, symbol)
            self._context &= ~(_VALUE | _CALLED | _DECIDED)
        return True

    def _structure(self, symbol: str) -> None:
        test = self._tokens.peek(2)
        self._tokens.at += 1
        if symbol not in "()'" and self._context & _COLON:
            raise self._fault(f"`{symbol}` takes no colon")
        if symbol == "(":
            self._begin(
                symbol, self._emit(control.open_parenthesis), self._context | self._was_plain, 0
            )
        elif symbol == ")":
            self._end_parenthesis()
        elif symbol == "<":
            self._begin(symbol, self._emit(control.start_loop), 0, 0)
        elif symbol == ">":
            self._end_loop()
        elif symbol == ";":
            self._leave_loop()
        elif symbol == "'":
            self._end_conditional()
        elif test in TESTS:
            self._tokens.at += 1
            rest = self._context & (_PRE | _UNSURE)
            self._begin(symbol, self._emit(control.test, test), rest, rest)
        else:
            known = ", ".join(TESTS)
            raise self._fault(f"unknown test {quote(test)}; there are {known}, and '\"# for else")

    def _begin(self, symbol: str, first: Instruction, outside: int, inside: int) -> None:
        self._open, self._context = _Open(symbol, first, outside, self._open), inside

    def _close(self, closer: str) -> _Open:
        if (closed := self._open) is None:
            raise self._fault(f"this `{closer}` closes nothing")
        if _CLOSERS[closed.symbol] != closer:
            raise self._fault(f"this `{closer}` comes inside an open `{closed.symbol}`")
        self._open = closed.outer
        return closed

    def _end_parenthesis(self) -> None:
        closed = self._close(")")
        if closed.context & self._was_plain:
            self._warn(closed.first.start, warnings.DROPPED)
        self._emit(control.close_parenthesis)
        self._context |= closed.context & ~_PLAIN | self._was_plain

    def _end_loop(self) -> None:
        first, end = self._close(">").first, self._emit(control.end_loop)
        end.target, self._context = first, 0
        self.ends.append((first, end))

    def _leave_loop(self) -> None:
        if not (self._open and self._open.loop):
            raise self._fault("`;` is outside a loop")
        step = self._emit(control.leave_loop, "@;" if self._context & _AT else ";")
        step.target, step.modifiers = self._open.loop, _SPELLINGS[self._context & _AT]
        self._context = 0

    def _end_conditional(self) -> None:
        tokens, closed = self._tokens, self._close("'")
        is_else = closed.first.action is control.jump
        if not is_else and tokens.next_symbol() == '"' and tokens.peek(2) == '"#':
            tokens.at += 2
            end = self._emit(control.jump)
            self._begin('"', end, self._context, closed.context)
            self.ends.append((closed.first, end))
            return
        own, skipped = self._context & _MODIFIERS, closed.context & _MODIFIERS
        either = (self._context | closed.context | _UNSURE) & ~_MODIFIERS
        self._start, self._context = tokens.at, either | own
        if own == skipped:
            self.ends.append((closed.first, self._emit(control.nothing)))
            return
        # A modifier is on only if its branch ran, so the rest has two readings.
        other = self.unread((tokens.at, either | skipped, self._open))
        self.ends.append((closed.first, other))
        self.last.next = self.unread(self.place)
        self.choose(self.last.next, other, is_sure=False)

    def _command(self) -> None:
        tokens, context = self._tokens, self._context
        name, command = self._find_command()
        if self._was_plain and command.is_term:
            self._warn(self._start, warnings.PERCENT if name == "%" else warnings.DROPPED)
        if self.last.action in _YIELD_SUCCESS and name.lstrip(":@") in _TAKE_A_DISTANCE:
            self._warn(self._start, warnings.SUCCESS_AS_COUNT)
        register = self._register(name) if command.takes_register else ""
        has_text = command.texts and not (context & _DECIDED and context & _VALUE)
        texts = ("",) * command.texts
        if has_text:
            texts = tokens.text_arguments(command.texts, self._start, bool(context & _AT))
        step = self._emit(command.action)
        step.texts = texts
        step.register, self._context = register, _context_after(name, command, context)
        if name in _ONLY_YIELD:
            self._context |= _PLAIN
        elif name == "M":
            step.end, self._called = step.start, register
            step = self._emit(control.close_parenthesis)
        elif name == "I" and not has_text:
            self._slip = tokens.likely_text(), _NO_TEXT
        elif name == ":I":
            self._stored[register] = texts[0]
        elif name in ("S", "FS") and tokens.next_symbol() == ";":
            step.action = COMMANDS[f":{name}"].action  # the loop asks, so failing is no error
        step.modifiers = _SPELLINGS[context & ~self._context & _MODIFIERS]

    def _find_command(self) -> tuple[str, Command]:
        pair, modifiers = self._tokens.peek(2), _SPELLINGS[self._context & _MODIFIERS]
        for letters in (pair, pair[0]):
            for modifier in (*reversed(modifiers), ""):
                if command := COMMANDS.get(modifier + letters):
                    if ":" in modifiers and modifier != ":" and not command.is_term:
                        raise self._fault(f"{quote(letters)} takes no colon")
                    self._tokens.at += len(letters)
                    return modifier + letters, command
        raise self._unknown_command(pair if pair[0] in "EF" else pair[0])

    def _register(self, command: str) -> str:
        try:
            return self._tokens.register()
        except Fault as fault:
            if command == "%":  # as in `17 % 5`
                fault.message += f". {warnings.NO_REMAINDER}"
            raise

    def _check_for_c_number(self) -> None:
        """Warn of `0x10`, which is the command `0X1` and then 0."""
        if digits := self._tokens.c_hex_digits(self.last.action is control.operator):
            remedy = f"for the hexadecimal number, write {quote(f'16#{digits}')}"
            self._slip = range(self._start, self._start + len(digits) + 2), remedy
            self._warn(self._start, f"{warnings.C_NUMBER}; {remedy}")

    def _warn(self, offset: int, message: str) -> None:
        step = self._emit(warnings.give, message)
        step.start = step.end = offset

    def _unknown_command(self, name: str) -> Fault:
        from .hints import name_odd_character

        hint = "; it is no operator, and stands only in a number like 8#37" if name == "#" else ""
        return self._fault(f"unknown command {quote(name)}{hint or name_odd_character(name)}")

    def _emit(self, action: Action, operand: Value = "") -> Instruction:
        step = self.last.next = Instruction(action, self._start, operand)
        step.end, self.last = self._tokens.at, step
        return step

    def _fault(self, message: str) -> Fault:
        return Fault(message, self._start)


def _context_after(name: str, command: Command, context: int) -> int:
    """Return the context after a command: the modifiers it did not use, and the likely values."""
    if name in ("[", "]"):  # the values pass by
        return context
    if command.is_term:
        return context | _VALUE | (_PRE | _UNSURE if name == "H" else 0)
    if name == "M":
        return _CALLED | _UNSURE
    if name == "U":
        return context & _UNSURE | (_VALUE if context & _PRE else 0)
    if command.yields:
        takes_pre = command.takes_pair and context & (_VALUE | _CALLED)
        return context & (_UNSURE if takes_pre else _UNSURE | _PRE) | _VALUE
    return 0
