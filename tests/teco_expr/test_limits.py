from teco_expr.buffer import MAX_BUFFER_LENGTH
from teco_expr.commands.registers import MAX_PUSHED
from teco_expr.evaluator import MAX_CALL_DEPTH
from tests.support import failure, output


def test_macros():
    macro = "@:IF/Q..Y-1\"G Q..Y-1MF '\"# 7 '/"
    assert output("teco-expr", macro, f"{MAX_CALL_DEPTH}MF") == "7\n"
    assert "limit of 20,000" in failure("teco-expr", macro, f"{MAX_CALL_DEPTH + 1}MF")


def test_pushed_values():
    assert output("teco-expr", f"{MAX_PUSHED}<[A> 7") == "7\n"
    assert "limit" in failure("teco-expr", f"{MAX_PUSHED + 1}<[A>")


def test_buffer():
    fill = f"1000<97I> HXA 999<GA> HXA {MAX_BUFFER_LENGTH // 10**6 - 1}<GA> Z"
    assert output("teco-expr", fill) == f"{MAX_BUFFER_LENGTH}\n"
    assert "limit" in failure("teco-expr", fill, "97I")
    assert "limit" in failure("teco-expr", "97I <HXA GA>")
    assert "limit" in failure("teco-expr", "-b", "/dev/zero", "Z")


def test_appending_to_a_register():
    assert "limit of 120,000,000" in failure("teco-expr", "1000000,97I <H@XA>")


def test_wrong_guesses():
    """Each `I` doubles the readings, and none of them is sound."""
    assert "unknown command `Y`" in failure("teco-expr", "MA I(\x1b" * 200 + "Y")


def test_many_forks():
    program = "%N&1\"N 65 ' I B\x1b" * 5001
    assert output("teco-expr", stdin=f"2<{program}> Z") == f"{5001 * 3}\n"


def test_nesting_and_length_have_no_limit():
    depth = 20_000
    assert output("teco-expr", stdin=f"{'(1<1+' * depth}1{'UA>QA)' * depth}") == f"{depth + 1}\n"
    assert output("teco-expr", stdin=f"2<0{'+1' * 100_000}UA> QA") == "100000\n"
