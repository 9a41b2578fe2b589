"""What Python's csv module writes, rsc must read, and the other way round."""

import csv
import io
import random

import pytest

from tests.support import output

PIECES = ["tea", "é", "\udce9", "7", "#", '"', '""', ",", ";", "\t", " ", "'", "\\", "\n", "\n\n"]


def text(rng, pieces):
    """rsc drops the blanks around a cell, so these have none."""
    return "a" + "".join(rng.choices(pieces, k=rng.randrange(4))) + "z"


def write(rows, **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue()


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
@pytest.mark.parametrize(
    "pieces", [PIECES, PIECES[:-2], PIECES[:4] + PIECES[7:-2]], ids=["line ends", "quotes", "tidy"]
)
def test_same_cells_as_the_csv_module(separator, quoting, pieces):
    rng = random.Random(f"{separator}{quoting}")
    rows = [
        [text(rng, pieces), rng.randrange(-99, 99), rng.choice(["", text(rng, pieces)])]
        for _ in range(4000)
    ]
    data = write([["a", "n", "b"], *rows], delimiter=separator, quoting=quoting)
    printed = output("rsc", "-F", separator, "--header", "echo @b $n 2 * , @a", stdin=data)
    assert list(csv.reader(io.StringIO(printed), delimiter=separator)) == [
        ["a", "n", "b", "b", "value", "a"],
        *([a, str(n), b, b, str(2 * n), a] for a, n, b in rows),
    ]


@pytest.mark.parametrize("width", [1, 2])
def test_same_quoting_as_the_csv_module(width):
    rng = random.Random(width)
    rows = [[rng.choice(["", text(rng, PIECES)]), "1"] for _ in range(3000)]
    printed = output("rsc", "-F,", " ".join(["@0", "@1"][:width]), stdin=write(rows))
    assert printed == write([row[:width] for row in rows], lineterminator="\n")
