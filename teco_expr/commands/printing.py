"""Commands that print values and text."""

from ..state import State
from ..values import Value, required
from .registry import command, dropped, pair


@command("=", pair, streams=True)
def print_line(state: State, pre: Value | None, post: Value | None) -> None:
    state.type(_show(pre, post) + "\n")


@command(":=", pair, streams=True)
def print_values(state: State, pre: Value | None, post: Value | None) -> None:
    state.type(_show(pre, post))


@command("FT", dropped, texts=1, streams=True)
def type_text(state: State, text: str) -> None:
    state.type(text)


def _show(pre: Value | None, post: Value | None) -> str:
    return f"{required(post)}" if pre is None else f"{pre},{required(post)}"
