"""`make demo` and bin/ in a fresh clone, and Pythons that will not do. These need the index."""

import os
import shutil
import sys

import pytest

from install.dependencies import PYTHON
from tests.support import ROOT, copy_checkout, failure, output, python_without, run, succeed
from tests.tools import each_tool

pytestmark = pytest.mark.needs("make")

DEBIAN = "/usr/bin/python3"
OFFLINE = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": "", "PIP_CONFIG_FILE": os.devnull}
SUM = "\n500000500000\n"  # of the README's first example
ORIGINAL_DOCOPT = "DocoptExit = SystemExit\ndef docopt(doc, argv=None, help=True): pass\n"


@pytest.fixture
def clone(tmp_path):
    return copy_checkout(tmp_path / "my clone")


def path_with(python):
    return {"PATH": f"{python.parent}:/usr/bin:/bin"}


@pytest.mark.needs(DEBIAN, "apt-get")
def test_a_first_run_without_pip_or_ensurepip(clone, tmp_path):
    python = python_without(["pip", "ensurepip"], DEBIAN, tmp_path)
    demo = ["make", "demo", f"PYTHON={python}"]
    assert "cannot fetch" in failure(*demo, cwd=clone, env=OFFLINE, status=2)
    assert not (clone / ".venv").exists()
    assert SUM in succeed(*demo, cwd=clone)
    assert output(clone / "bin/brcalcu", "6 * 7", env=path_with(python)) == "42\n"


def test_a_broken_venv_is_replaced_and_a_good_one_follows_the_source(clone):
    make = shutil.which("bmake") or "make"  # the test above has tried GNU's
    succeed(PYTHON, "-m", "venv", "--without-pip", clone / ".venv")
    (clone / "rsc/input/extra.py").touch()
    assert SUM in succeed(make, "demo", cwd=clone, env={"PYTHONSAFEPATH": "1"})
    (installed,) = clone.glob(".venv/lib/*/site-packages/rsc/input/extra.py")
    assert SUM in output(make, "demo", cwd=clone, env=OFFLINE)

    (clone / "rsc/input/extra.py").unlink()
    (clone / ".venv/mine").touch()
    succeed(make, "demo", cwd=clone)
    assert (installed.exists(), (clone / ".venv/mine").exists()) == (False, True)


@each_tool
def test_a_launcher_without_a_venv_works_or_says_what_to_run(tool, clone, tmp_path):
    launcher = clone / "bin" / tool.command
    assert output(launcher, *tool.minus) == "-4\n"
    env = path_with(python_without([], PYTHON, tmp_path))
    assert f"make -C '{clone}' demo" in failure(launcher, env=env)
    (next(tmp_path.glob("env/lib/*/site-packages")) / "docopt.py").write_text(ORIGINAL_DOCOPT)
    assert f"make -C '{clone}' demo" in failure(launcher, env=env)


@pytest.mark.parametrize("target", ["demo", "test", "install"])
@pytest.mark.parametrize(
    "fault", ["version 3.10", "_decimal", pytest.param("PyPy", marks=pytest.mark.needs("pypy3"))]
)
def test_an_unfit_python_is_refused_first(fault, target, clone, tmp_path):
    python = "pypy3" if fault == "PyPy" else python_without(["_decimal"], PYTHON, tmp_path)
    if fault == "version 3.10":
        (next(tmp_path.glob("env/lib/*/site-packages")) / "old.pth").write_text(
            "import sys; sys.version_info = (3, 10); sys.version = '3.10' + sys.version[4:]"
        )
    words = ["make", target, f"PYTHON={python}", f"PREFIX={clone}/p"]
    before = set(clone.rglob("*"))
    message = failure(*words, cwd=clone, status=2)
    assert ("needs CPython 3.11" in message, fault in message) == (True, True)
    assert set(clone.rglob("*")) == before
    assert fault in failure(python, clone / "bin/rsc")


@each_tool
def test_a_tool_refuses_another_kind_of_python(tool):
    pretend = "import sys, runpy; sys.implementation.name = 'pypy'; runpy.run_module(sys.argv[1])"
    refusal = f"{tool.command}: this needs CPython, the usual Python, not pypy\n"
    assert run(sys.executable, "-B", "-c", pretend, tool.package, cwd=ROOT) == ("", refusal, 1)
