"""The command line's commands and flags, and the JSON fields and CSV columns that they print."""

import csv
import io
import json
import shlex
import sys
from contextlib import redirect_stdout
from unittest.mock import patch

import typer

from api.cli import main
from api.cli.app import app

PREPARING = ["init", "import examples/year", "import examples/december", "token create ana --role auditor"]
PRINTING = [
    "import examples/amendment --amend --reason Mistyped --dry-run",
    "close 2025 --dry-run",
    "status",
    "report 2025",
    "report 2025 --set correction_rate=9%",
    "figures CORRDEM --period 2025",
    "figures CORRDEM --period 2025 --set correction_rate=9%",
    "statement CEMENTO 2025",
    "check 2025",
    "explain CORRDEM 2025",
    "history CORRDEM 2025",
    "diff 2025 --from 0",
    "log --table invoices",
    "verify",
    "checkpoint",
    "proof 5",
    "proof 5 --consistency",
    "export log.jsonl",
    "token list",
]


def run(command):
    """Run a command in this process, which is much quicker than starting one, and give what it printed."""
    printed = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    with patch.object(sys, "argv", ["peaje", *shlex.split(command, comments=True)]), redirect_stdout(printed):
        try:
            main()
        except SystemExit as exited:
            assert not exited.code, f"peaje {command} exited with {exited.code}"
    return printed.buffer.getvalue()


def flags(command=None, path="peaje"):
    """Each command, each of its flags, and each argument by its place."""
    command = command or typer.main.get_command(app)
    yield path
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for each in command.params:
        names = [f"#{arguments.index(each) + 1}"] if each in arguments else [*each.opts, *each.secondary_opts]
        for name in names:
            yield f"{path} {name}"
            if not each.required:
                yield f"{path} {name} is optional"
    for name, inner in getattr(command, "commands", {}).items():
        yield from flags(inner, f"{path} {name}")


def outputs():
    """The fields and the columns of each command. It needs a current folder that holds only the examples."""
    for command in PREPARING:
        run(command)
    fields, columns = set(), {}
    for command in PRINTING:
        fields |= {f"{command}: {path}" for path in _paths(json.loads(run(f"{command} --format json")))}
        columns[command] = " ".join(next(csv.reader(run(f"{command} --format csv").decode().splitlines())))
    return sorted(fields), columns


def _paths(value, path=()):
    if isinstance(value, list):
        for item in value:
            yield from _paths(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            # A tree repeats its fields at every level, so the first stands for all.
            inner = path if path[-1:] == (key,) else (*path, key)
            yield ".".join(inner)
            yield from _paths(item, inner)
