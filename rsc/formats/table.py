"""The formats by name."""

from functools import lru_cache

from ..errors import quote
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
    """Return the format that a program names, or raise ValueError with the reason."""
    if "%" in text:
        from .strftime import Strftime

        return Strftime(text)
    if text not in FORMATS:
        names = ", ".join(FORMATS)
        raise ValueError(f"{quote(text)} is no format; there are {names}, and those with `%`")
    return FORMATS[text]
