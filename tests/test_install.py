"""`make install` and `make uninstall`, in scratch prefixes. These need the package index."""

import hashlib
import json
import os
import sys

import pytest

from tests.support import ROOT, failure, output, succeed
from tests.tools import TOOLS

pytestmark = pytest.mark.needs("make", "man")

DEBIAN = "/usr/bin/python3"


def make(target, prefix, *settings):
    return ["make", "-s", "-C", ROOT, target, f"PREFIX={prefix}", *settings]


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def assert_works(prefix):
    options = {"cwd": "/", "env": {"PATH": f"{prefix}/bin:/usr/bin:/bin", "MANPATH": ""}}
    for tool in TOOLS:
        assert output(tool.command, *tool.minus, **options) == "-4\n"
        page = f"{prefix}/share/man/man1/{tool.command}.1\n"
        assert output("man", "-w", tool.command, **options) == page
        assert "COMPATIBILITY" in output(tool.command, "--man", **options)
        for script in "bash-completion/completions/{}", "zsh/site-functions/_{}":
            assert (prefix / "share" / script.format(tool.command)).exists()
        assert (prefix / f"share/fish/vendor_completions.d/{tool.command}.fish").exists()


@pytest.mark.parametrize(
    "python",
    [sys.executable, pytest.param(DEBIAN, marks=pytest.mark.needs(DEBIAN, "apt-get"))],
    ids=["ours", "Debian's"],
)
def test_install_again_and_uninstall(python, tmp_path):
    prefix = tmp_path / "my tools"
    (prefix / "bin").mkdir(parents=True)
    (prefix / "bin/other").write_text("not ours")
    (prefix / "share/man").mkdir(parents=True)
    before = contents(tmp_path)
    said = succeed(*make("install", prefix, f"PYTHON={python}", "EXTRAS=fast"))
    assert f'export PATH="{prefix}/bin:$PATH"' in said
    assert (prefix / "lib/exprutils/orjson").exists()
    succeed(*make("install", prefix, f"PYTHON={python}"))
    assert not (prefix / "lib/exprutils/orjson").exists()
    assert_works(prefix)
    succeed(*make("uninstall", prefix))
    assert contents(tmp_path) == before


@pytest.mark.needs(DEBIAN, "apt-get")
@pytest.mark.parametrize("missing", [["pip"], ["pip", "ensurepip"]], ids=" and ".join)
def test_a_python_without(missing, tmp_path):
    """Only the installer's own process is blinded, so the pip that it finds can run."""
    (tmp_path / "sitecustomize.py").write_text(
        f"import sys\nif 'add' in sys.argv: sys.modules.update(dict.fromkeys({missing}))"
    )
    python = DEBIAN if "ensurepip" in missing else sys.executable
    succeed(*make("install", tmp_path / "p", f"PYTHON={python}"), env={"PYTHONPATH": str(tmp_path)})
    assert_works(tmp_path / "p")


def test_the_default_prefix_and_files_that_are_not_ours(tmp_path):
    settings = os.environ.get("XDG_CONFIG_HOME", os.path.expanduser("~/.config"))  # pip's
    home = {"HOME": str(tmp_path), "XDG_CONFIG_HOME": settings}
    command = tmp_path / ".local/bin/rsc"
    succeed("make", "-s", "-C", ROOT, "install", env=home)
    command.write_text("another program")
    before = contents(tmp_path / ".local")
    assert f"{command} is in the way" in failure(*make("install", "~/.local"), env=home, status=2)
    assert contents(tmp_path / ".local") == before
    assert f"Left {command}" in succeed("make", "-s", "-C", ROOT, "uninstall", env=home)
    assert contents(tmp_path / ".local") == {command.parent: False, command: b"another program"}


def test_a_failed_fetch_changes_nothing(tmp_path):
    offline = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": "", "PIP_CONFIG_FILE": os.devnull}
    assert "cannot fetch" in failure(*make("install", tmp_path / "p"), env=offline, status=2)
    assert contents(tmp_path) == {}


def test_the_record_of_the_first_format(tmp_path):
    for folder in "bin", "lib/exprutils":
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "bin/rsc").write_bytes(b"launcher")
    record = {"files": {"bin/rsc": hashlib.sha256(b"launcher").hexdigest()}, "folders": ["lib"]}
    (tmp_path / "lib/exprutils/installed.json").write_text(json.dumps(record))
    succeed(*make("uninstall", tmp_path))
    assert contents(tmp_path) == {tmp_path / "bin": False}
