"""A program as instructions, scanned once however often it runs."""

from . import control
from .commands import COMMANDS, Command
from .commands.editing import insert_code
from .errors import Error, Source, quote
from .instructions import Action, Instruction, Program
from .operators import BINARY, PREFIX, TESTS
from .tokenizer import ESCAPE, Tokenizer
from .values import Value, code_of

_CONTROL_CARET = "\x1e"
_OPENERS = {")": "(", ">": "<", "'": '"'}


def parse(source: Source) -> Program:
    return Program(source, _Parser(source).parse())


class _Context:
    """What the text so far tells, and the meaning of `^`, `I` and a text argument depends on."""

    def __init__(self) -> None:
        self.colon = self.at_sign = False
        self.has_pre = False
        self.has_value: bool | None = False
        """None after a macro, which may or may not leave one."""


class _Open:
    """A `(`, `<` or conditional that awaits its end, with the instructions that jump there."""

    def __init__(self, symbol: str, index: int, first: Instruction, outer: _Context) -> None:
        self.symbol = symbol
        self.index = index
        self.exits = [first]
        self.outer = outer


class _Parser:
    def __init__(self, source: Source) -> None:
        self._tokens = Tokenizer(source)
        self._code: list[Instruction] = []
        self._open: list[_Open] = []
        self._loops: list[_Open] = []
        self._context = _Context()
        self._start = 0

    def parse(self) -> list[Instruction]:
        while symbol := self._tokens.next_symbol():
            self._start = self._tokens.at
            if not (self._literal(symbol) or self._punctuation(symbol) or self._structure(symbol)):
                self._command()
        if self._open:
            unclosed = self._open[-1]
            closer = next(close for close, opener in _OPENERS.items() if opener == unclosed.symbol)
            raise self._tokens.error(unclosed.exits[0].start, f"this is never closed by `{closer}`")
        return self._code

    def _literal(self, symbol: str) -> bool:
        tokens, expects_term = self._tokens, self._context.has_value is False
        ahead = tokens.peek(3) if symbol == "^" else ""
        if "0" <= symbol <= "9":
            value = tokens.number()
        elif symbol == _CONTROL_CARET or (ahead[:2] == "^^" and (expects_term or ahead != "^^^")):
            tokens.at += 1 + (symbol == "^")
            value = code_of(tokens.character())
        elif expects_term and "A" <= ahead[1:2] <= "Z":
            tokens.at += 2
            value = ord(ahead[1]) - ord("@")
        else:
            return False
        self._emit(control.literal, value)
        self._context.has_value = True
        return True

    def _punctuation(self, symbol: str) -> bool:
        context = self._context
        if not (symbol in BINARY or symbol in PREFIX or symbol in (":", "@", ",", ESCAPE)):
            return False
        self._tokens.at += 1
        if symbol == ":":
            context.colon = True
        elif symbol == "@":
            context.at_sign = True
        elif symbol == ",":
            self._emit(control.comma)
            context.has_pre, context.has_value = context.has_value is not False, False
        elif symbol == ESCAPE:
            self._emit(control.discard)
            self._context = _Context()
        else:
            self._emit(control.operator, symbol)
            context.has_value = False
        return True

    def _structure(self, symbol: str) -> bool:
        if symbol not in "()<>;\"'":
            return False
        test = self._tokens.peek(2)
        self._tokens.at += 1
        if symbol not in "()'" and self._context.colon:
            raise self._error(f"`{symbol}` takes no colon")
        if symbol == "(":
            self._begin(symbol, control.open_parenthesis)
        elif symbol == ")":
            self._close_parenthesis()
        elif symbol == "<":
            self._loops.append(self._begin(symbol, control.start_loop))
        elif symbol == ">":
            self._emit(control.end_loop).target = self._innermost(symbol).index + 1
            self._end()
            self._loops.pop()
            self._context = _Context()
        elif symbol == ";":
            self._leave_loop()
        elif symbol == "'":
            self._end_conditional()
        elif test in TESTS:
            self._tokens.at += 1
            self._begin(symbol, control.test, test)
        else:
            known = ", ".join(TESTS)
            raise self._error(f"unknown test {quote(test)}; there are {known}, and '\"# for else")
        return True

    def _begin(self, symbol: str, action: Action, operand: Value = "") -> _Open:
        self._open.append(
            _Open(symbol, len(self._code), self._emit(action, operand), self._context)
        )
        self._context = _Context()
        return self._open[-1]

    def _innermost(self, closer: str) -> _Open:
        if not self._open:
            raise self._error(f"this `{closer}` closes nothing")
        if self._open[-1].symbol != _OPENERS[closer]:
            raise self._error(f"this `{closer}` comes inside an open `{self._open[-1].symbol}`")
        return self._open[-1]

    def _end(self) -> None:
        for jump in self._open.pop().exits:
            jump.target = len(self._code)

    def _close_parenthesis(self) -> None:
        inner, outer = self._context, self._innermost(")").outer
        self._emit(control.close_parenthesis)
        self._end()
        outer.colon |= inner.colon
        outer.at_sign |= inner.at_sign
        outer.has_pre |= inner.has_pre
        if inner.has_value is not False:
            outer.has_value = inner.has_value or outer.has_value or None
        self._context = outer

    def _leave_loop(self) -> None:
        if not self._loops:
            raise self._error("`;` is outside a loop")
        self._loops[-1].exits.append(self._emit(control.leave_loop))
        self._context = _Context()

    def _end_conditional(self) -> None:
        is_else = self._innermost("'").exits[0].action is control.jump
        if is_else or self._tokens.next_symbol() != '"' or self._tokens.peek(2) != '"#':
            self._end()
            return
        self._tokens.at += 2
        ending = self._open.pop()
        self._begin('"', control.jump)
        ending.exits[0].target = len(self._code)

    def _command(self) -> None:
        tokens, context = self._tokens, self._context
        name, command = self._find_command()
        register = tokens.register() if command.takes_register else ""
        is_code = name == "I" and context.has_value and not context.at_sign
        has_text = command.takes_text and not is_code
        text = tokens.text_argument(self._start, context.at_sign) if has_text else ""
        step = self._emit(insert_code if is_code else command.action, text)
        step.register = register
        if name == "S" and tokens.next_symbol() == ";":  # the loop asks, so failing is no error
            step.action = COMMANDS[":S"].action
        if name in "[]":  # the values pass by
            return
        keeps_pre = context.has_pre and not (command.takes_pair and context.has_value is not False)
        if not command.is_term:
            self._context = _Context()
        self._context.has_value = context.has_pre if name == "U" else command.yields
        if command.yields:
            self._context.has_pre = name == "H" or keeps_pre

    def _find_command(self) -> tuple[str, Command]:
        colon, pair = ":" * self._context.colon, self._tokens.peek(2)
        for name in (colon + pair, colon + pair[0], pair, pair[0]):
            if command := COMMANDS.get(name):
                if not (name.startswith(colon) or command.is_term):
                    raise self._error(f"{quote(name)} takes no colon")
                self._tokens.at += len(name.removeprefix(":"))
                return name, command
        raise self._unknown_command(pair if pair[0] in "EF" else pair[0])

    def _unknown_command(self, name: str) -> Error:
        from .hints import name_odd_character

        hint = "; it is no operator, and stands only in a number like 8#37" if name == "#" else ""
        return self._error(f"unknown command {quote(name)}{hint or name_odd_character(name)}")

    def _emit(self, action: Action, operand: Value = "") -> Instruction:
        step = Instruction(action, self._start, operand)
        step.end = self._tokens.at
        self._code.append(step)
        return step

    def _error(self, message: str) -> Error:
        return self._tokens.error(self._start, message)
