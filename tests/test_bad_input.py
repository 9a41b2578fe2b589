"""Any text gives a result, or the package's own error with a position inside the text."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.targets import COMMON, TARGETS, check


@pytest.mark.parametrize("name", TARGETS)
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")  # see cut_short
@settings(max_examples=1000)
@given(data=st.data())
def test_any_text(name, data):
    pieces = st.lists(st.sampled_from(TARGETS[name][1] + COMMON), max_size=14)
    check(name, data.draw(pieces.map("".join) | st.text()))
