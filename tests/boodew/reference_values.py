"""The values of the reference evaluator, and its builtins that run no code.

A value is a string, a tuple or a dict, and every change is a copy.
"""

import functools
import math
import operator
import re
from decimal import ROUND_HALF_UP, Context, Decimal


class Failure(Exception):
    pass


class TooLong(Exception):
    pass


WORD = r"[^\s;()\[\]]+"


def need(condition):
    if not condition:
        raise Failure


def is_number(value):
    pattern = r"\s*([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|[-+]?inf|NaN|nan)\s*"
    if isinstance(value, str) and re.match(r"\s*[-+]?0[xX]", value):
        raise TooLong  # hexadecimal is tested elsewhere
    return isinstance(value, str) and bool(re.fullmatch(pattern, value))


def number(value):
    need(is_number(value))
    return float(value)


def whole(value, least=0):
    need(number(value).is_integer() and number(value) >= least)
    return int(number(value))


def size(count):
    if count > 100:
        raise TooLong
    return count


def show(value):
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float):
        return value
    if not math.isfinite(value):
        return str(value).replace("nan", "NaN")
    return f"{Decimal(repr(value + 0.0)):f}".removesuffix(".0")


def text(value):
    if isinstance(value, str):
        return value
    parts = value if isinstance(value, tuple) else sum(value.items(), ()) or [""]
    words = [
        f"[{p}]" if isinstance(p, str) and not re.fullmatch(WORD, p) else text(p) for p in parts
    ]
    result = " ".join(["(list" if isinstance(value, tuple) else "(dict", *words]) + ")"
    if len(result) > 2000 or any(isinstance(p, str) and re.search(r"[@\[\]]", p) for p in parts):
        raise TooLong  # escapes are tested elsewhere
    return result


def truth(value):
    return value not in ("", "false") and not (is_number(value) and float(value) == 0)


def equal(a, b):
    return float(a) == float(b) if is_number(a) and is_number(b) else text(a) == text(b)


def items(value):
    need(isinstance(value, tuple))
    return value


def entries(value):
    need(isinstance(value, dict) or value == "")
    return value or {}


def sequence(value):
    need(not isinstance(value, dict))
    return value


def at(value, position):
    need(whole(position) < len(sequence(value)))
    return value[whole(position)]


def get(dictionary, key, default=None):
    need(text(key) in entries(dictionary) or default is not None)
    return entries(dictionary).get(text(key), default)


def put(container, key, value):
    if not isinstance(container, tuple):
        return {**entries(container), text(key): value}
    at(container, key)
    return (*container[: whole(key)], value, *container[whole(key) + 1 :])


def insert(values, position, item):
    need(whole(position) <= len(items(values)))
    return (*values[: whole(position)], item, *values[whole(position) :])


def remove(container, key):
    if not isinstance(container, tuple):
        return {k: value for k, value in entries(container).items() if k != text(key)}
    at(container, key)
    return container[: whole(key)] + container[whole(key) + 1 :]


def inner(data, key, default=None):
    return at(data, key) if isinstance(data, tuple) else get(data, key, default)


def put_in(data, key, *rest):
    return put(data, key, put_in(inner(data, key, ""), *rest) if rest[1:] else rest[0])


def make_dict(first, *rest):
    need(len(rest) % 2 or (first, *rest) == ("",))
    return dict(zip(map(text, (first, *rest)[::2]), rest[::2], strict=False))


def make_range(a, b=None):
    start, stop = (whole(end, -math.inf) for end in (("0", a) if b is None else (a, b)))
    return tuple(show(start + step) for step in range(size(stop - start)))


def find(value, item):
    if isinstance(sequence(value), str):
        return value.find(text(item))
    return next((position for position, other in enumerate(value) if equal(other, item)), -1)


def replace(value, old, new):
    need(old != "")
    return text(new).join(text(value).split(text(old)))


def rank(value):
    if isinstance(value, tuple):
        return 1, "(list", [rank(item) for item in value]
    return (
        (0, float(value)) if is_number(value) and float(value) == float(value) else (1, text(value))
    )


def printf(template, *values):
    fields = re.findall(r"%([-0]?)(\d*)(\.\d)?([sdxfeg])", template)
    need(len(fields) == len(values))
    for (flag, width, places, letter), value in zip(fields, values, strict=True):
        if letter == "s" or not math.isfinite(number(value)):
            piece = text(value) if letter == "s" else show(number(value))
        else:
            real = int(number(value)) if letter in "dx" else number(value)
            piece = format(real, f"0{width}{places}{letter}" if flag == "0" else places + letter)
        piece = (piece.ljust if flag == "-" else piece.rjust)(int(width or 0))
        template = template.replace(f"%{flag}{width}{places}{letter}", piece, 1)
    return template


def rounded(function):
    return lambda x: function(x) if math.isfinite(x) else x


def extreme(function):
    return lambda x, *more: math.nan if any(n != n for n in (x, *more)) else function((x, *more))


def checked(function):
    """What is out of a function's domain or range is tested elsewhere."""

    def call(*numbers):
        try:
            return function(*numbers)
        except (ArithmeticError, ValueError):
            raise TooLong from None

    return call


NUMERIC = {
    "+": lambda *terms: functools.reduce(operator.add, terms) if terms else 0,
    "*": lambda *factors: math.prod(factors),
    "-": lambda a, b=None: 0 - a if b is None else a - b,
    "/": checked(operator.truediv),
    "%": checked(lambda a, b: math.fmod(a, b) or 0),
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "abs": abs,
    "int": rounded(int),
    "floor": rounded(math.floor),
    "ceil": rounded(math.ceil),
    "round": rounded(lambda x: int(Context(400, ROUND_HALF_UP).to_integral_value(Decimal(x)))),
    "min": extreme(min),
    "max": extreme(max),
    **{name: checked(getattr(math, name)) for name in ["sqrt", "pow", "exp", "log"]},
    **{name: checked(getattr(math, name)) for name in ["sin", "cos", "atan2"]},
}

PLAIN = {
    "==": equal,
    "!=": lambda a, b: not equal(a, b),
    "not": lambda a: not truth(a),
    "and": lambda *values: all(map(truth, values)),
    "or": lambda *values: any(map(truth, values)),
    "^": lambda a: a,
    "pick": lambda condition, a, b: a if truth(condition) else b,
    "error": lambda message: need(False),
    "..": lambda *values: "".join(map(text, values)),
    "format": printf,
    "replace": replace,
    "trim": lambda a: text(a).strip(),
    "upper": lambda a: text(a).upper(),
    "lower": lambda a: text(a).lower(),
    "same": lambda a, b: text(a) == text(b),
    "compare": lambda a, b: 0 if text(a) == text(b) else -1 if text(a) < text(b) else 1,
    "is-number": is_number,
    "split": lambda a: tuple(text(a).split()),
    "join": lambda a, separator=" ": text(separator).join(map(text, items(a))),
    "list": lambda *values: values,
    "range": make_range,
    "repeat": lambda count, value: (value,) * size(whole(count)),
    "len": len,
    "at": at,
    "slice": lambda a, start, stop="1e9": sequence(a)[whole(start) : whole(stop)],
    "append": lambda a, *more: items(a) + more,
    "concat": lambda a, *more: sum(map(items, more), items(a)),
    "reverse": lambda a: sequence(a)[::-1],
    "find": find,
    "dict": make_dict,
    "get": get,
    "has": lambda a, key: text(key) in entries(a),
    "put": put,
    "remove": remove,
    "insert": insert,
    "last": lambda a: at(a, str(len(a) - 1)),
    "get-in": lambda a, *keys: functools.reduce(inner, keys, a),
    "put-in": put_in,
    "ord": lambda a: ord(text(a)),
    "keys": lambda a: tuple(entries(a)),
}
