import pytest

from tests.support import failure, output

NUMBERS = "-12\n2000000000\n0\n"
PRODUCERS = {
    "rsc": "rsc '-12 . 2e9 . 0 .'",
    "nfo-rpn": "nfo-rpn -e '12 --' -e 0x77359400 -e 0",
    "boodew": "boodew -e 'echo (- 0 12); echo (* 2 1e9); echo (int -0.5)'",
    "brcalcu": "brcalcu -12 2e9 0.0",
    "teco-expr": "teco-expr -12 2000000000 0",
}
CONSUMERS = {
    "rsc": "rsc '$0 .'",
    "nfo-rpn": "xargs -I N nfo-rpn -e N",
    "boodew": "boodew -e 'while [not (eof)] [echo (+ (read))]'",
    "brcalcu": "brcalcu",
    "teco-expr": "teco-expr",
}


@pytest.mark.parametrize("producer", PRODUCERS)
@pytest.mark.parametrize("consumer", CONSUMERS)
def test_whole_numbers_pass_between_any_two(producer, consumer):
    assert output("sh", "-c", f"{PRODUCERS[producer]} | {CONSUMERS[consumer]}") == NUMBERS


@pytest.mark.parametrize("producer", ["rsc '3e-5 .'", "brcalcu 3e-5", "boodew -e 'echo (+ 3e-5)'"])
@pytest.mark.parametrize("consumer", ["rsc", "boodew", "brcalcu"])
def test_fractions_pass_between_those_that_have_them(producer, consumer):
    assert float(output("sh", "-c", f"{producer} | {CONSUMERS[consumer]}")) == 3e-5


@pytest.mark.parametrize("number", ["inf", "-inf", "NaN"])
@pytest.mark.parametrize("consumer", CONSUMERS)
def test_what_is_not_finite_passes_or_is_refused(number, consumer):
    command = ["sh", "-c", f"rsc -- '{number} .' | {CONSUMERS[consumer]} || exit 1"]
    if consumer in ("rsc", "boodew"):
        assert output(*command) == f"{number}\n"
    else:
        assert failure(*command).startswith(f"{consumer}: ")


@pytest.mark.needs("parallel")
@pytest.mark.parametrize("header", [False, True])
def test_rsc_under_parallel(header, tmp_path):
    rows = "".join(f"{n} 3\n" for n in range(50_000))
    (tmp_path / "data").write_text("a b\n" * header + rows)
    parallel = [
        "parallel",
        "--will-cite",
        "--pipepart",
        "-a",
        "data",
        "--block",
        "100k",
        "-k",
        "-q",
    ]
    command = ["--header", ":", "rsc", "--header", "$a $b * ."] if header else ["rsc", "$0 $1 * ."]
    out = output(*parallel, *command, cwd=tmp_path, env={"HOME": str(tmp_path)})
    assert out == "".join(f"{n * 3}\n" for n in range(50_000))
