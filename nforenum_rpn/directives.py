"""Recognises cpp's directives and line markers, which grfcodec and nforenum take for comments."""

import re

# Where a directive's operand may end.
_END = r"\s*+ (?= $ | \\\s*$ | /[/*] )"
_NAME = r"[A-Za-z_]\w*+"
_STRING = r'"(?>(?:[^"\\]++|\\.)*)"'
# Unlike prose, a condition never has two words in a row.
_IN_CONDITION = rf"(?: defined\b | \w++ (?!\s++\w) | {_STRING} | [-+*/%<>=!&|^~?:(),.'] )"

# As much of a directive as tells it from prose.
_DIRECTIVE = rf"""
    \#\s*+ (?:
        define \s++ {_NAME}
      | (?: error | warning | pragma ) (?![^\s"])
      | (?: (?: (?:el)?ifn?def | undef ) \s++ {_NAME}
          | (?: else | endif ) (?: \s++ [A-Z_]\w*+ )?
          | include \s*+ (?: "[^"]*+" | <[^>]*+> | [A-Z_]\w*+ (?:\([^)]*+\))? )
          | (?:el)?if \b (?: \s*+ {_IN_CONDITION} )*?
          | line \s++ [0-9]++ (?: \s++ {_STRING} )?
          | define | (?:el)?ifn?def | undef | include | (?=/\*)
        ) {_END}
    )
"""
# What cpp would take, but a person may well have meant as a comment.
_LIKE_PROSE = r"""
      \#\s*+ (?: (?: error | warning ) \s++ [^\s"\\] | /\* )
    | \#\s++ define \s++ [a-z]++ [,\s] (?: (?!/\*) . )*? \b[a-z]{2}
    | \#\s++ (?! include \s*+ ["<] ) [^"]*? [a-z]/\*\S
"""
_MARKER = rf"""
    \# (?: \ ++ (?= [0-9]++ \ "[^"] ) | line \s++ | \s++ line \s++ (?= [0-9]++ \s++ " ) )
    (?P<line> [0-9]{{1,10}} ) (?: \s++ (?P<file> {_STRING} ) (?:\ [1-4])* )? {_END}
"""


def may_continue(text: str) -> bool:
    """Whether a directive could continue on the next line. If not, it is treated as a comment."""
    return "/*" in text or text.rstrip().endswith("\\")


def match_directive(text: str, start: int) -> re.Match[str] | None:
    """Match the line whose `#` is at `start`, if cpp would take it."""
    return re.compile(_DIRECTIVE, re.VERBOSE).match(text, start)


def is_like_prose(text: str, start: int) -> bool:
    return bool(re.compile(_LIKE_PROSE, re.VERBOSE).match(text, start))


def read_marker(text: str, start: int) -> tuple[int, str] | None:
    """Return the line number and file name in a marker such as `# 9 "a.h"`, if this is one."""
    marker = re.compile(_MARKER, re.VERBOSE).match(text, start)
    if marker is None:
        return None
    return int(marker["line"]), _unquote(marker["file"] or "")


def _unquote(string: str) -> str:
    """Undo the escapes that cpp writes in a name. Some versions spell 8-bit bytes in octal."""
    name = re.sub(
        rb'\\(?:([\\"])|([0-3][0-7]{2}))',
        lambda escape: escape[1] or bytes([int(escape[2], 8)]),
        string[1:-1].encode("utf-8", "surrogateescape"),
    )
    return name.decode("utf-8", "surrogateescape")
