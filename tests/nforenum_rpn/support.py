from nforenum_rpn import Preprocessor

GOOD, DONE, BAD = "\\b(1 2 +)\r\n", b"\\b3\r\n", "\\b(+)\n"


def process(text, strip=False):
    """Return the output, the errors and the warnings."""
    errors, warnings = [], []
    preprocessor = Preprocessor(
        {"N": 53}, strip=strip, on_error=errors.append, on_warning=warnings.append
    )
    return "".join(preprocessor.process([text])), list(map(str, errors)), list(map(str, warnings))
