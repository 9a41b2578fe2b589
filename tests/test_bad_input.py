"""Any text gives a result, or the package's own error with a position inside the text."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.targets import COMMON, TARGETS, check

MOST_PIECES = max(len(own + COMMON) for _, own in TARGETS.values())


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")  # see cut_short
@settings(max_examples=1000)
@given(st.lists(st.sampled_from(range(MOST_PIECES)), max_size=14) | st.text())
def test_any_text(drawn):
    """Drawing costs more than running, so the tools share a draw: a text, or numbers of pieces."""
    for name, (_, own) in TARGETS.items():
        pieces = own + COMMON
        check(
            name,
            drawn if isinstance(drawn, str) else "".join(pieces[n % len(pieces)] for n in drawn),
        )
