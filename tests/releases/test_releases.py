"""A program written against a release keeps working. Each folder here is what one release offered."""

import json
import os
import re
import shutil
import subprocess
import sys
from itertools import groupby
from pathlib import Path

import pytest

from tests.releases import commands, names
from tests.releases.record import MANUAL, RELEASES
from tests.releases.routes import routes

FOLDERS = sorted(path.parent for path in RELEASES.glob("*/interface.json"))
SCRIPTS = sorted(RELEASES.glob("*/manual/*"))


@pytest.fixture(params=FOLDERS, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def offered(release):
    return json.loads((release / "interface.json").read_text())


@pytest.fixture
def among_examples(tmp_path, monkeypatch):
    def enter(release):
        shutil.copytree(release / "examples", tmp_path / "examples")
        monkeypatch.chdir(tmp_path)
        monkeypatch.setenv("PYTHONPATH", str(RELEASES.parents[1]))
        for name in [name for name in os.environ if name.startswith("PEAJE_")]:
            monkeypatch.delenv(name)

    return enter


def broken_promises(name, promised):
    try:
        now = names.describe(name)
    except (ImportError, AttributeError):
        return [f"{name} is gone"]
    return [
        f"{member} {fault}"
        for member, arguments in promised.items()
        for fault in (names.broken_calls(arguments, now[member]) if member in now else ["is gone"])
    ]


def test_its_python_names_take_the_same_arguments(offered):
    assert [fault for name, was in offered["python"].items() for fault in broken_promises(name, was)] == []


def test_the_manual_lists_its_names_and_none_that_does_not_exist(offered):
    listed = names.listed_in(MANUAL.read_text("utf-8"))
    assert set(offered["python"]) - listed == set()
    assert [fault for name in listed for fault in broken_promises(name, {})] == []


def test_its_commands_and_flags_remain(offered):
    assert set(offered["flags"]) - set(commands.flags()) == set()


def test_its_routes_and_their_fields_remain(offered):
    assert set(offered["routes"]) - set(routes()) == set()


def test_its_commands_print_the_same_fields_and_begin_with_the_same_columns(release, offered, among_examples):
    among_examples(release)
    fields, columns = commands.outputs()
    assert set(offered["fields"]) - set(fields) == set()
    for command, old in offered["columns"].items():
        assert columns[command].split()[: len(old.split())] == old.split(), command


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: f"{path.parents[1].name}/{path.name}")
def test_its_manuals_examples_run_as_they_were_written(script, among_examples):
    text = script.read_text("utf-8")
    if "peaje study" in text:
        pytest.importorskip("pandapower", reason="the network extra is not installed")
    among_examples(script.parents[1])
    if script.suffix == ".python":
        subprocess.run([sys.executable, "-c", text], check=True)
        return
    for is_ours, lines in groupby(text.splitlines(), lambda line: line.startswith("peaje ")):
        if not is_ours:
            subprocess.run(["bash", "-e", "-o", "pipefail", "-c", "\n".join(lines)], check=True)
            continue
        for line in lines:
            command, target = re.fullmatch(r"peaje (.*?)(?: > (\S+).*)?", line).groups()
            Path(target or os.devnull).write_bytes(commands.run(command))


@pytest.mark.parametrize(
    ("now", "faults"),
    [
        ("name period key= more= * depth= other=", []),
        ("name period key= depth=", []),
        ("name when key= * depth=", ["lost period", "now needs when"]),
        ("name period key * depth=", ["now needs key"]),
        ("name period key=", ["lost depth"]),
        ("period name key= * depth=", ["takes its arguments in another order"]),
        ("name period * key= depth=", ["takes its arguments in another order"]),
        (None, ["is no longer called"]),
    ],
)
def test_an_addition_passes_and_a_removal_fails(now, faults):
    assert names.broken_calls("name period key= * depth=", now) == faults


def test_a_name_or_a_member_that_is_gone_fails():
    assert broken_promises("api.Toll", {}) == ["api.Toll is gone"]
    assert broken_promises("api.Peaje", {"api.Peaje.undo": ""}) == ["api.Peaje.undo is gone"]
