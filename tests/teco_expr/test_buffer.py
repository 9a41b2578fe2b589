import tracemalloc

from hypothesis import given, settings
from hypothesis import strategies as st

from teco_expr import Interpreter
from teco_expr.buffer import Buffer

# The first kind fits in a byte each. In four bytes, the second also matches itself out of step.
TEXT = st.text("a\n\0\xe9", max_size=9) | st.text("a\n\0\u6100\u0161\U0001f600", max_size=9)
POSITION = st.integers(0, 99)


@settings(max_examples=1000)
@given(TEXT, st.lists(st.tuples(st.sampled_from("idfbl"), POSITION, POSITION, TEXT), max_size=12))
def test_the_gap_buffer_acts_like_a_string(model, edits):
    buffer = Buffer(model)
    for kind, first, second, text in edits:
        start, end = sorted(position % (len(model) + 1) for position in (first, second))
        needle, buffer.point = text[:2] or "a", start
        if kind == "i":
            buffer.insert(text)
            model = model[:start] + text + model[start:]
        elif kind == "d":
            buffer.delete(start, end)
            model = model[:start] + model[end:]
        elif kind == "l":
            starts = [0, *(at + 1 for at, char in enumerate(model) if char == "\n"), len(model)]
            line = min(max(model.count("\n", 0, start) + second % 5 - 2, 0), len(starts) - 1)
            assert buffer.line_start(second % 5 - 2) == starts[line]
        else:
            found = (buffer.find if kind == "f" else buffer.find_backward)(needle, start)
            expected = model.find(needle, start) if kind == "f" else model.rfind(needle, 0, start)
            assert found == expected
        assert buffer.text(0, buffer.size) == model
        assert [buffer.code_after(at) for at in range(buffer.size)] == [*map(ord, model)]


def test_ascii_takes_about_a_byte_a_character():
    text = "fox".ljust(1000) * 5000
    tracemalloc.start()
    try:
        teco = Interpreter(text)
        teco.run("<@:S/fox/; -3D @I/wolf/> HT")
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert teco.buffer == text.replace("fox", "wolf")
    assert peak < 3 * len(text)
