"""Eight processes at once lose nothing, duplicate nothing and leave no gap."""

from api import Peaje
from tests.storage.processes import closing, importing, run_together, verifying
from tests.storage.years import bills_in, start, write_bills

START = 41
"""The position after `start`: 39 facts, with their batch's opening and ending."""


def position_of(location):
    with Peaje.open(location) as peaje:
        return peaje.view().position


def test_racing_to_create_a_ledger_makes_one(location, tmp_path):
    (agents := tmp_path / "agents.csv").write_text("agent,name\nDIST,Synthetic\n")
    assert sorted(run_together(*[(importing, location, agents)] * 8)) == [0] * 7 + [1]
    assert position_of(location) == 3


def test_racing_the_same_import_records_it_once(location, tmp_path):
    start(location)
    job = (importing, location, write_bills(tmp_path / "invoices.csv", 200))
    assert sorted(run_together(*[job] * 8)) == [0] * 7 + [200]
    assert (bills_in(location), position_of(location)) == (200, START + 202)


def test_racing_different_imports_records_them_all_while_an_auditor_verifies(location, tmp_path):
    start(location)
    jobs = [(importing, location, write_bills(tmp_path / f"{n}.csv", 200, f"P{n}")) for n in range(8)]
    assert run_together(*jobs, (verifying, location, 10)) == [200] * 8 + [True]
    assert (bills_in(location), position_of(location)) == (1600, START + 8 * 202)


def test_racing_imports_that_contradict_each_other_lets_one_win(location, tmp_path):
    start(location)
    for amount in range(1, 9):
        table = f"invoice,concept,month,agent,amount\nX,power,2025-12,DIST,{amount}\n"
        (tmp_path / f"{amount}.csv").write_text(table)
    outcomes = run_together(*[(importing, location, tmp_path / f"{amount}.csv") for amount in range(1, 9)])
    assert sorted(outcomes, key=str) == [1] + ["conflict"] * 7
    assert bills_in(location) == outcomes.index(1) + 1


def test_an_import_racing_a_closing_is_either_sealed_or_refused(location, tmp_path):
    start(location)
    jobs = [(importing, location, write_bills(tmp_path / f"{n}.csv", 10, f"P{n}")) for n in range(6)]
    *imports, first, second = run_together(*jobs, *[(closing, location, 2025)] * 2)
    admitted = imports.count(10)
    assert imports.count("closed-year") == 6 - admitted
    assert {first, second} == {START + admitted * 12 + 3, "conflict"}
    assert (bills_in(location), position_of(location)) == (admitted * 10, START + admitted * 12 + 3)
