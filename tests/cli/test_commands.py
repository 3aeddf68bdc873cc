"""Starting, writing and failing at the command line: what it prints where, and how it exits."""

import json
from pathlib import Path

import pytest

from tests.books import AGENTS, csv_text, on_plan


def write(folder, **tables):
    Path(folder).mkdir()
    for name, rows in tables.items():
        Path(folder, f"{name}.csv").write_text(csv_text(name, rows), encoding="utf-8")


def root(peaje):
    return json.loads(peaje("status --format json").out)["root"]


def test_the_demo_prints_a_report_and_run_twice_changes_nothing(peaje):
    first, before = peaje("demo"), root(peaje)
    assert (first.code, peaje("demo"), root(peaje)) == (0, first, before)
    assert "is owed to" in first.out
    assert "synthetic" in first.err


def test_the_demo_suggests_no_url_that_has_lost_its_options(peaje, postgres_location):
    run = peaje("demo", "--ledger", postgres_location)
    suggested = [line for line in run.err.splitlines() if line.startswith("  peaje ")]
    assert suggested
    assert all("--ledger URL" in line for line in suggested)


def test_the_demo_leaves_a_users_ledger_as_it_is(peaje):
    write("mine", agents=AGENTS)
    peaje("init")
    assert peaje("import mine").err == ""
    before, run = root(peaje), peaje("demo")
    assert (run.code, root(peaje)) == (0, before)
    assert "is owed to" in run.out
    assert "built in memory" in run.err


def test_importing_into_the_demo_says_that_it_is_synthetic(demo):
    write("mine", agents=AGENTS)
    run = demo("import mine")
    assert (run.code, "synthetic data" in run.err, "synthetic" in run.out) == (0, True, False)


def test_a_year_goes_from_import_to_closing_restating_and_carrying(peaje):
    write("2011", agents=AGENTS, **on_plan(2011))
    write("2012", **on_plan(2012, rates=(0, "0.05")))
    write("late", invoices=["X,2011-12,D,export,100"])
    assert [
        peaje(command).code for command in ("init", "import 2012 2011", "check 2011 --strict", "close 2011")
    ] == [0] * 4
    assert "Nothing new" in peaje("import 2011").out
    assert (peaje("import late").code, peaje("import late --restate").code) == (1, 2)
    assert "0.00 (sealed, restated -100.00)" in peaje("import late --restate --reason late").out
    assert "Sealed 0.00, restated -100.00" in peaje("report 2011").out
    assert (peaje("check 2011").code, peaje("check 2011 --strict").code) == (0, 1)
    assert [peaje("carry 2011 --into 2012 --reason approved").code for _ in range(2)] == [0, 1]
    assert "-105.00" in peaje("figures CORRDEM --period 2012").out


@pytest.mark.parametrize("command", ["status", "report 2011", "close 2011", "log"])
def test_only_the_commands_that_start_a_ledger_create_one(peaje, command):
    run = peaje(command)
    assert (run.code, run.out, list(Path().iterdir())) == (1, "", [])
    assert "peaje init" in run.err


@pytest.mark.parametrize(
    ("command", "code", "said"),
    [
        ("report 2030", 1, "2030 is not opened"),
        ("diff 2030 --from 0", 1, "2030 is not opened"),
        ("figures CORDEM --period 2011", 1, "did you mean CORRDEM"),
        ("figures CORRINY --period 2011", 1, "Regime 2007 has no CORRINY"),
        ("explain FACDEMR 2012-12", 1, "the invoices table takes them"),
        ("statement GC-15 2011", 1, "did you mean GC-150"),
        ("status --as-of 99999", 1, "the ledger ends at"),
        ("close 2012", 1, "while 2011 is open"),
        ("import nowhere", 1, "nowhere"),
        ("void 2 --reason why", 1, "depends on it"),
        ("void 2", 2, "needs a reason"),
        ("report", 2, "YEAR"),
        ("report 2011 --format xml", 2, "xml"),
        ("report 2011 --set correction_rate=7", 2, "did you mean 7%"),
        ("figures --period 2011-13", 2, "not a period"),
        ("status --as-of yesterday", 2, "not a point"),
        ("log --table invoice", 2, "did you mean invoices"),
    ],
)
def test_a_failure_says_why_on_stderr_and_changes_nothing(demo, command, code, said):
    before, run = root(demo), demo(command)
    assert (run.code, run.out, root(demo)) == (code, "", before)
    assert said in run.err


def test_a_listing_keeps_what_it_leaves_out_off_stdout(peaje):
    write("mine", agents=AGENTS, **on_plan(2011) | {"remuneration": []})
    peaje("init")
    peaje("import mine")
    run = peaje("figures --period 2011 --format json")
    assert "CORRDEM" not in {row["figure"] for row in json.loads(run.out)}
    assert "CORRDEM is left out" in run.err
    assert peaje("figures --period 2011 --key NOBODY")[:2] == (0, "")
