"""Installs into a fresh environment outside the checkout. These need the package index."""

import shutil
import sys

import pytest

from tests.support import copy_checkout, failure, output, succeed
from tests.tools import TOOLS


def from_wheel(source):
    succeed(sys.executable, "-m", "build", cwd=source)  # an sdist, and from that the wheel
    return next(source.glob("dist/*.whl"))


def from_git(source):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "--no-verify", "-m", "test"]:
        succeed("git", *identity, *words, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize(
    "requirement", [from_wheel, pytest.param(from_git, marks=pytest.mark.needs("git"))]
)
def test_install(requirement, tmp_path):
    source = copy_checkout(tmp_path / "source")
    succeed(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")  # as Debian can
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "env"]
    succeed(*pip, "install", requirement(source))
    shutil.rmtree(source)

    options = {"cwd": tmp_path, "env": {"PATH": f"{tmp_path}/env/bin:/usr/bin:/bin", "MANPATH": ""}}
    for tool in TOOLS:
        assert output(tool.command, *tool.minus, **options) == "-4\n"
        page = f"{tmp_path}/env/share/man/man1/{tool.command}.1\n"
        if shutil.which("man"):
            assert output("man", "-w", tool.command, **options) == page
        away = {"cwd": "/", "env": {"PATH": "/nowhere"}}
        assert page in failure(tmp_path / "env/bin" / tool.command, "--man", **away)
    typed = {path.parent.name for path in tmp_path.glob("env/lib/*/site-packages/*/py.typed")}
    assert typed >= {tool.package for tool in TOOLS}
    assert not {"bench", "tests"} & {path.name for path in tmp_path.glob("env/lib/*/*/*")}
