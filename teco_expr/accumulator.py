"""Holds an expression while it is evaluated: two values, and the operators that wait."""

from .errors import quote
from .operators import BINARY, PREFIX, Operation
from .values import LARGEST, SMALLEST, Fault, Value, number, wrap

Pending = tuple[str, int]
"""An operator and its offset."""


class Accumulator:
    """The state of an expression: the pre- and post-comma values, and any waiting operators.

    Only `number` and `calculate` may look into a value. The compiler overrides those two, and so
    can run all other methods on the names of variables in place of values.
    """

    __slots__ = ("has_comma", "operator", "post", "pre", "prefixes")

    def __init__(self) -> None:
        self.pre: Value | None = None
        self.post: Value | None = None
        self.has_comma = False
        self.operator: Pending | None = None
        self.prefixes: list[Pending] = []

    def __str__(self) -> str:
        pre, post = ("" if value is None else value for value in (self.pre, self.post))
        return f"{pre},{post}" if self.has_comma and not self.is_empty else f"{post}"

    @property
    def is_empty(self) -> bool:
        return self.pre is None and self.post is None

    @property
    def has_value(self) -> bool:
        """Whether there is a post-comma value, with no operator waiting for a term."""
        return self.post is not None and not self.operator and not self.prefixes

    def fresh(self) -> "Accumulator":
        """Return an empty accumulator of the same kind."""
        return Accumulator()

    def copy_from(self, other: "Accumulator") -> "Accumulator":
        self.pre, self.post, self.has_comma = other.pre, other.post, other.has_comma
        self.operator, self.prefixes = other.operator, [*other.prefixes]
        return self

    def number(self, value: Value) -> Value:
        return number(value)

    def calculate(self, operation: Operation, offset: int, left: Value, right: Value) -> Value:
        """Apply the operation that stands at `offset`."""
        if type(left) is str or type(right) is str:
            left, right = number(left), number(right)
        try:
            result = operation.apply(left, right)
        except Fault as fault:
            raise Fault(fault.message, offset) from None
        return result if SMALLEST <= result <= LARGEST else wrap(result)

    def add_term(self, value: Value) -> None:
        """Apply any waiting operators to a term, and make the result the post-comma value."""
        while self.prefixes:
            symbol, offset = self.prefixes.pop()
            value = self.calculate(PREFIX[symbol], offset, 0, value)
        if self.operator and self.post is not None:
            (symbol, offset), self.operator = self.operator, None
            value = self.calculate(BINARY[symbol], offset, self.post, value)
        self.post = value

    def add_operator(self, symbol: str, offset: int) -> None:
        if self.has_value and symbol in BINARY:
            self.operator = (symbol, offset)
        elif symbol in PREFIX:
            self.prefixes.append((symbol, offset))
        else:
            raise Fault(f"{quote(symbol)} needs a value before it")

    def add_comma(self) -> None:
        self._finish_expression()
        self.pre, self.post, self.has_comma = self.post, None, True

    def add_results(self, inner: "Accumulator") -> None:
        """Merge in the values left by parentheses or a macro. An absent one changes nothing."""
        inner.require_complete()
        if inner.post is not None:
            self.add_term(inner.post)
        if inner.pre is not None:
            self.pre = inner.pre
        self.has_comma = self.has_comma or inner.has_comma

    def require_complete(self) -> None:
        if self.operator or self.prefixes:
            symbol, offset = self.operator or self.prefixes[-1]
            raise Fault(f"{quote(symbol)} needs a value after it", offset)

    def take(self) -> tuple[Value | None, Value | None]:
        """Take both arguments."""
        if self.operator or self.prefixes:
            self._finish_expression()
        both = self.pre, self.post
        self.pre, self.post, self.has_comma = None, None, False
        return both

    def take_one(self) -> Value | None:
        pre, post = self.take()
        if pre is not None:
            raise Fault("this command takes one argument, but there is another before a comma")
        return post

    def take_count(self, default: int) -> Value:
        post = self.take_one()
        return default if post is None else self.number(post)

    def take_post(self) -> Value | None:
        """Take the post-comma argument alone."""
        self._finish_expression()
        post, self.post = self.post, None
        return post

    def take_post_for_term(self) -> Value | None:
        """Take the argument of a command that yields a value, such as `:Gq`.

        After an operator, as in `1+:GA`, the command is the operand and has no argument.
        """
        return None if self.operator else self.take_post()

    def take_for_term(self) -> tuple[Value | None, Value | None]:
        """Take both arguments of a command that yields. With no post-comma one, it has neither."""
        post = self.take_post_for_term()
        return (None, None) if post is None else (self.take()[0], post)

    def _finish_expression(self) -> None:
        if self.prefixes and not self.operator and self.prefixes[-1][0] == "-":
            self.add_term(1)  # a lone minus is -1
        self.require_complete()
