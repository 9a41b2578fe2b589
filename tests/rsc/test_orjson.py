"""The extra `fast` changes nothing but the time."""

import math
import random
import struct
import sys
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rsc.arithmetic.number_format import NumberFormat
from tests.support import output, run

MUCH = 50_000


@pytest.fixture(scope="module")
def both():
    """One writer that has found orjson, and one that has looked in vain."""
    quick, plain = NumberFormat(None), NumberFormat(None)
    quick.column([0.0] * MUCH)
    with mock.patch.dict(sys.modules, orjson=None):
        plain.column([0.0] * MUCH)
    assert "orjson" in sys.modules
    return quick, plain


@given(values=st.lists(st.floats(), min_size=1))
def test_same_text_for_any_numbers(both, values):
    assert both[0].column(values) == both[1].column(values)


def awkward_numbers():
    rng = random.Random(1)
    round_ones = [
        *(2.0**n for n in range(-1074, 1024)),
        *(float(f"1e{n}") for n in range(-323, 309)),
    ]
    return [
        *(math.nextafter(x, to) for x in round_ones for to in (0, x, math.inf)),
        *(rng.randrange(2**53) / 2 ** rng.randrange(12) for _ in range(20_000)),  # many are ties
        *struct.unpack("20000d", rng.randbytes(160_000)),
        *[math.nan, math.inf, -math.inf, -0.0],
    ]


def test_the_command_prints_the_same_with_and_without(tmp_path):
    (tmp_path / "orjson.py").write_text("open('tried', 'w').close()\nraise ImportError\n")
    numbers = [1.5] * MUCH + awkward_numbers()
    data = "".join(f"{number:.17e}\n" for number in numbers)
    plain = output("rsc", "$0 .", stdin=data, cwd=tmp_path, env={"PYTHONPATH": str(tmp_path)})
    assert (tmp_path / "tried").exists()
    quick = run("rsc", "$0 .", stdin=data, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "orjson" in quick.err
    assert quick.out.split("\n") == plain.split("\n")
    assert [repr(float(text)) for text in plain.split()] == list(map(repr, numbers))


@pytest.mark.parametrize(("program", "lines"), [("$0 .", 5000), ("$0 sum .", MUCH), ("echo", MUCH)])
def test_it_is_imported_only_for_many_numbers(program, lines):
    result = run("rsc", program, stdin="1.5\n" * lines, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert (result.status, "orjson" in result.err) == (0, False)
