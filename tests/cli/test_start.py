"""A command loads what it uses, and not the rest."""

import subprocess
import sys
from pathlib import Path

import pytest
from typer.main import get_command

from api.cli.app import app
from api.cli.commands import app_for

ROOT = str(Path(__file__).parents[2])
SLOW = {"rich", "babel", "fastapi", "psycopg", "cryptography", "xlsxwriter", "pydantic", "eventsourcing"}
OF_OTHER_COMMANDS = {
    "api.cli.importing",
    "api.files.reading",
    "projections.catalogue_of_checks",
    "api.service.writing",
    "projections.review.checklist",
    "projections.review.diff",
}


def run_then(at_exit, command):
    """Run a command in a new process, which evaluates an expression as it ends."""
    script = (
        f"import atexit, sys; sys.path.insert(0, {ROOT!r}); from api.cli import main; "
        f"atexit.register(lambda: {at_exit}); main()"
    )
    return subprocess.run([sys.executable, "-c", script, *command.split()], capture_output=True, check=True)


@pytest.mark.parametrize(("command", "used"), [("report 2011", "review.report"), ("verify", "kernel")])
def test_a_read_loads_neither_the_writers_nor_a_slow_library(demo, command, used):
    done = run_then("print(*sys.modules, file=sys.stderr)", command)
    loaded = set(done.stderr.decode().split())
    assert f"projections.{used}" in loaded
    assert loaded & (SLOW | OF_OTHER_COMMANDS) == set()


def test_an_import_with_a_layout_does_not_load_pydantic(demo):
    Path("erp.toml").write_text('table = "invoices"\nscale = 1000\n[fixed]\nconcept = "power"\n')
    Path("erp.csv").write_text("invoice,month,agent,amount\nZ-1,2012-01,DIST,1.5\n")
    done = run_then("print(*sys.modules, file=sys.stderr)", "import erp.csv --layout erp.toml --dry-run")
    assert b"1,500.00" in done.stdout
    assert "pydantic" not in done.stderr.decode().split()


def test_a_report_loads_only_the_compiled_part_of_pydantic_core_and_the_rest_can_follow(demo):
    done = run_then(
        "print('pydantic_core' in sys.modules, __import__('pydantic').ValidationError"
        " is sys.modules['projections.review.what_if'].ValidationError)",
        "report 2011",
    )
    assert done.stdout.split()[-2:] == [b"False", b"True"]


def test_verify_does_not_load_the_serializer(demo):
    done = run_then("print('pydantic_core' in sys.modules)", "verify")
    assert done.stdout.split()[-1] == b"False"


def test_only_the_named_command_is_built():
    assert list(get_command(app_for(["report", "2011"])).commands) == ["report"]


@pytest.mark.parametrize(
    "arguments", [[], ["--help"], ["reprot"], ["--ledger", "report", "status"], ["token"]]
)
def test_every_command_is_built_unless_one_comes_first(arguments):
    assert list(get_command(app_for(arguments)).commands) == list(get_command(app).commands)
