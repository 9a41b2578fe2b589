import pytest

import numlit


@pytest.mark.parametrize(
    ("text", "value"), [("0x1F", 31), ("0Xff", 255), ("017", 15), ("15", 15), ("0", 0), ("00", 0)]
)
def test_literal(text, value):
    assert numlit.parse(text) == value


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("08", "octal"),
        ("0x", "needs hexadecimal digits"),
        ("0x1G", "'G' is not a digit in base 16"),
        ("0x0x1", "'x' is not a digit"),
        ("", "at least one digit"),
        ("1_000", "'_' is not a digit"),
        ("\u0663", "is not a digit"),
        (" 1", "is not a digit"),
        ("-1", "is not a digit"),
        ("0o17", "is not a digit"),
    ],
)
def test_error_says_why(text, why):
    with pytest.raises(numlit.LiteralError, match=why):
        numlit.parse(text)


def test_more_digits_than_python_converts():
    assert numlit.parse("9" * 10_001) == 10**10_001 - 1
    assert numlit.from_digits("2" * 5000, 3) == 3**5000 - 1
