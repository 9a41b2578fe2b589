"""TECO as its manual has it: a character at a time, with nothing scanned ahead or kept.

It shares no code with the package. Like TECO, it skips by counting brackets, so texts and comments
must hold none. It takes programs to be free of syntax errors.
"""

import re

ESC = "\x1b"
TESTS = {
    **dict.fromkeys("E=", lambda n: n == 0),
    **dict.fromkeys("G>", lambda n: n > 0),
    **dict.fromkeys("L<", lambda n: n < 0),
    "N": lambda n: n != 0,
    "A": lambda n: 0 <= n < 0x110000 and chr(n).isalpha(),
    "D": lambda n: n in b"0123456789" if 0 <= n < 256 else False,
}
ARITHMETIC = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1),
    "&": lambda a, b: a & b,
    "|": lambda a, b: a | b,
    "^": lambda a, b: a ^ b,
}
SIGNS = {"+": lambda n: n, "-": lambda n: -n, "~": lambda n: -n - 1}


class Failure(Exception):
    """`offsets` has the fault's place in its own text, and then those of the calls around it."""

    def __init__(self, words, offset=None):
        self.words = words
        self.offset = offset
        self.offsets = []
        self.text = None


class TooBig(Exception):
    """The run takes too long, or too much room, for a test."""


def require(condition, words, offset=None):
    if not condition:
        raise Failure(words, offset)


def to_64_bits(n):
    return (n + 2**63) % 2**64 - 2**63


def integer(value):
    require(value is not None, "needs a value")
    if isinstance(value, int):
        return value
    found = re.fullmatch(r"[ \t\r\n]*([-+~]*)([0-9]+)[ \t\r\n]*", value)
    require(found and int(found[2]) < 2**64, "not a number")
    n = int(found[2])
    for sign in found[1][::-1]:
        n = SIGNS[sign](n)
    return to_64_bits(n)


class Level:
    """The arguments inside one pair of parentheses."""

    def __init__(self):
        self.m = self.n = self.operator = None
        self.signs = []
        self.modifiers = set()

    def has_value(self):
        return self.n is not None and not self.operator and not self.signs

    def term(self, value):
        while self.signs:
            value = to_64_bits(SIGNS[self.signs.pop()[0]](integer(value)))
        if self.operator:
            symbol, offset = self.operator
            left, right = integer(self.n), integer(value)
            require(symbol != "/" or right, "division by zero", offset)
            value, self.operator = to_64_bits(ARITHMETIC[symbol](left, right)), None
        self.n = value

    def end(self):
        if waiting := self.operator or (self.signs and self.signs[-1]):
            raise Failure("needs a value after it", waiting[1])

    def post(self):
        if not self.operator and self.signs and self.signs[-1][0] == "-":
            self.term(1)
        self.end()
        n, self.n = self.n, None
        return n

    def both(self):
        n = self.post()
        m, self.m = self.m, None
        return m, n

    def one(self, default):
        m, n = self.both()
        require(m is None, "takes one argument")
        return default if n is None else integer(n)

    def post_unless_term(self):
        return None if self.operator else self.post()

    def both_unless_term(self):
        n = self.post_unless_term()
        return (None, None) if n is None else (self.both()[0], n)

    def receive(self, inner):
        inner.end()
        if inner.n is not None:
            self.term(inner.n)
        if inner.m is not None:
            self.m = inner.m


class Teco:
    def __init__(self, buffer):
        self.buffer, self.point, self.output = buffer, 0, ""
        self.registers, self.stack, self.failed = {}, [], False
        self.steps = self.depth = 0

    def get(self, name):
        return self.registers.get(name, 0)

    def position(self, n):
        require(0 <= n <= len(self.buffer), "outside the buffer")
        return n

    def line(self, n):
        starts = [0, *(at + 1 for at, char in enumerate(self.buffer) if char == "\n")]
        wanted = max(self.buffer.count("\n", 0, self.point) + n, 0)
        return starts[wanted] if wanted < len(starts) else len(self.buffer)

    def line_end(self, n):
        ends = [0, *(end.start() for end in re.finditer("\r?\n", self.buffer)), len(self.buffer)]
        end = ends[min(max(self.buffer.count("\n", 0, self.point) + n, 0), len(ends) - 1)]
        return max(end, self.point) if n > 0 else end

    def span(self, m, n, colon=False):
        if m is None:
            reach = self.line_end if colon else self.line
            return sorted([self.point, reach(1 if n is None else integer(n))])
        start, end = self.position(integer(m)), self.position(integer(n))
        require(start <= end, "ends before it starts")
        return start, end

    def part(self, m, n, colon=False):
        return self.buffer[slice(*self.span(m, n, colon))]

    def replace(self, start, end, text):
        self.buffer, self.point = self.buffer[:start] + text + self.buffer[end:], start + len(text)

    def insert(self, text, times=1):
        if len(self.buffer) + len(text) * times > 5000 or times > 5000:
            raise TooBig
        self.replace(self.point, self.point, text * times)
        self.registers["..L"] = len(text) * times

    def search(self, n, text, new=None):
        text = self.registers["..S"] = text or str(self.registers.get("..S", ""))
        require(text and n, "search")
        at = self.point
        for _ in range(abs(n)):
            at = self.buffer.find(text, at) if n > 0 else self.buffer.rfind(text, 0, at)
            self.failed = at < 0
            if self.failed:
                return 0
            at += len(text) if n > 0 else 0
        self.point, self.registers["..L"] = at, len(text)
        if new is not None:
            start = at - len(text) if n > 0 else at
            self.replace(start, start + len(text), "")
            self.insert(new)
            self.point = self.point if n > 0 else start
        return -1


class Run:
    """One run of a program or a macro."""

    def __init__(self, teco, text):
        self.teco, self.text, self.at = teco, text, 0
        self.level, self.outer, self.loops = Level(), [], []

    def go(self):
        try:
            while self.at < len(self.text):
                start = self.start = self.at
                self.teco.steps += 1
                if self.teco.steps > 20_000 or self.teco.depth > 50:
                    raise TooBig
                self.step(self.read().upper())
            self.level.end()
        except Failure as failure:
            failure.text = failure.text or self.text
            failure.offsets.append(start if failure.offset is None else failure.offset)
            failure.offset = None
            raise
        return self.level

    def read(self):
        self.at += 1
        return self.text[self.at - 1]

    def accept(self, pattern):
        found = re.compile(pattern).match(self.text, self.at)
        self.at = found.end() if found else self.at
        return found and found[0]

    def register(self):
        return self.accept(r"\.{0,2}\w").upper()

    def string(self, modifiers):
        delimiter, text = self.read() if "@" in modifiers else ESC, ""
        while (char := self.read()) != delimiter:
            text += char
        return text

    def skip(self, opener, closer):
        depth = 1
        while depth:
            char = self.read()
            depth += (char == opener) - (char == closer)
            self.at += char == '"'

    def step(self, char):
        level, teco = self.level, self.teco
        if char in " \r\n":
            pass
        elif char == "!":
            self.accept("[^!]*!")
        elif char.isdigit():
            level.term(to_64_bits(int(char + self.accept("[0-9]*"))))
        elif char == "^" and self.accept(r"\^(?!\^)" if level.has_value() else r"\^"):
            level.term(ord(self.read()))
        elif char == "^" and not level.has_value() and (letter := self.accept("[A-Za-z]")):
            level.term(ord(letter) % 32)
        elif char in ARITHMETIC and level.has_value():
            level.operator = char, self.start
        elif char in ARITHMETIC or char in SIGNS:
            require(char in SIGNS, "needs a value before it")
            level.signs.append((char, self.start))
        elif char in ":@":
            level.modifiers.add(char)
        elif char == ",":
            level.m = level.post()
        elif char == "(":
            self.outer.append(level)
            self.level = Level()
        elif char == ")":
            self.level = self.outer.pop()
            self.level.modifiers |= level.modifiers
            self.level.receive(level)
        elif char == "'":
            if self.accept(r'\s*"#'):
                self.skip('"', "'")
        elif char == "Q":
            level.term(teco.get(self.register()))
        elif char == "%":
            name = self.register()
            teco.registers[name] = to_64_bits(integer(teco.get(name)) + 1)
            level.term(teco.get(name))
        elif char in ".BZH":
            level.term({".": teco.point, "B": 0}.get(char, len(teco.buffer)))
            level.m = 0 if char == "H" else level.m
        elif char == "[":
            teco.stack.append(teco.get(self.register()))
        elif char == "]":
            require(teco.stack, "nothing has been pushed")
            teco.registers[self.register()] = teco.stack.pop()
        else:
            modifiers, level.modifiers = level.modifiers, set()
            (self.control if char in '<>;"M' else self.command)(char, modifiers)

    def control(self, char, modifiers):
        level, teco = self.level, self.teco
        if char == "<":
            passes = level.one(float("inf"))
            if passes > 0:
                self.loops.append([passes, self.at, len(self.outer)])
            else:
                self.skip("<", ">")
        elif char == ">":
            level.end()
            level.both()
            self.loops[-1][0] -= 1
            if self.loops[-1][0]:
                self.at = self.loops[-1][1]
            else:
                self.loops.pop()
        elif char == ";":
            n = level.one(None)
            if teco.failed if n is None else n == 0 if "@" in modifiers else n >= 0:
                del self.outer[self.loops.pop()[2] :]
                self.skip("<", ">")
        elif char == '"':
            if not TESTS[self.read().upper()](integer(level.post())):
                self.skip('"', "'")
                self.accept(r'\s*"#')
        else:
            m, n = (None, None) if level.operator else level.both()
            text, before = teco.get(self.register()), {q: teco.get(q) for q in ["..X", "..Y"]}
            require(isinstance(text, str), "holds a number")
            teco.registers.update({"..X": 0 if m is None else m, "..Y": 0 if n is None else n})
            teco.depth += 1
            try:
                inner = Run(teco, text).go()
            finally:
                teco.registers.update(before)
                teco.depth -= 1
            level.receive(inner)

    def command(self, char, modifiers):
        level, teco = self.level, self.teco
        name = ":" * (":" in modifiers) + char
        if name in ("X", ":I") and self.accept(r"\*"):
            name += "*"
        if char == "F":
            name += self.read()
        match name:
            case "W" | "\x1b":
                level.end()
                level.both()
            case "U":
                m, n = level.both()
                require(n is not None, "needs a value")
                teco.registers[self.register()], level.n = n, m
            case "=" | ":=":
                m, n = level.both()
                require(n is not None, "needs a value")
                teco.output += ("" if m is None else f"{m},") + f"{n}" + "\n" * (name == "=")
            case "FT":
                level.both()
                teco.output += self.string(modifiers)
            case "J":
                teco.point = teco.position(level.one(0))
            case "C" | "R":
                teco.point = teco.position(teco.point + level.one(1) * (1 if name == "C" else -1))
            case "L":
                teco.point = teco.line(level.one(1))
            case ":L":
                teco.point = teco.line_end(level.one(1))
            case "D":
                teco.replace(*sorted([teco.point, teco.position(teco.point + level.one(1))]), "")
            case "K" | ":K":
                teco.replace(*teco.span(*level.both(), name == ":K"), "")
            case "T" | ":T":
                teco.output += teco.part(*level.both(), name == ":T")
            case "I":
                text = "" if level.has_value() and not modifiers else self.string(modifiers)
                m, n = level.both()
                if text or n is None:
                    teco.insert(text)
                    return
                if isinstance(n, int):
                    require(0 <= n < 0xD800 or 0xE000 <= n < 0x110000, "not the code")
                times = 1 if m is None else integer(m)
                require(times >= 0, "copies")
                teco.insert(chr(n) if isinstance(n, int) else n, times)
            case "G" | ":G":
                m, n = level.both() if name == "G" else level.both_unless_term()
                text = str(teco.get(self.register()))
                if n is not None and (m is not None or name == ":G"):
                    ends = (integer(n), integer(n) + 1) if m is None else (integer(m), integer(n))
                    require(0 <= ends[0] <= ends[1] <= len(text), "outside the register")
                    text = ord(text[ends[0]]) if m is None else text[slice(*ends)]
                (teco.insert if name == "G" else level.term)(text)
            case ":I":
                level.both()
                register = self.register()
                teco.registers[register] = self.string(modifiers)
            case ":I*":
                level.term(self.string(modifiers))
            case "X":
                old = teco.get(register := self.register())
                kept = old if "@" in modifiers and isinstance(old, str) else ""
                teco.registers[register] = kept + teco.part(*level.both())
            case "X*":
                level.term(teco.part(*level.both_unless_term()))
            case "A":
                m, n = level.both_unless_term()
                at = teco.point + (1 if n is None else integer(n))
                require(0 < at <= len(teco.buffer) or m is not None, "outside the buffer")
                level.term(ord(teco.buffer[at - 1]) if 0 < at <= len(teco.buffer) else m)
            case "\\":
                if (n := level.post_unless_term()) is not None:
                    level.term(str(integer(n)))
                    return
                found = re.match(r"[ \t]*[-+]?[0-9]+", teco.buffer[teco.point :])
                require(found, "number")
                n, teco.point = integer(found[0]), teco.point + found.end()
                level.term(n)
            case "S" | ":S" | "FS" | ":FS":
                texts = [self.string(modifiers)]
                if char == "F":
                    self.at -= "@" in modifiers  # one delimiter stands between the two
                    texts.append(self.string(modifiers))
                if ":" in name or self.text[self.at :].lstrip().startswith(";"):
                    n = level.post_unless_term()
                    level.term(teco.search(1 if n is None else integer(n), *texts))
                else:
                    require(teco.search(level.one(1), *texts), "search failed")
            case _:
                raise AssertionError(f"a syntax error at {self.start} in {self.text!r}")
