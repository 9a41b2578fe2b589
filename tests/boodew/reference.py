"""Boodew the slow way: code is scanned again each time it is run."""

import functools
import re

from tests.boodew.reference_values import (
    NUMERIC,
    PLAIN,
    WORD,
    Failure,
    TooLong,
    items,
    need,
    number,
    rank,
    show,
    text,
    truth,
    whole,
)

_IN_BRACKETS = re.compile(r"@(@*.)|([^@\[\]]+)")  # an escape, or text with nothing special


class Jump(Exception):
    def __init__(self, kind, value=""):
        self.kind, self.value = kind, value


class Reference:
    def __init__(self):
        self.frames, self.output, self.steps = [{}], "", 0
        self.arguments = [()]

    def run(self, body):
        return self.statements(body, 0)[0] if isinstance(body, str) else body

    def statements(self, code, at):
        """Run up to a `)` or the end. Return the value and the place after it."""
        result, words = "", []
        while True:
            char = code[at : at + 1]
            if char in ("", ")", ";", "\n"):
                result, words, at = self.call(*words) if words else result, [], at + 1
                if char in ("", ")"):
                    return result, at
            elif char == " ":
                at += 1
            elif char in "([":
                word, at = (self.statements if char == "(" else self.bracket)(code, at + 1)
                words.append(word)
            else:
                words.append(re.match(WORD, code[at:])[0])
                at += len(words[-1])

    def bracket(self, code, at):
        result, depth = "", 1
        while True:
            if code.startswith("@(", at):
                piece, at = self.statements(code, at + 2)
            elif plain := _IN_BRACKETS.match(code, at):
                piece, at = plain[plain.lastindex], plain.end()
            else:
                piece, at = code[at], at + 1
                depth += (piece == "[") - (piece == "]")
                if depth == 0:
                    return result, at
            result += text(piece)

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

    def attempt(self, body, name, handler):
        try:
            return self.run(body)
        except Failure:
            self.frames[-1][name] = "message"  # its wording is tested elsewhere
        return self.run(handler)

    def call(self, head, *rest):
        self.steps += 1
        if self.steps > 5000 or len(self.frames) > 15 or sum(map(len, rest)) > 2000:
            raise TooLong
        if not isinstance(head, str):
            return head
        if head in NUMERIC or head in PLAIN:
            if not rest and head.isalpha() and head not in ("list", "and", "or", "not", "len"):
                return head
            if head in ("min", "max") and len(rest) == 1 and isinstance(rest[0], tuple):
                rest = rest[0]
            try:
                return show(
                    NUMERIC[head](*map(number, rest)) if head in NUMERIC else PLAIN[head](*rest)
                )
            except TypeError:  # a wrong number of arguments
                raise Failure from None
        match head, *rest:
            case "echo", *_:
                self.output += " ".join(map(text, rest)) + "\n"
                return rest[0]
            case "$", name:
                return self.holder(name)[name]
            case "var" | "set", name, value:
                (self.frames[-1] if head == "var" else self.holder(name))[name] = value
                return value
            case "incr", name, *step:
                return self.call("set", name, self.call("+", self.call("$", name), *step or "1"))
            case "params", *names:
                need(len(names) == len(self.arguments[-1]))
                self.frames[-1].update(zip(names, self.arguments[-1], strict=True))
                return ""
            case "cond", test, body, *more:
                if truth(self.run(test)):
                    return self.run(body)
                return self.call("cond", *more) if more[1:] else self.run([*more, "false"][0])
            case "all" | "any", *bodies:
                return show({"all": all, "any": any}[head](truth(self.run(b)) for b in bodies))
            case "defined", name:
                return show(any(name in frame for frame in self.frames))
            case "args", start:
                return self.arguments[-1][whole(start) :]
            case "?", condition, then, *otherwise:
                return self.run(then if truth(condition) else [*otherwise, "false"][0])
            case "loop", name, count, body:
                counters = range(int(min(max(0, number(count)), 9999)))
                return self.passes(({name: str(n)} for n in counters), "1", body)
            case "each", name, values, body:
                return self.passes(({name: item} for item in items(values)), "1", body)
            case "while", condition, body:
                return self.passes(iter(dict, None), condition, body)
            case "do", body:
                return self.returning(body)
            case "try", body, name, handler:
                return self.attempt(body, name, handler)
            case "break" | "continue" | "return", *_:
                raise Jump(head, *rest)
            case "map", values, function:
                return tuple([self.call(function, item) for item in items(values)])
            case "filter", values, function:
                return tuple([item for item in items(values) if truth(self.call(function, item))])
            case "fold", values, start, function:
                return functools.reduce(
                    functools.partial(self.call, function), items(values), start
                )
            case "sort", values, *key:
                return tuple(sorted(items(values), key=lambda v: rank(self.call(*key or "^", v))))
        if re.fullmatch(WORD, head):
            return head
        self.frames.append({str(n): value for n, value in enumerate(rest)})
        self.arguments.append(rest)
        try:
            return self.returning(head)
        finally:
            self.frames.pop()
            self.arguments.pop()
