"""Reading a column at a time must give what reading a record at a time gives."""

from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

from rsc import Error
from rsc.errors import Source
from rsc.input.cells import Dialect
from rsc.input.columns import read_columns
from rsc.input.feeder import InputOptions
from rsc.job import Job

GOOD = ["1", "-2.5", "3e2", "010", "2,5", " 4 ", "inf", "nan"]
ODD = ["", "1_0", "0x1F", "#", "# 1", '"', '"7"', "x", "\u0663", "1\xa0", "\x1c1", "\v", "\0", "?"]
CELLS = st.sampled_from(GOOD * 10 + ODD)
LINES = st.lists(CELLS, min_size=3, max_size=3) | st.lists(CELLS, max_size=4)


def transcript(program, blocks, options):
    events = []
    job = Job(None, Source("main", program), Source("end", "$s ."), {"s": 0.0}, options)
    try:
        job.run([blocks], events.append, lambda error: events.append(error.report()), "\t", None)
    except Error as error:
        events.append(error.report())
    return "".join(events)


@settings(max_examples=1500)
@given(
    st.lists(st.lists(LINES, min_size=1, max_size=3), max_size=5),
    st.sampled_from([None, ",", ";", "\t", "::"]),
    st.booleans(),
    st.booleans(),
    st.sampled_from(["$0 .", "$2 , $1 .", "$s $0 + :s $1 .", "1 ."]),
)
def test_same_results_and_errors(tables, separator, decimal_comma, header, program):
    blocks, line = [], 1
    for table in [[["1", "2", "3"]], *tables]:
        text = "".join((separator or " ").join(cells) + "\n" for cells in table)
        blocks.append(Source("data", text, line))
        line += len(table)
    options = InputOptions(Dialect(separator, decimal_comma), 0, header, False)
    with mock.patch("rsc.input.feeder.read_columns", side_effect=ValueError):
        careful = transcript(program, blocks, options)
    assert transcript(program, blocks, options) == careful


def test_ordinary_blocks_are_not_declined():
    assert list(read_columns("a_b 1 2\nc  3\t4\n", Dialect(), [2, 1], range(9))) == [(2, 1), (4, 3)]
    assert list(read_columns("é;1,5\n; 2\n", Dialect(";", True), [1], range(3))) == [(1.5,), (2,)]
