"""Boodew the slow way: every value is a string, scanned again each time it is run."""

import functools
import math
import operator
import re
from decimal import Decimal


class Failure(Exception):
    pass


class TooLong(Exception):
    pass


class Jump(Exception):
    def __init__(self, kind, value=None):
        self.kind, self.value = kind, value


def is_number(text):
    return re.fullmatch(r"\s*([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|[-+]?inf|NaN)\s*", text)


def number(text):
    if not is_number(text):
        raise Failure
    return float(text)


def show(value):
    if isinstance(value, bool):
        return str(value).lower()
    if not math.isfinite(value):
        return str(value).replace("nan", "NaN")
    return f"{Decimal(repr(value)):f}".removesuffix(".0")


def truth(text):
    return text not in ("", "false") and not (is_number(text) and float(text) == 0)


def equal(a, b):
    return float(a) == float(b) if is_number(a) and is_number(b) else a == b


NUMERIC = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


class Reference:
    def __init__(self):
        self.frames, self.output, self.steps = [{}], "", 0

    def run(self, text):
        return self.statements(text, 0)[0]

    def statements(self, text, at):
        """Run up to a `)` or the end. Return the value and the place after it."""
        result, words = "", []
        while True:
            char = text[at : at + 1]
            if char in ("", ")", ";", "\n"):
                result, words, at = self.call(*words) if words else result, [], at + 1
                if char in ("", ")"):
                    return result, at
            elif char == " ":
                at += 1
            elif char in "([":
                word, at = (self.statements if char == "(" else self.bracket)(text, at + 1)
                words.append(word)
            else:
                words.append(re.match(r"[^\s;()\[\]]+", text[at:])[0])
                at += len(words[-1])

    def bracket(self, text, at):
        result, depth = "", 1
        while True:
            if text.startswith("@(", at):
                piece, at = self.statements(text, at + 2)
            elif escape := re.match(r"@(@*.)", text[at:]):
                piece, at = escape[1], at + escape.end()
            else:
                piece, at = text[at], at + 1
                depth += (piece == "[") - (piece == "]")
                if depth == 0:
                    return result, at
            result += piece

    def holder(self, name):
        for frame in reversed(self.frames):
            if name in frame:
                return frame
        raise Failure

    def passes(self, names, condition, body):
        result = "false"
        for binding in names:
            self.frames[-1].update(binding)
            try:
                if not truth(self.run(condition)):
                    break
                result = self.run(body)
            except Jump as jump:
                if jump.kind == "break":
                    break
                if jump.kind != "continue":
                    raise
        return result

    def returning(self, body):
        try:
            return self.run(body)
        except Jump as jump:
            if jump.kind != "return":
                raise
            return jump.value

    def call(self, head, *rest):
        self.steps += 1
        if self.steps > 5000 or len(self.frames) > 15 or sum(map(len, rest)) > 5000:
            raise TooLong
        match head, *rest:
            case "+" | "*", _, *_:
                return show(functools.reduce(NUMERIC[head], map(number, rest)))
            case name, a, b if name in NUMERIC:
                return show(NUMERIC[name](number(a), number(b)))
            case "==" | "!=", a, b:
                return show(equal(a, b) == (head == "=="))
            case "+" | "*", *_:
                return "0" if head == "+" else "1"
            case "not", a:
                return show(not truth(a))
            case "..", *_:
                return "".join(rest)
            case "^", a:
                return a
            case "echo", a:
                self.output += a + "\n"
                return a
            case "$", name:
                return self.holder(name)[name]
            case "var" | "set", name, value:
                (self.frames[-1] if head == "var" else self.holder(name))[name] = value
                return value
            case "?", condition, then, *otherwise:
                return self.run(then if truth(condition) else [*otherwise, "false"][0])
            case "loop", name, count, body:
                counters = range(int(min(max(0, number(count)), 9999)))
                return self.passes(({name: str(n)} for n in counters), "1", body)
            case "while", condition, body:
                return self.passes(iter(dict, None), condition, body)
            case "do", body:
                return self.returning(body)
            case "break" | "continue" | "return", *_:
                raise Jump(head, *rest)
        if head in NUMERIC or head in ("^", "==", "!="):  # with a wrong number of arguments
            raise Failure
        if re.fullmatch(r"[^\s;()\[\]]+", head):
            return head
        self.frames.append({str(n): value for n, value in enumerate(rest)})
        try:
            return self.returning(head)
        finally:
            self.frames.pop()
