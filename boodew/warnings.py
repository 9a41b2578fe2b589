"""Warnings about code that is valid, but probably not what was meant.

Some need the statement to run. The others, called slips, are found by a Review of each script and
body when it is first parsed. What it knows of a builtin comes from that one's traits and roles.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from . import quoting
from .builtins.registry import ACCESSOR, NO_COMMENT, NONE, Builtin, Trait
from .builtins.table import Table
from .errors import Source, quote
from .hints import name_odd_character
from .nodes import Block, Bracket, Node, Site, Statement, Text
from .parser import LONGEST_COMMENT
from .scope import Scope, suggest_name
from .tokenizer import is_one_word
from .values.conversions import FALSE, TRUE, Value, as_number, describe, is_true, spell_lookup

_NO_BUILTIN = Builtin("none", lambda state, arguments: "")
_COMMAND_ONLY = ("env", "lines", "source")
_FOREIGN_WORDS = {
    "if": "`? (COND) [THEN] [ELSE]`",
    "else": "`? (COND) [THEN] [ELSE]`, or `cond`",
    "for": "`loop NAME N [BODY]` or `each NAME LIST [BODY]`",
    "quit": "`exit`",
}
"""What to write in place of the keywords that users bring along from other languages."""
_TRUE_WHEN_NONE = {
    Trait.YIELDS_POSITION: "as a condition, -1 is true and 0 false; write `(>= ({} ...) 0)`",
    Trait.YIELDS_LIST: "as a condition, even an empty list is true; write `(len ({} ...))`",
}
_MATCHES = Trait.YIELDS_MATCH | Trait.YIELDS_LIST
_CHANGE = r"\b(?:set|incr|var) +([^\s;()\[\]]+)"
_LOST_AT_SIGN = r"(?<=[^\s\[])@[^@\[\](]|@[^\w@\[\](]"  # in a word, or before a sign or a space
_PLAIN_AT_SIGN = (
    r"write `@@` inside one bracket, `@@@` inside two, and so on; or at any depth `\x40` in a"
    " pattern and `(chr 64)` elsewhere"
)


def about_statement(statement: Statement, scope: Scope, builtins: Table) -> str | None:
    """Return the warning, if any, for a statement that the parser found doubtful."""
    head, *arguments = statement.words
    assert isinstance(head, str)
    if builtin := builtins.find(head, len(arguments)):
        if any(map(_is_always_true, arguments[builtin.roles.conditions])):
            remedy = "to run it, write it in parentheses"
            return f"a bracket is a string, so as a condition it is always true; {remedy}"
    elif not arguments and (head[1].isalpha() or scope.is_bound(head[1:])):  # `$5` may be a price
        return _about_dollar(head[1:])
    return None


def _about_dollar(name: str) -> str:
    return f"{quote('$' + name)} is only a word; to read the variable, write {spell_lookup(name)}"


def about_literal(head: Value, scope: Scope, builtins: Iterable[str]) -> str:
    """Return the warning for a literal that is given arguments."""
    word = head[:1000] if isinstance(head, str) else ""
    if word in _COMMAND_ONLY:
        hint = "; it is not available to a script that is embedded in a Python program"
    elif scope.is_bound(name := word) or scope.is_bound(name := word.removeprefix("$")):
        hint = f"; to call the variable, write {spell_lookup(name)}"
    else:
        hint = name_odd_character(word) or _suggest_builtin(word, builtins)
    return f"{describe(head)} is no builtin, so its arguments are ignored{hint}"


def _suggest_builtin(word: str, builtins: Iterable[str]) -> str:
    """Return a hint that names the builtin which a word was probably meant for, or nothing."""
    usage = _FOREIGN_WORDS.get(word)
    return f"; write {usage}" if usage else suggest_name(word, builtins)


def _is_always_true(word: Node) -> bool:
    if isinstance(word, Bracket):
        return is_true("".join(part if isinstance(part, str) else "0" for part in word.parts))
    return isinstance(word, Text) and is_true(word)


class Slip(NamedTuple):
    """A likely mistake, found without running the code."""

    kind: str
    """Only the first of each kind is shown."""
    site: Site | None
    message: str


class Review:
    """Finds likely mistakes in a script or body. The bodies in it are reviewed when they run."""

    def __init__(
        self,
        owner: Source | Text,
        builtins: Table,
        scope: Scope,
        warned: set[str],
        data_names: set[str],
    ) -> None:
        """`warned` has the kinds of slip that need not be looked for again.

        `data_names` gathers the variables that were last seen to be given input or its parts.
        """
        self._owner, self._builtins, self._scope = owner, builtins, scope
        self._warned, self._data_names = warned, data_names
        self._text = owner if isinstance(owner, Text) else owner.text
        self._bracket = owner.bracket if isinstance(owner, Text) else Bracket(None)
        self._assigned: dict[str, Node] = {}

    def slips(self, code: Block, is_dropped: bool, previous: Statement | None) -> Iterator[Slip]:
        """Yield the likely mistakes in code. `is_dropped` says that nothing uses its value.

        `previous` is the statement before, in a script that comes a line at a time.
        """
        if previous and code.statements:
            for slip in self._missing_dots(previous, code.statements[0], False):
                yield slip._replace(message=f"{slip.message}, and put both lines inside `do [...]`")
        yield from self._search_as_condition([code] if self._bracket.is_tested else [])
        waiting = [(code, is_dropped)]
        for block, is_unused in waiting:
            statements, is_inner = block.statements, block is not code
            for statement, following in zip(statements, [*statements[1:], None], strict=False):
                drops = is_unused or following is not None
                may_drop = drops or (self._bracket.may_be_dropped and not is_inner)
                conditions = statement.words[1:][self._builtin(statement).roles.conditions]
                slips = [
                    *self._comment_as_data(statement),
                    *self._lost_separator(statement, is_inner),
                    *(self._missing_dots(statement, following, is_inner) if following else ()),
                    *self._test_in_parentheses(statement),
                    *self._data_as_head(statement, not is_inner and not drops),
                    *self._misquoted(statement),
                    *self._dollar_word(statement),
                    *self._match_as_text(statement),
                    *self._search_as_condition(conditions),
                    *(self._dropped_result(statement) if drops else ()),
                    *(self._dropped_word(statement, drops) if may_drop else ()),
                ]
                yield from slips[:1]  # the others would be its consequences
                self._take_notes(statement, drops, may_drop)
                for word in statement.words:
                    if isinstance(word, Block):
                        waiting.append((word, False))
                    elif bracket := _bracket_of(word):
                        yield from self._lost_at_sign(bracket)
                        waiting += [(p, False) for p in bracket.parts if isinstance(p, Block)]

    def _builtin(self, statement: Statement) -> Builtin:
        return self._find(statement.words[0], len(statement.words) - 1)

    def _find(self, head: Node, count: int) -> Builtin:
        return (self._builtins.find(head, count) if isinstance(head, str) else None) or _NO_BUILTIN

    def _origin(self, word: Node, follows_items: bool = True) -> Trait:
        """Return the traits of the builtin whose result a word in parentheses is."""
        if not isinstance(word, Block) or not word.statements:
            return Trait.NONE
        traits = self._builtin(last := word.statements[-1]).traits
        is_item = follows_items and ACCESSOR in traits and last.words[1:]
        if is_item and Trait.YIELDS_PIECES in self._origin(last.words[1], False):
            return Trait.PURE | Trait.YIELDS_DATA
        return traits

    def _take_notes(self, statement: Statement, drops: bool, may_drop: bool) -> None:
        """Record what the reviews of later statements, and of this one's bodies, need to know."""
        builtin, arguments = self._builtin(statement), statement.words[1:]
        roles, positions = builtin.roles, range(len(arguments))
        for position in positions[roles.bodies]:
            body, catches = arguments[position], Trait.CATCHES in builtin.traits
            if position not in positions[roles.tests] and isinstance(body, Text):
                body.bracket.is_dropped, body.bracket.may_be_dropped = drops, may_drop
                body.bracket.is_tried = self._bracket.is_tried or (catches and position == 0)
        for test in arguments[roles.tests]:
            if isinstance(test, Text):
                test.bracket.is_tested = True
        if isinstance(callback := self._run_on_matches(statement), Text):
            names = arguments[roles.names] or ["0", *re.findall(r"^\s*params +([\w-]+)", callback)]
            callback.bracket.match_names = {*map(str, names)} - {*re.findall(_CHANGE, callback)}
        data = Trait.YIELDS_DATA if Trait.ASSIGNS in builtin.traits else Trait.YIELDS_PIECES
        is_data = arguments[1:] and data in self._origin(arguments[1])
        for name in map(str, arguments[roles.names]):
            (self._data_names.add if is_data else self._data_names.discard)(name)
            self._assigned[name] = arguments[-1]
        if may_drop and (called := _variable(statement.words[0])):
            is_outer = called not in self._assigned and self._scope.is_bound(called)
            function = self._scope.find(called).value if is_outer else self._assigned.get(called)
            if isinstance(function, Text):
                function.bracket.may_be_dropped = True

    def _run_on_matches(self, statement: Statement) -> Node | None:
        """Return the function or body, if any, that a statement runs on each match of a pattern."""
        builtin, words = self._builtin(statement), statement.words
        for callback in words[1:][builtin.roles.callbacks]:
            if Trait.TAKES_PATTERN in builtin.traits or _MATCHES in self._origin(words[-2]):
                return callback
        return None

    def _match_as_text(self, statement: Statement) -> Iterator[Slip]:
        """Find the list of a match where its text was meant, as in `(upper (match ...))`."""
        problem = "a match is a list, which as text is `(list ...)`; for the matched text, write"
        name = self._run_on_matches(statement)
        if name and Trait.TAKES_TEXT in self._find(name, 1).traits:
            yield Slip("match", statement.site, f"{problem} `[{name} (at ($ 0) 0)]`")
        for word in statement.words if Trait.TAKES_TEXT in self._builtin(statement).traits else ():
            if (name := _variable(word)) in self._bracket.match_names:
                yield Slip("match", statement.site, f"{problem} `(at ($ {name}) 0)`")
            elif self._origin(word) & _MATCHES == Trait.YIELDS_MATCH:
                yield Slip("match", statement.site, f"{problem} `(at (match ...) 0)`")

    def _search_as_condition(self, tested: list[Node]) -> Iterator[Slip]:
        """Find a condition that is true even when nothing was found, as `(find ...)` is."""
        for test in tested:
            for trait, message in _TRUE_WHEN_NONE.items():
                if isinstance(test, Block) and trait in self._origin(test):
                    last = test.statements[-1]
                    yield Slip("condition", last.site, message.format(last.words[0]))

    def _dollar_word(self, statement: Statement) -> Iterator[Slip]:
        """Find `$x` for `($ x)`. With both, as in `replace TEXT $x ($ x)`, it is meant as text."""
        names = [word[1:] for word in statement.words[1:] if type(word) is str and word[0] == "$"]
        for name in filter(_is_name, names):
            is_variable = name in self._assigned or self._scope.is_bound(name)
            if is_variable and name not in map(_variable, statement.words):
                yield Slip("$", statement.site, _about_dollar(name))

    def _dropped_word(self, statement: Statement, is_sure: bool) -> Iterator[Slip]:
        """Find a name that stands where a call was meant: `usage`, `(usage)` or `? COND brake`.

        Where another call may use the value, only a variable or a misspelt jump is taken for one.
        """
        if self._warned & {"word", "dots"}:  # the hint is costly, and a stray line is no call
            return
        head, *arguments = statement.words
        roles, positions = self._builtin(statement).roles, range(len(arguments))
        bodies = [arguments[n] for n in positions[roles.bodies] if n not in positions[roles.tests]]
        if isinstance(head, Block) and head.statements and not head.statements[-1].words[1:]:
            head = head.statements[-1].words[0]
        for word in bodies if arguments else [head]:
            if type(word) is not str or not _is_name(word) or self._builtins.find(word, 0):
                continue
            if is_sure or self._scope.is_bound(word) or suggest_name(word, ["break", "continue"]):
                problem = f"{quote(word)} is only a word, so it does nothing here"
                yield Slip("word", statement.site, problem + self._hint_for_word(word))
                return

    def _hint_for_word(self, word: str) -> str:
        call = f"; to call a function, write {spell_lookup(word)}"
        if self._scope.is_bound(word) or word in re.findall(_CHANGE, self._text):
            return call
        if builtin := self._builtins.find(word, 1):
            return f"; the builtin needs arguments, as in {quote(builtin.usage)}"
        return _suggest_builtin(word, self._builtins.all()) or call

    def _dropped_result(self, statement: Statement) -> Iterator[Slip]:
        """Find a value that is worked out for nothing, as by `append` without `set`."""
        (name, *arguments), traits = statement.words, self._builtin(statement).traits
        # Within `try`, a value may be worked out just to see whether that fails.
        if arguments and (Trait.MODIFIES if self._bracket.is_tried else Trait.PURE) in traits:
            remedy = "keep it with `set`, or show it with `echo`"
            if Trait.MODIFIES in traits and (variable := _variable(arguments[0])):
                remedy = f"values never change, so write {quote(f'set {variable} ({name} ...)')}"
            yield Slip("dropped", statement.site, f"the result of `{name}` is dropped; {remedy}")

    def _missing_dots(self, first: Statement, second: Statement, is_inner: bool) -> Iterator[Slip]:
        """Find a line that was meant to continue the statement before it."""
        if not second.starts_line:
            return
        builtin, count, last = self._builtin(first), len(first.words) - 1, first.words[-1]
        takes_code = (builtin.roles.tests, builtin.roles.bodies) != (NONE, NONE)
        remedy = "to continue the one before, start the line with `...`"
        if last in ("...", "\\") and not isinstance(last, Text):
            remedy = f"a `{last}` at the end of a line is only a word, so remove it; {remedy}"
            is_stray = last == "\\" and self._builtin(second) is _NO_BUILTIN
            is_meant = is_inner or takes_code or is_stray or self._is_indented(first, second)
        elif is_inner and Trait.PURE in builtin.traits:
            is_meant = True
        elif builtin is _NO_BUILTIN and not count and isinstance(last, str):  # as in `(dict`
            is_meant = is_inner and self._builtins.find(last, 1) is not None
        elif _bracket_of(second.words[0]):
            is_meant = takes_code and count < builtin.most and all(map(_bracket_of, second.words))
        else:
            is_open = is_inner or Trait.PRINTS in builtin.traits
            is_value = isinstance(second.words[0], Block)
            is_meant = is_open and is_value and self._is_indented(first, second)
        if is_meant:
            yield Slip("dots", second.site, f"this line is a statement of its own; {remedy}")

    def _is_indented(self, first: Statement, second: Statement) -> bool:
        """Whether the second statement starts to the right of the first.

        The first line of the code shows nothing, since it follows a `[` or `boodew -e '`.
        """
        assert first.site and second.site
        offsets = first.site.offset, second.site.offset
        left, right = (offset - self._text.rfind("\n", 0, offset) for offset in offsets)
        return first.site.owner is self._owner and left <= offsets[0] and left < right

    def _test_in_parentheses(self, statement: Statement) -> Iterator[Slip]:
        """Find a test in parentheses that needs brackets, as in `while (read) [...]`."""
        builtin, arguments = self._builtin(statement), statement.words[1:]
        for test in arguments[builtin.roles.tests]:
            name, origin, body = _variable(test), self._origin(test), arguments[-1]
            is_scalar = Trait.YIELDS_SCALAR in origin
            is_changed = name and isinstance(body, Text) and name in re.findall(_CHANGE, body)
            is_stale = Trait.RETESTS in builtin.traits and (is_changed or is_scalar)
            if is_stale or Trait.YIELDS_DATA in origin or name in self._data_names:
                problem = "a test in parentheses is worked out only once, and its result is run"
                remedy = f"write `{builtin.name} [...]`, in brackets"
                yield Slip(builtin.name, statement.site, f"{problem} as code; {remedy}")

    def _data_as_head(self, statement: Statement, is_result: bool) -> Iterator[Slip]:
        """Find text in parentheses that starts a statement, as in `[(trim ($ 0))]`."""
        origin, is_alone = self._origin(statement.words[0]), len(statement.words) == 1
        is_built = Trait.BUILDS_TEXT in origin and is_result and isinstance(self._owner, Text)
        is_data = Trait.YIELDS_DATA in origin
        if (is_data and Trait.PURE not in origin) or (is_alone and (is_data or is_built)):
            problem = "the text from these parentheses is the first word, so it is run as code"
            yield Slip("data", statement.site, f"{problem}; to yield it, leave them out")

    def _comment_as_data(self, statement: Statement) -> Iterator[Slip]:
        """Find a comment that lacks its `;`, unless the error for too many arguments will."""
        if statement.comment:
            builtin, count = self._builtin(statement), len(statement.words) - 1
            if builtin is _NO_BUILTIN or builtin.fewest < count <= builtin.most:
                yield Slip("#", Site(self._owner, statement.comment), NO_COMMENT)

    def _misquoted(self, statement: Statement) -> Iterator[Slip]:
        """Find a pattern, a replacement or a string that does not say what it seems to."""
        builtin, arguments = self._builtin(statement), statement.words[1:]
        messages = [("brackets", quoting.about_brackets(word)) for word in arguments]
        if Trait.TAKES_PATTERN in builtin.traits and arguments[1:]:
            messages.append(("set", quoting.about_pattern(arguments[1])))
            for new in arguments[builtin.roles.replacements]:
                messages.append(("replacement", quoting.about_replacement(new, arguments[1])))
        return (Slip(kind, statement.site, message) for kind, message in messages if message)

    def _lost_separator(self, statement: Statement, is_inner: bool) -> Iterator[Slip]:
        """Find a `;` or `\\t` that was meant as a separator, but is none."""
        builtin, end = self._builtin(statement), statement.end
        stands_apart = end > 0 and self._text.startswith(" ;", end - 1)
        is_odd = stands_apart and (is_inner or end == len(self._text) - 1)
        if (is_odd or self._text.startswith(";)", end)) and Trait.TAKES_SEPARATOR in builtin.traits:
            message = f"a `;` ends this statement, so `{builtin.name}` does not get it; write `[;]`"
            yield Slip("semicolon", statement.site, message)
        if statement.words[1:][builtin.roles.separators] in (["\\t"], ["\\n"]):
            problem = f"to `{builtin.name}`, `{statement.words[2]}` is a backslash and a letter"
            remedy = "a tab is `(chr 9)`, and a newline `(chr 10)`"
            yield Slip("backslash", statement.site, f"{problem}; {remedy}")

    def _lost_at_sign(self, bracket: Bracket) -> Iterator[Slip]:
        """Find an `@` that was meant as text, as in `[me@x.org]` or the pattern `[(.+)@(.+)]`."""
        for part, start in zip(bracket.parts, bracket.starts, strict=True):
            if isinstance(part, Block):
                is_lost, problem = self._is_pattern_group(part), "this `@(...)` is run as code"
            else:
                start, problem = start - 1, "reading a bracket drops this `@`"
                is_lost = bool(re.compile(_LOST_AT_SIGN).match(self._text, start))
            line = self._text[max(start - LONGEST_COMMENT, 0) : start].rpartition("\n")[2]
            if is_lost and not re.search(r"(^|[;\[])\s*#", line):
                yield Slip("@", Site(self._owner, start), f"{problem}; {_PLAIN_AT_SIGN}")
                return

    def _is_pattern_group(self, block: Block) -> bool:
        """Whether parentheses hold what is pointless as code, such as `.+` or `[a-z]+`."""
        match block.statements[0].words if len(block.statements) == 1 else []:
            case [Text(), "+" | "*"]:
                return True
            case [str(word)] if is_one_word(word) and not block.statements[0].is_doubtful:
                return as_number(word) is None and not self._builtins.find(word, 0)
        return False


def _is_name(word: str) -> bool:
    """Whether a word could name a function, and is not a value such as `true` or `inf`."""
    return word[:1].isalpha() and word not in (TRUE, FALSE) and as_number(word) is None


def _bracket_of(word: Node) -> Bracket | None:
    return word.bracket if isinstance(word, Text) else word if isinstance(word, Bracket) else None


def _variable(word: Node) -> str | None:
    """Return NAME if the word is `($ NAME)`."""
    if isinstance(word, Block) and len(word.statements) == 1:
        match word.statements[0].words:
            case ["$", str(name)]:
                return name
    return None
