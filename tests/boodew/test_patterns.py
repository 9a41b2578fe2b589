"""`match`, `match-all`, `substitute` and `substitute-with`."""

import random
import string
import warnings
from contextlib import suppress

import pytest

from boodew import Error, Interpreter
from tests.boodew.modes import each_mode, outcome
from tests.support import failure

ASCII = "".join(map(chr, range(128)))
CLASSES = {
    "alnum": string.ascii_letters + string.digits,
    "alpha": string.ascii_letters,
    "blank": " \t",
    "cntrl": ASCII[:32] + "\x7f",
    "digit": string.digits,
    "graph": ASCII[33:127],
    "lower": string.ascii_lowercase,
    "print": ASCII[32:127],
    "punct": string.punctuation,
    "space": string.whitespace + "\x1c\x1d\x1e\x1f",  # as for `\s` and `trim`
    "upper": string.ascii_uppercase,
    "xdigit": string.hexdigits,
}


def matches(text, pattern):
    interpreter = Interpreter()
    interpreter.set_variable("text", text)
    interpreter.set_variable("pattern", pattern)
    return [found[0] for found in interpreter.run("match-all ($ text) ($ pattern)")]


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_anywhere_in_a_set(name):
    members = set(CLASSES[name])
    for pattern, others in [("[{}]", ""), ("[_{}%]", "_%"), ("[]{}-]", "]-"), ("[+-{}]", "+-")]:
        pattern, expected = pattern.format(f"[:{name}:]"), members | set(others)
        assert set(matches(ASCII, pattern)) == expected
        assert set(matches(ASCII, "[^" + pattern[1:])) == set(ASCII) - expected


@pytest.mark.parametrize(
    ("text", "pattern", "expected"),
    [
        ("Été 12 ٣", "[[:alpha:][:digit:]]+", ["Été", "12"]),
        ("दुनिया! น้ำ e\u0301", "[[:alpha:]]+", ["दुनिया", "น้ำ", "e\u0301"]),
        ("दुनिया2!", "[[:alnum:]]+", ["दुनिया2"]),
        ("दुनिया! \u2764\ufe0f", "[[:punct:]]+", ["!", "\u2764\ufe0f"]),
        ("a\xa0b\u3000c\td", "[[:print:]]+", ["a\xa0b\u3000c", "d"]),
        ("Été", "[[:upper:]]", ["É"]),
        ("[d] 1", r"\[[:digt]]", ["[d]"]),
        ("a\\1", r"[\\[:digit:]]+", ["\\1"]),
        ("ab", r".\z", ["b"]),
        ("", r"\B", [""]),
    ],
)
def test_patterns(text, pattern, expected):
    assert matches(text, pattern) == expected


def test_no_pattern_gives_a_traceback_or_a_python_warning():
    pieces = [*"[[]]^-\\(|)*a&~", "[:digit:]", "[:x:]", "--", "&&", "||", "(?a)", "(?u)", "(?L)"]
    pieces += [
        "(a)",
        "(?(+1)",
        "(?(\u0661)",
        "(?P<é>",
        "(?P=",
        "{99999999999}",
        "\\N{",
        "\\777",
        "(?x)",
    ]
    rng, good = random.Random(1), 0
    with warnings.catch_warnings(record=True, action="always") as shown:
        patterns = ["".join(rng.choices(pieces, k=rng.randint(1, 6))) for _ in range(1500)]
        for pattern in ["(a)(?(+1)b)", "(" * 5000, "[" * 5000, *patterns]:
            with suppress(Error):
                good += matches("a1", pattern) is not None
    assert (shown, good > 100) == ([], True)


@pytest.mark.parametrize(
    "code", ["substitute ($ s) . ($ s)", "substitute-with ($ s) . [$ s]"], ids=["text", "function"]
)
def test_a_substitution_keeps_to_the_limit_on_strings(code):
    script = f"var s (format %20000s x); try [{code}] e []"
    assert "limit of 100,000,000" in failure("boodew", "-e", script)


def test_too_many_matches_are_refused_before_their_lists_are_made():
    script = "echo (len (match-all (format %11000000s x) .))"
    assert "limit of 10,000,000" in failure("boodew", "-e", script, memory=300 << 20)


def test_many_matches_in_a_long_text():
    assert Interpreter().run("len (match-all (format %6000000s x) .{50})") == 6_000_000 / 50


@each_mode
@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (r"[a {dir} {x}] [{(\w+)}] [get ($ d) (at ($ 0) 1) ?]", r"a C:\new\1 ?"),
        (r"[1 and 20] [\d+] [* 2 (at ($ 0) 0)]", "2 and 40"),
        ("abxd x* [^ -]", "-a-b--d-"),
        ("ab [(a)|(b)] [join ($ 0) ,]", "a,a,b,,b"),
        ("ab x [error never]", "ab"),
        ("[exit 7] .+ last", "exit 7"),
    ],
)
def test_substitute_with(code, expected, mode):
    script = rf"var d (dict dir C:\new\1); loop i 4 [echo (substitute-with {code})]"
    assert outcome(script, mode) == (f"{expected}\n" * 4, None)
