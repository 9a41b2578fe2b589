"""Random options, for the tests that compare the fast path and -j with the careful path."""

from rsc.input.cell_values import NUMERAL_FORMS

TESTS = [
    f"{field}{operator}{text}"
    for field in range(-1, 3)
    for operator in ["=", *["!="] * 4]
    for text in ["1", "45", "é", *NUMERAL_FORMS]
] + ["~4", "!~2.*2", r"{1~\d}=4"] * 15

# For each option: how often it is given, and its values. None means that it takes none.
SAMPLES = {
    "-F": (0.8, [",", ",", ",", ";", "\t", "::", "§", "#"]),
    "--header": (0.5, None),
    "--skip": (0.1, ["1", "3", "30"]),
    "--no-comments": (0.1, None),
    "--no-quotes": (0.1, None),
    "--where": (0.4, TESTS),
    "-g": (0.6, ["0", "2", r"0~\d*", r"~(\d)\W*$"]),
    "-k": (0.8, None),
    "--missing": (0.6, ["skip", "keep", "0"]),
    "--gap": (0.3, ["?", "x", "45", "-2.0", "NaN", "2,5", "$2", "0", "é", "2024-03-01"]),
    "--times": (0.3, None),
    "--formatted": (0.2, None),
    "--decimal-comma": (0.2, None),
    "--precise": (0.3, None),
}
REPEATED = {"--where", "-g", "--gap"}


def draw_options(rng, names):
    """Return some of the named options, with values in the form that docopt gives them."""
    drawn = {}
    for name in sorted(names):
        chance, values = SAMPLES[name]
        if rng.random() >= chance:
            continue
        if name in REPEATED:
            drawn[name] = rng.choices(values, k=rng.randint(1, 2))
        else:
            drawn[name] = rng.choice(values) if values else True
    return drawn


def as_words(options):
    """Return the command line that gives these options."""
    words = []
    for name, given in options.items():
        for value in given if name in REPEATED else [given]:
            words += [name] if value is True else [name + "=" * name.startswith("--") + value]
    return words
