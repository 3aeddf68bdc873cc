"""Runs the demo, the tests or another task in .venv, which it first makes and fills if need be.

It uses only the standard library, so a fresh clone needs nothing but Python: `python3 tasks.py demo`.
With LOCKED=1 in the environment, it installs the versions in requirements.lock.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
LOCK = ROOT / "requirements.lock"
PIP = [str(BIN / "python"), "-m", "pip", "--disable-pip-version-check"]


def run(program: str, *arguments: str) -> None:
    subprocess.run([BIN / program, *arguments], cwd=ROOT, check=True)


def install(*extras: str) -> None:
    """Installs peaje with these extras, unless that has been done since pyproject.toml last changed."""
    changed = (ROOT / "pyproject.toml").stat().st_mtime
    stamps = [VENV / "installed", *(VENV / f"installed-{extra}" for extra in extras)]
    if all(stamp.exists() and stamp.stat().st_mtime >= changed for stamp in stamps):
        return
    wanted = f".[{','.join(extras)}]" if extras else "."
    print(f"Installing peaje{wanted[1:]} into {VENV.name}. This can take a few minutes.", file=sys.stderr)
    if not any(BIN.glob("pip*")):
        subprocess.run([sys.executable, "-m", "venv", VENV], check=True)
    locked = ["--constraint", LOCK.name] if os.environ.get("LOCKED") else []
    subprocess.run([*PIP, "install", "--quiet", *locked, "--editable", wanted], cwd=ROOT, check=True)
    for stamp in stamps:
        stamp.touch()


def demo() -> None:
    """Build a synthetic ledger in demo.db, and print a year's report."""
    install()
    run("peaje", "demo", "--ledger", "demo.db")


def test() -> None:
    """Run the tests."""
    install("test")
    # Many tests start peaje, which would compile it every time where Python is told to write no bytecode.
    run("python", "-m", "compileall", "-q", "api", "ledger", "projections")
    run("pytest", "--numprocesses", "auto", "--maxprocesses", "4")


def lint() -> None:
    """Run ruff, mypy and import-linter."""
    install("lint", "network")
    run("ruff", "check", ".")
    run("ruff", "format", "--check", ".")
    run("mypy")
    run("lint-imports")


def docs() -> None:
    """Write the generated parts of the manual."""
    install()
    run("python", "-m", "docs.generate")


def benchmark() -> None:
    """Measure the speed."""
    install("benchmark", "test")
    run("python", "-m", "benchmarks")


def lock() -> None:
    """Pin the installed versions in requirements.lock."""
    install("lint", "network", "test")
    frozen = subprocess.check_output([*PIP, "freeze", "--exclude-editable"], text=True)
    LOCK.write_text("".join(re.findall(r"(?m)^[\w.-]+==.*\n", frozen)), "utf-8", newline="\n")


TASKS = {task.__name__: task for task in (demo, test, lint, docs, benchmark, lock)}


def main(*names: str) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036  This script is what an older Python meets first.
        print(f"peaje needs Python 3.11 or later, and this is {sys.version.split()[0]}.", file=sys.stderr)
        return 1
    if not names or not set(names) <= set(TASKS):
        listed = (f"  {name:<10} {task.__doc__}" for name, task in TASKS.items())
        print("Usage: python3 tasks.py TASK...", *listed, sep="\n", file=sys.stderr)
        return 2
    try:
        for name in names:
            TASKS[name]()
    except subprocess.CalledProcessError as failed:
        return failed.returncode
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
