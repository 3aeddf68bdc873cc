"""A ledger of the first release: its meter file, and the connection bills of a year that it closed."""

from pathlib import Path

import pytest

from api import Peaje
from api.service.evidence import restore_into
from projections.admission.closing import seals
from projections.transmission import corrdem
from tests.books import Ledger
from tests.transmission.test_contracts import load

RELEASED = Path(__file__).parents[1] / "fixtures" / "release-bills"
METERS = "month,agent,peak_demand_kw,shoulder_demand_kw,valley_demand_kw,use\n"


@pytest.fixture
def released(tmp_path):
    restore_into(str(tmp_path / "ledger.db"), RELEASED / "ledger.jsonl")
    with Peaje.open(tmp_path / "ledger.db") as peaje:
        yield peaje


def test_a_meter_file_whose_use_was_passed_over_adds_nothing(released):
    receipt = released.import_files(RELEASED / "meters.csv")
    assert (receipt.added, receipt.skipped) == (0, 3) and "industrial" in " ".join(receipt.notices)


def test_the_same_file_still_imports_into_a_new_ledger():
    ledger = Ledger(years=["2012,2015,USD,0,0"], agents=["A,Acería", "B,Barraca"])
    assert ledger.peaje.import_files(RELEASED / "meters.csv").added == 3
    assert ledger.peaje.import_files(RELEASED / "meters.csv").added == 0


def test_a_stored_reading_is_told_apart_by_giving_both(released):
    load(released, "contracts", "month,agent,use,kv,max_kw\n2012-01,A,export,500,50\n")
    receipt = released.import_files(RELEASED / "meters.csv")
    assert receipt.added == 0 and "To tell it apart" in " ".join(receipt.notices)
    both = METERS + "2012-02,A,60,1,1,export\n2012-02,A,104,1,1,demand\n"
    load(released, "both", both, amend=True, reason="Told apart")
    assert released.view().figure("DUE_EXCESS_POWER", "2012-02", "A").value == 2 * (10 * 4 + 4)


def test_check_shows_the_bills_that_the_corrected_formula_moves(released):
    """B's bay enters in July. It paid 50 in every month, and now pays nothing and then 100."""
    (found,) = [
        each for each in released.view().check(2011).findings if each.code == "closed-bills-recomputed"
    ]
    assert found.key == "B" and "B 50.00 in 2011-01, and the corrected one gives 0.00" in found.message
    assert found.amount == 12 * 50


def test_verify_names_a_seal_of_the_first_release_that_differs(released, monkeypatch):
    assert released.evidence.verify().ok
    monkeypatch.setattr(corrdem, "facdemr", lambda books, month: 90)
    difference = "CORRDEM[2011] is sealed at 0.00, and is recomputed as 120.00."
    assert difference in [each.message for each in released.evidence.verify().problems]
    monkeypatch.setattr(seals, "RULES", seals.RULES + 1)
    result = released.evidence.verify()
    assert result.ok and [difference in each for each in result.warnings] == [True]
