import gc
import shutil
import signal

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=300,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--require-programs",
        action="store_true",
        help="fail, rather than skip, a test whose peer program is missing",
    )


def pytest_collection_finish():
    # A job in the background ignores SIGINT, and so would the commands that it starts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The tests that compile many programs would spend a fifth of their time looking for cycles.
    gc.freeze()
    gc.set_threshold(100_000)


def pytest_runtest_setup(item):
    for mark in item.iter_markers("needs"):
        for program in mark.args:
            if not shutil.which(program):
                give_up = pytest.fail if item.config.option.require_programs else pytest.skip
                give_up(f"{program} is not installed")
