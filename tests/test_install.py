"""`make install` and `make uninstall`, in scratch prefixes. These need the package index."""

import hashlib
import json
import os
import shutil
import signal
import sys
from itertools import count

import pytest

from install import dependencies
from install.prefix import Prefix
from install.project import Project
from tests.support import ROOT, failure, output, python_without, run, succeed
from tests.tools import TOOLS

pytestmark = pytest.mark.needs("make")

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
        if shutil.which("man"):
            assert output("man", "-w", tool.command, **options) == page
            assert "COMPATIBILITY" in output(tool.command, "--man", **options)
        else:
            assert failure(tool.command, "--man", **options).endswith(page)
        for script in "bash-completion/completions/{}", "zsh/site-functions/_{}":
            assert (prefix / "share" / script.format(tool.command)).exists()
        assert (prefix / f"share/fish/vendor_completions.d/{tool.command}.fish").exists()


def assert_uses_orjson(prefix):
    with open(prefix / "lib/exprutils/orjson/__init__.py", "a") as module:
        module.write("\nimport os; os.write(2, b'imported')\n")
    data = "1.5\n" * 20_000
    assert run(prefix / "bin/rsc", "$0 .", stdin=data) == (data, "imported", 0)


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
    assert "EXTRAS=fast" in succeed(*make("install", prefix, f"PYTHON={python}"))
    assert_uses_orjson(prefix)
    succeed(*make("install", prefix, f"PYTHON={python}", "EXTRAS="))
    assert not (prefix / "lib/exprutils/orjson").exists()
    assert_works(prefix)
    succeed(*make("uninstall", prefix))
    assert contents(tmp_path) == before


@pytest.mark.needs(DEBIAN, "apt-get")
@pytest.mark.parametrize("missing", [["pip"], ["pip", "ensurepip"]], ids=" and ".join)
def test_a_python_without(missing, tmp_path):
    python = python_without(missing, DEBIAN if "ensurepip" in missing else sys.executable, tmp_path)
    succeed(*make("install", tmp_path / "p", f"PYTHON={python}"))
    assert_works(tmp_path / "p")


@pytest.mark.needs(DEBIAN)
def test_a_borrowed_pip_that_is_too_old(tmp_path):
    python = python_without(["pip", "ensurepip"], DEBIAN, tmp_path)
    unpack = "mkdir -p pip-1.whl/pip; echo 'import long_gone' >pip-1.whl/pip/__main__.py"
    for name, script in {"apt-get": "touch pip.deb", "dpkg-deb": unpack}.items():
        (python.parent / name).write_text(f"#!/bin/sh\n{script}\n")
        (python.parent / name).chmod(0o755)
    env = {"PATH": f"{python.parent}:/usr/bin:/bin"}
    message = failure(*make("install", tmp_path / "p", f"PYTHON={python}"), env=env, status=2)
    assert "Install its own pip" in message
    assert not (tmp_path / "p").exists()


@pytest.mark.parametrize(
    "program", ["make", pytest.param("bmake", marks=pytest.mark.needs("bmake"))]
)
def test_a_staged_install_under_awkward_settings(program, tmp_path):
    prefix, stage = tmp_path / "live", tmp_path / "the-stage"
    staged = stage / prefix.relative_to("/")
    (planted := tmp_path / "planted").mkdir()
    for module in "docopt", "json", "re":
        (planted / f"{module}.py").write_text("raise SystemExit('PYTHONPATH was obeyed')")
    env = {"PYTHONPATH": str(planted), "PYTHONSAFEPATH": "1", "PIP_REQUIRE_VIRTUALENV": "true"}
    settings = [f"DESTDIR={stage}", f"PYTHON={dependencies.PYTHON}"]

    succeed(program, *make("install", prefix, *settings)[1:], env=env)
    assert not prefix.exists()
    assert [path for path, data in contents(stage).items() if b"the-stage" in (data or b"")] == []
    shutil.copytree(staged, prefix)
    before = contents(prefix)
    succeed(program, *make("uninstall", prefix, *settings)[1:], env=env)
    assert (contents(stage), contents(prefix)) == ({}, before)

    assert_works(prefix)
    assert contents(prefix) == before  # the compiled files were good, so none was written
    assert output(prefix / "bin/brcalcu", "6 * 7", env=env) == "42\n"
    assert (prefix / "bin/rsc").read_text().partition("import")[0].count(" -IS") == 1
    succeed(*make("uninstall", prefix))
    assert not prefix.exists()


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


# As 0.2.0 wrote it, but for one file: a launcher that holds `abc`.
RECORD_OF_0_2_0 = """{
  "files": {
    "bin/rsc": "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
  },
  "folders": [
    ".",
    "bin",
    "lib"
  ]
}
"""


def plant_0_2_0(prefix, *folders):
    for folder in "bin", "lib/exprutils/rsc", *folders:
        (prefix / folder).mkdir(parents=True)
    (prefix / "bin/rsc").write_text("abc")
    (prefix / "lib/exprutils/rsc/gone.py").touch()
    (prefix / "lib/exprutils/installed.json").write_text(RECORD_OF_0_2_0)


@pytest.mark.parametrize("is_fast", [False, True])
def test_an_upgrade_from_0_2_0(is_fast, tmp_path):
    plant_0_2_0(prefix := tmp_path / "p", *["lib/exprutils/orjson"] * is_fast)
    assert ("EXTRAS=fast" in succeed(*make("install", prefix))) == is_fast
    assert (prefix / "lib/exprutils/orjson/__init__.py").exists() == is_fast
    assert not (prefix / "lib/exprutils/rsc/gone.py").exists()
    assert_works(prefix)
    succeed(*make("uninstall", prefix))
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"files": 1, "folders": []}'])
def test_a_damaged_record(text, tmp_path):
    plant_0_2_0(tmp_path)
    (tmp_path / "lib/exprutils/installed.json").write_text(text)
    assert "is damaged" in failure(*make("install", tmp_path), status=2)


class Cut(BaseException):
    pass


@pytest.mark.parametrize("then", ["install", "uninstall"])
def test_an_upgrade_cut_short_at_every_step(then, tmp_path, monkeypatch):
    project = Project(ROOT)
    project.tools = [tool for tool in project.tools if tool.name == "rsc"]
    monkeypatch.setattr(project, "code", lambda: [ROOT / "numlit.py", ROOT / "rsc/errors.py"])
    monkeypatch.setattr(dependencies, "fetch", lambda requirements, target: None)

    def upgrade(steps):
        def cutting(action):
            def step(*arguments, **options):
                if next(taken) == steps:
                    raise Cut
                return action(*arguments, **options)

            return step

        taken = count()
        with monkeypatch.context() as patch:
            for name in "mkdir", "rmdir", "unlink", "replace", "chmod":
                patch.setattr(os, name, cutting(getattr(os, name)))
            prefix.install(project, prefix.extras())

    for steps in count():
        plant_0_2_0(root := tmp_path / "p", "lib/exprutils/orjson")
        prefix = Prefix(str(root), "")
        try:
            upgrade(steps)
        except Cut:
            pass
        else:
            break
        if then == "install":
            upgrade(None)
            assert (prefix.extras(), "main()" in (root / "bin/rsc").read_text()) == (["fast"], True)
        assert (prefix.uninstall(), contents(tmp_path)) == ([], {})
    assert steps > 20


def test_ctrl_c(tmp_path):
    python = python_without([], sys.executable, tmp_path)
    (next(tmp_path.glob("env/lib/*/site-packages")) / "pip.py").write_text(
        "import os, signal; os.kill(os.getppid(), signal.SIGINT)"
    )
    result = run(python, "-B", "-m", "install", "add", "", tmp_path / "p", cwd=ROOT)
    assert (result.status, "interrupted" in result.err) == (-signal.SIGINT, True)
