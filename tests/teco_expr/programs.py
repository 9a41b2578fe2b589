"""Random programs, most of which run for a while before they end or fail."""

BUFFERS = ["foo 12\r\n-3 bar\nfoo\n", "caf\xe9 foo\n7\n", "\u0161 foo\n\U0001f600 12 o\n"]

NUMBERS = ["QA", "QB", "QA", "QB", "%A", "%B", "1", "2", "3", "7", "Q..Y", "Q..X", "Q..L", "^^a"]
RARE_TERMS = [
    *["9223372036854775807", "-9223372036854775808", "0", "-QA", "~QB", "QS", "QT", ".", "Z"],
    *["(0,1A)", "(QS,9A)", "(@:S/o/)", "(-@:S/o/)", "(QA\\)", "@:I*/~5/", "(0:GS)", "(^O)"],
    *["(QA,QB)", "(,)", "(1,)", "H", "(X*)", ":GT", "A", "\\", "^^\r"],
]
AFTER_A_VALUE = [
    *["UA", "UB", "UA", "UB", "UT", "U..Y", "=", ":=", "W", "\x1b", " ", " ", ",", "\\UT", "UA UB"],
    *["&63+48I", "&3,65I", "&1J", "&1L", "&1XT", "&1@XT", "&1,2GS", "&1,(QA&1+1):GS="],
]
COMMANDS = [
    *["W @I/o\r\n/", "W @I/\u20ac/", "W Io 5\x1b", "W GS", "W GT", "W 0,1T", "W J", "W ZJ", "W K"],
    *["W @FT/x/", "[A", "[A %A ]A", "[T ]B", "@:IT/41/", "@:IT/x/", "W @S/o/", "W @XT", "W L"],
    *["C", "R", "D", "-D", "T", "-", "+", "*", "QS,QT@I//", "! note !", "\r\n", "\r", "\n"],
    *["W :L", "W QA&3-1:L", "W :K", "W 0:K", "W QB&3-1:T", "W FSo\x1boo\x1b", "W -@:FS/o/0/"],
    *["W J <@:FS/o/0o/;>", "W 2<@FS/f//; GT %A>", "W J <@:FS///; GA %A>", "W 2@:FS/o/\u20ac/"],
]
# These are well formed whether or not a value comes before them.
TWO_WAYS = ["I B\x1b", "I Z=\x1b", "^Z", "^B", "^QA", "^^^B", "^Z UA", "UB I 5\x1b"]


def term(rng, depth, macros):
    roll = rng.random()
    if roll < 0.12 and depth:
        return f"({expression(rng, depth - 1, macros)})"
    if roll < 0.15:
        return f"(%C&1\"E {rng.choice(NUMBERS)} '\"# {rng.choice(['QS', 'QT', 'QA,3'])} ')"
    if roll < 0.22 and macros:
        return rng.choice(["M{}", "(QA M{})", "(QB,2M{})", "(QS M{})"]).format(rng.choice(macros))
    return rng.choice(RARE_TERMS if roll > 0.85 else NUMBERS)


def expression(rng, depth, macros):
    text = term(rng, depth, macros)
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        text += rng.choice([*"++--**/&|", "^ ", ","]) + term(rng, depth, macros)
    return text + " "


def statement(rng, depth, macros, in_loop):
    def inner(in_loop=in_loop):
        return block(rng, depth - 1, macros, in_loop)

    value, roll = expression(rng, depth, macros), rng.random()
    if roll < 0.2 and depth:
        condition = rng.choice([value, f"{value}&1", "%C&1", "%C-4"])
        otherwise = rng.choice(["", f"\"# {inner()} '"])
        after = rng.choice(["", "", "", *TWO_WAYS])
        return f"{condition}\"{rng.choice('ENGLEN=<>AD')} {inner()} '{otherwise} {after}"
    if roll < 0.3 and depth:
        start = rng.choice(["W 3<", "W 2<", "W QA&3<", "W 0<", "W <%D&3@; ", "W <@:S/o/; "])
        return f"{start}{inner(True)}>"
    if roll < 0.33 and depth:
        return f"{rng.choice(['', '', '1+', '5,'])}({inner()})"
    if roll < 0.38 and in_loop:
        return rng.choice([f"W ({value})&3-3;", "W QA&7@;", "W ;", "W @S/o/;", f"{value};"])
    if roll < 0.48 and macros:
        after = rng.choice(["", "", "W", "&63+48I", *TWO_WAYS])
        return f"{rng.choice(['', value])}M{rng.choice(macros)} {after}"
    if roll < 0.5:
        return rng.choice(["W 97MU I", "W %C&1\"E @' I/x\x1b B/1\x1b", "W QG UF", "W QU UG"])
    return rng.choice(COMMANDS) if roll < 0.62 else value + rng.choice(AFTER_A_VALUE)


def block(rng, depth, macros, in_loop=False):
    return " ".join(statement(rng, depth, macros, in_loop) for _ in range(rng.randint(1, 3)))


def random_case(rng):
    """Return a buffer, registers and a program."""
    registers = {
        "A": 1,
        "B": rng.choice([2, 2**63 - 3, -(2**63)]),
        "S": "12",
        "U": "Q..Y-32",
        "R": "Q..Y&3\"G Q..Y&3-1MR+1 '\"# QA '",
        "G": block(rng, 1, "U"),
        "F": block(rng, 2, "GR"),
    }
    loop = f"{rng.choice([2, 5, 12])}<{block(rng, 3, 'FGRU', True)}>"
    return rng.choice(BUFFERS), registers, f"{loop} {block(rng, 1, 'FG')}"
