"""An amount that is carried, and that the next year then takes in too."""

from pathlib import Path

from api import Peaje
from api.service.evidence import restore_into
from ledger.facts import YearClosed
from tests.books import Ledger, year
from tests.revenue.years import billed, priced

CYCLE = Path(__file__).parents[1] / "fixtures" / "format1" / "cycle.jsonl"


def test_it_has_a_notice_and_a_finding_until_it_is_carried_back():
    ledger = Ledger(priced(2018, "2015"), billed(2018, [90] * 12), priced(2019, "2015"))
    ledger.peaje.close_year(2018)
    ledger.peaje.carry(2018, 2019, uncollected=True, reason="Resolved")
    assert ledger.at_stake(2019, "correction-settled-twice") == []
    notices = ledger.amend(years=[year(2019, "2015", carry_corrections="yes")]).notices
    assert "120.00 of CORRDEM[2018] is settled twice" in " ".join(notices)
    assert ledger.at_stake(2019, "correction-settled-twice") == [120]
    ledger.peaje.carry(2018, 2019, uncollected=True, reason="Given back")
    assert (ledger.at_stake(2019, "correction-settled-twice"), ledger("CORRDEM", 2019)) == ([], 0)


def test_a_stored_cycle_keeps_its_approval_its_open_errors_and_its_carry(tmp_path):
    """2012 was approved on an outlook of 120. 2011 closed at 150, with every invoice short."""
    restore_into(str(tmp_path / "ledger.db"), CYCLE)
    with Peaje.open(tmp_path / "ledger.db") as peaje:
        view = peaje.view()
        line = next(each for each in view.corrections(2011) if each.figure == "CORRDEM")
        assert (line.sealed, line.taken_in, line.carried, line.uncollected) == (150, 120, 30, 0)
        assert view.schedule(2012).approved and view.figure("DUE_POWER", "2012-01", "C").value == 110
        assert view.figure("CORRDEM", 2012).value == 30
        (closing,) = view.books.facts.where(YearClosed)
        assert sum(each.amount for each in closing.open_errors) == 150
