"""`-W error` and `-W ignore`, which mean the same in all five tools."""

import re

import pytest

from tests.support import failure, output, run
from tests.terminal import Terminal
from tests.tools import each_tool, tools

DOUBTFUL = {
    "rsc": "é 1\né 2\né 4\nTotal 7\n",
    "nfo-rpn": "// @@LET __x = 1\n",
    "boodew": "echo (sqr 16)\n",
    "brcalcu": "unset + 16\n",
    "teco-expr": "2(16)=\n",
}
"""Input that draws one warning."""


def run_doubtful(tool, *options):
    """Run on the doubtful input, and on a good line after it unless a total is wanted."""
    if tool.command == "rsc":
        return run("rsc", *options, "$1 sum .", stdin=DOUBTFUL["rsc"])
    return run(tool.command, *options, stdin=DOUBTFUL[tool.command] + tool.line.format(21) + "\n")


@each_tool
def test_error_ends_the_run_at_the_first_warning(tool):
    plain, stopped = run_doubtful(tool), run_doubtful(tool, "-W", "error")
    assert (plain.err.count("warning: "), plain.status) == (1, 0)
    assert stopped == ("", plain.err.replace("warning: ", "stopped by -W error: "), 1)


@tools("rsc", "brcalcu", "teco-expr")
def test_keep_going_does_not_pass_over_it(tool):
    assert run_doubtful(tool, "-k", "-Werror") == run_doubtful(tool, "-W", "error")


@each_tool
def test_ignore_changes_nothing_but_standard_error(tool):
    assert run_doubtful(tool, "-W", "ignore") == (run_doubtful(tool).out, "", 0)


@each_tool
@pytest.mark.parametrize("action", ["error", "ignore"])
def test_good_lines_and_errors_stay_as_they_are(tool, action):
    text = f"{tool.line.format(21)}\n{tool.bad_line}\n"
    result = run(tool.command, "-W", action, *tool.filter, stdin=text)
    assert result == run(tool.command, *tool.filter, stdin=text)
    assert ("42" in result.out, "<stdin>:2:3: " in result.err, result.status) == (True, True, 1)


@each_tool
@pytest.mark.parametrize("action", ["all", "Error", ""])
def test_any_other_action_is_refused(tool, action):
    message = failure(tool.command, "-W", action, *tool.filter, status=2)
    assert f"-W takes `error` or `ignore`, not `{action}`\n" in message


def test_a_hint_is_no_warning():
    assert re.fullmatch("rsc: hint: .*\n", (plain := run("rsc", "1")).err)
    assert run("rsc", "-W", "error", "1") == ("", plain.err, 0)
    assert output("rsc", "-W", "ignore", "1") == ""


def test_the_status_is_no_answer_under_q():
    assert "-W error" in failure("brcalcu", "-q", "-W", "error", "unset == 1", status=2)


@pytest.mark.parametrize("passes", [0, 99])  # the loop is compiled by then
def test_a_script_cannot_catch_it(passes):
    body = f"try [? (== ($ i) {passes}) [sqr 16]] e [echo caught]"
    result = run("boodew", "-W", "error", "-e", f"echo before; loop i 200 [{body}]; echo after")
    assert (result.out, "-W error" in result.err, result.status) == ("before\n", True, 1)


def test_strict_stays_as_it_is():
    script = "try [sqr 16] e [echo caught]; sqr 16"
    for action in "error", "ignore":
        result = run("boodew", "--strict", "-W", action, "-e", script)
        assert (result.out, "-W" in result.err, result.status) == ("caught\n", False, 1)


def test_what_a_script_writes_is_not_silenced():
    assert run("boodew", "-W", "ignore", "-e", "warn a") == ("", "a\n", 0)


@tools("boodew", "brcalcu", "teco-expr")
def test_at_a_prompt_it_abandons_the_entry(tool):
    terminal = Terminal(tool.command, "-W", "error")
    terminal.type("")
    for _ in range(2):
        screen = terminal.type(DOUBTFUL[tool.command], until="^\r\n> ")
        assert re.search(r"(?m)stopped by -W error: .*\n.*\n *\^\n> ", screen)
        assert not re.search("(?m)^(16|sqr)$", screen)
    assert "\n42\n" in terminal.type(tool.line.format(21) + "\n")
    terminal.leave()
