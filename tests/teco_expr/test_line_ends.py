"""A CR in text is taken as it is, and elsewhere ends a line."""

import subprocess

import pytest

from teco_expr import Error, Interpreter
from teco_expr.cli.programs import read_line_programs
from tests.support import ENV, failure, output, read_until, run

ENDS = ["\n", "\r\n", "\r"]
TO_UNIX = "<@:S/\r/; -D> HT"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "saved").write_bytes(text.encode(encoding))
        return tmp_path / "saved"

    return save


def test_cr_in_an_expression_or_a_register():
    assert output("teco-expr", "-b", "-", TO_UNIX, stdin="a\r\nb\r\n") == "a\nb\n"
    assert output("teco-expr", "-D", f"M={TO_UNIX}", "-b", "-", "MM", stdin="a\r\n") == "a\n"


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_cr_in_a_file(saved, end, encoding):
    path = saved(TO_UNIX + end, encoding)
    assert output("teco-expr", "-b", "-", "-f", path, stdin="a\r\nb\r\n") == "a\nb\n"


@pytest.mark.parametrize("end", ENDS)
def test_a_file_means_what_its_lf_twin_does(saved, end):
    path = saved("#!teco\n@FT/a\nb/ ^^\n= ^^\n".replace("\n", end))
    assert output("teco-expr", "-f", path) == "a\nb10\n10\n"


@pytest.mark.parametrize("end", ENDS)
def test_colon_stops_before_the_line_end(end):
    teco = Interpreter("ab\n\ncd\nef".replace("\n", end))
    teco.run("C :K <.-Z; :L @I/;/ L>")
    assert teco.buffer == "a;\n;\ncd;\nef;".replace("\n", end)


def test_a_file_with_mixed_line_ends_is_as_it_is(saved):
    assert output("teco-expr", "-f", saved("@FT/a\r\nb\n/\r\n")) == "a\r\nb\n"


@pytest.mark.parametrize("end", ENDS)
def test_a_macro_from_the_buffer(end):
    macro = "#!teco\n! adds !\nQ..Y\n\"N 1 '\n\"# 2 '\n+40\n".replace("\n", end)
    assert output("teco-expr", "-b", "-", "HXA 0MA", stdin="\ufeff" + macro) == "42\n"
    assert output("teco-expr", "-b", "-", "HXA MA", stdin=f"@FT/a{end}/{end}") == f"a{end}"


@pytest.mark.parametrize("ends", [*(end * 3 for end in ENDS), "\r\r\n\n", "\n\r\r\n"])
def test_positions(saved, ends):
    program = f"1UA{ends} 6/0{ends}"
    place = "4:3: division by zero\n 6/0\n  ^\n"
    assert failure("teco-expr", program).endswith(place)
    assert failure("teco-expr", "-f", saved(program)).endswith(place)
    assert failure("teco-expr", stdin=program).endswith(place)
    assert failure("teco-expr", "-D", f"A={program}", "MA").endswith(f"<register A>:{place}")
    with pytest.raises(Error) as caught:
        Interpreter().run(program)
    assert (caught.value.line, caught.value.column, caught.value.text) == (4, 3, " 6/0")


@pytest.mark.parametrize(
    ("text", "programs"),
    [
        ("1\r2\r\n3\n\r4", {1: "1", 2: "2", 3: "3", 5: "4"}),
        ("@I/a\rb\r/\n5\n", {1: "@I/a\rb\r/", 4: "5"}),
        ("1\r\n^^\r=\r\n2\r\n", {1: "1", 2: "^^\r=", 4: "2"}),
        ("^^\r\r\n2", {1: "^^\r", 3: "2"}),
        ("1\n@I/\r/", {1: "1", 2: "@I/\r/"}),
        ("@I/a\r\n6/2\r\n", {1: "@I/a", 2: "6/2"}),
        ("@I/a\r6/2\r", {1: "@I/a", 2: "6/2"}),
        ("1\r@I/a\r6/2\r", {1: "1", 2: "@I/a", 3: "6/2"}),
    ],
)
@pytest.mark.parametrize("size", [1, 99])
def test_piped_programs(text, programs, size):
    data = text.encode()
    pieces = (data[at : at + size] for at in range(0, len(data), size))
    sources = read_line_programs("-", lambda _: next(pieces, b""), {})
    assert {source.first_line: source.text for source in sources} == programs


def test_piped_programs_with_cr_in_their_text():
    result = run("teco-expr", stdin="@I/a\rb/ HT\n1/0\n")
    assert (result.out, result.err.split()[1]) == ("a\rb", "<stdin>:3:2:")


def test_a_cr_is_answered_at_once():
    pipes = dict.fromkeys(["stdin", "stdout"], subprocess.PIPE)
    with subprocess.Popen(["teco-expr"], env=ENV, bufsize=0, **pipes) as process:
        for number in range(3):
            process.stdin.write(b"%d*2\r" % number)
            assert read_until(process.stdout.fileno(), b"\n") == b"%d\n" % (number * 2)
