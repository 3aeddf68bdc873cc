"""Installed outside the checkout, peaje has all that it needs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PACKAGES = ("api", "ledger", "projections")
PIP = (sys.executable, "-m", "pip")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation", "--quiet")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel(scratch):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", scratch, ROOT)
    return next(scratch.glob("peaje-*.whl"))


def git_url(scratch):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, scratch / package)
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, scratch)
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    for arguments in (["init"], ["add", "."], [*identity, "commit", "--message", "A copy"]):
        run("git", *arguments, cwd=scratch)
    return f"git+{scratch.as_uri()}"


def files_of(folder):
    paths = (path for package in PACKAGES for path in (folder / package).rglob("*"))
    return {path.relative_to(folder) for path in paths if path.is_file() and path.suffix != ".pyc"}


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_peaje_runs_the_demo_and_reports_on_a_users_folder(source, tmp_path):
    pytest.importorskip("pip", reason="pip is not installed")
    scratch, installed, home = (tmp_path / name for name in ("scratch", "installed", "home"))
    scratch.mkdir()
    shutil.copytree(ROOT / "examples" / "year", home / "tables")
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", installed, source(scratch))
    environment = {key: value for key, value in os.environ.items() if not key.startswith("PEAJE_")}

    def peaje(*arguments):
        return run(
            installed / "bin" / "peaje", *arguments, cwd=home, env=environment | {"PYTHONPATH": installed}
        )

    assert files_of(installed) == files_of(ROOT)
    assert peaje("--version").startswith("peaje 0.")
    assert "is owed to" in peaje("demo", "--ledger", "demo.db")
    peaje("init")
    peaje("import", "tables")
    assert "1,519,942.43" in peaje("report", "2025")
