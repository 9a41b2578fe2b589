"""Finds and counts line ends: LF, CRLF and CR, which one file may mix."""


def count_line_ends(text: str) -> int:
    if "\r" not in text:
        return text.count("\n")
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def final_line_end(text: str) -> str:
    """Return the line end that a text ends with, or nothing."""
    if text.endswith("\r\n"):
        return "\r\n"
    return text[-1] if text.endswith(("\r", "\n")) else ""
