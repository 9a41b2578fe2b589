"""The formats by name."""

from functools import lru_cache

from .bars import Bar
from .base import Format
from .durations import Duration
from .sizes import Size
from .times import Date, Time

FORMATS: dict[str, Format] = {
    "iec": Size(1024, "du, df and free"),
    "si": Size(1000, "docker and kubectl"),
    "duration": Duration(),
    "time": Time(),
    "date": Date(),
    "bar": Bar(),
}


@lru_cache
def find_format(text: str) -> Format:
    """Return the format that a program names, or raise ValueError for a bad directive."""
    if "%" in text:
        from .strftime import Strftime

        return Strftime(text)
    return FORMATS[text]
