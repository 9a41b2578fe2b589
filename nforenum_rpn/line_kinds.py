"""Classifies a line as a comment, a real sprite and so on. Both paths use these patterns.

No pattern reaches past a line end, so that each can also be used inside a block of lines.
"""

import re

EXPRESSION = r'\( [^()"\r\n]*+ \)'
ESCAPE = r"\\ (?: b\*? | [wd] )"

_BLANK = r"[^\S\r\n]"
_MARK = r"(?: // | /\* | [\#;] )"  # of a comment
_EXTENSION = r"\. (?i: pcx | png ) (?!\S)"
_FIELD = rf"(?: -?[0-9A-Z_]++\b | {EXPRESSION} )"

_PSEUDO = r"[\ \t]*+ (?: -?[0-9]++ [\ \t]*+ )? \*"
SOUND = rf"{_PSEUDO} \*"

# All of a real sprite that comes before its fields: the number, if any, and the image's name.
# To grfcodec, hexadecimal bytes and then an escape or a comment go on with a pseudo-sprite, and
# any other line names an image, comment marks and all. But before cpp has run, a line may be a
# macro with a comment. So a mark is part of a name only if it touches it, and fields follow.
# So is a parenthesis without a partner, unless the line may be a call of a macro.
_IN_NAME = r"""[^"(./\\\#;\r\n]++ | \. | /(?![/*]) | (?<=\S)\\"""
_UNMARKED = rf"(?: {_IN_NAME} | {EXPRESSION} )*?"
_FIELDS = rf"(?: {_BLANK}++ (?i: 8bpp | 32bpp | mask ) )? (?: {_BLANK}*+ {_FIELD} ){{2}}"
IMAGE = rf"""(?>
    (?! \ufeff | [-0-9A-Fa-f\ \t]*+ (?: \* | {ESCAPE} \( ) )
    (?: {_UNMARKED} {_EXTENSION}
      | (?! [0-9A-Fa-f\ \t]*+ {_MARK} | [-\w\ \t]*+ {EXPRESSION} {_MARK} )
        {_UNMARKED} (?<=\S) {_MARK} (?=\S) (?> [^"\r\n]*? {_EXTENSION} ) (?= {_FIELDS} )
      | (?! [\ \t]*+ [A-Za-z_]\w*+ [\ \t]*+ \( ) (?> (?: {_IN_NAME} | \( )*? {_EXTENSION} )
        (?= {_FIELDS} (?> (?: [-\w\ \t]++ | {EXPRESSION} )* ) (?: {_MARK} | [\r\n] | \Z ) )
    )
)"""

# The start of a sprite, after other text. It takes more than a note such as `64 * 31` has.
NEXT_SPRITE = rf"""
    (?: -?[0-9]++ | \| ) (?: \s++ (?!-?[0-9]++\s) \S+? ){{1,9}}? {_EXTENSION} {_FIELDS}
  | -?[0-9]++ \s*+ \* (?: \* | \s*+ [0-9]++ \s++ (?: [0-9A-Fa-f]{{2}}\b | [\\"] ) )
"""

# A line made of these three has no expression or command and leaves nothing open, whatever its
# kind and the Info version. A comment that touches, and has a point, may be an image's name.
NOT_FOR_CPP = rf"(?! {_BLANK}*+ [\#\ufeff] )"
PLAIN_TEXT = r"""(?> (?: [^"(/\#;\r\n]++ | "[^"\r\n]*+(?<!\\)" | /(?![/*]) )* )"""
PLAIN_END = r"""
    (?: \n | (?: (?<!\S) (?://|[\#;]) [^@\r\n]*+ | (?://|[\#;]) [^@.\r\n]*+ | ) (?: \n | \r\n?+ ) )
"""

_KINDS = re.compile(
    rf"""
      \s*+ (?: (?P<comment> (?= // | ; ) ) | (?P<hash> (?= \# ) ) )
    | (?P<sound> {SOUND} (?: \S++ | \s++ (?!{_MARK}) )* )
    | (?P<pseudo> {_PSEUDO} )
    | (?P<real> {IMAGE} )
    """,
    re.VERBOSE,
)


def recognize(text: str) -> tuple[str, int]:
    """Return the kind of a line, and where what remains to be read of it starts.

    comment  starts with `//` or `;`
    hash     starts with `#`: a comment, or a directive of cpp's
    sound    `N ** FILE`, which includes a file
    pseudo   `N * SIZE`, which starts a pseudo-sprite
    real     a real sprite
    data     anything else: more of a pseudo-sprite, a macro, or nothing
    """
    kind = _KINDS.match(text)
    return (str(kind.lastgroup), kind.end()) if kind else ("data", 0)
