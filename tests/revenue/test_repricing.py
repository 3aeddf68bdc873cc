"""No batch changes a bill that is already invoiced, or leaves money out of approved charges, in silence."""

import pytest

from ledger.errors import Conflict
from tests.assets.test_connection_bills import TABLES
from tests.books import Ledger, cents, year
from tests.distribution import ledgers
from tests.revenue.test_approval import JULY, approve, dues
from tests.revenue.years import billed, priced

ASSETS = "year,asset,kind,substage,vnr,life,caoym_rate,planned_from\n2011,"


def said(receipt):
    return " ".join(receipt.notices)


def generating(*parts):
    """G1 pays a toll of 100 a month and a connection of 100, and January is invoiced."""
    tables = priced(2011)
    tables["figures"].remove("CPEAJELOCT,2011,,0.000000000")
    return Ledger(
        tables,
        *parts,
        generators=["2011,G1,1200,52,1"],
        remuneration=["2011-01,CG,0,1200", "2011-01,L150,0,1200"],
        invoices=["L,2011-01,G1,location,100", "C,2011-01,G1,generator-connection,100"],
    )


def test_a_bay_added_after_an_approval_pays_from_its_own_month():
    ledger = ledgers.Ledger(
        **TABLES, invoices="invoice,month,agent,concept,amount\n1,2011-01,A,generator-connection,100"
    )
    approve(ledger)
    ledger.amend(
        assets=ASSETS + "Second,bay,CG,12000,10,0,2011-07",
        connections="year,installation,agent\n2011,Second,A",
    )
    assert ([ledger("CCGM", month, "A") for month in ("2011-01", "2011-08")], ledger.notices) == (
        [100, 200],
        "",
    )
    ledger.amend(assets=ASSETS + "Old,bay,CG,24000,10,0,")
    assert ledger("CCGM", 2011, "A") == 1200 + 600
    assert "USD 1,200.00 to GAP_GENERATOR_CONNECTION" in ledger.notices


def test_connection_remuneration_of_july_says_that_it_reprices_january():
    receipt = generating().record(remuneration=["2011-07,CG,0,2400"])
    assert "CCGM[2011-01, G1] from 100.00 to 150.00" in said(receipt)


def test_after_an_approval_it_reprices_nothing_and_says_where_it_lands():
    approve(ledger := generating())
    (notice,) = ledger.record(remuneration=["2011-07,CG,0,2400"]).notices
    assert "USD 600.00 to GAP_GENERATOR_CONNECTION" in notice and ledger("CCGM", 2011, "G1") == 1200


def test_a_first_approval_from_july_says_what_the_outlook_does_to_januarys_connection():
    # CG earned 50 more in January 2010, so the outlook is 600.
    last = {"remuneration": ["2010-01,CG,0,1200"], "performance": ["2010-01,CG,,1800"]}
    ledger = generating(priced(2010), last)
    assert "CCGM[2011-01, G1] from 104.17 to 150.00" in said(approve(ledger, month=7))


@pytest.mark.parametrize(("availability", "toll"), [([], 50), (["2011-01,G2,no", "2011-07,G2,yes"], 100)])
def test_a_generator_enrolled_after_an_approval_shares_january_unless_it_was_not_there(availability, toll):
    approve(ledger := generating())
    notices = said(ledger.record(generators=["2011,G2,1200"], availability=availability))
    assert ledger("PLM", "2011-01", "G1") == toll and "no bill" not in notices
    assert ("PLM[2011-01, G1] from 100.00 to 50.00" in notices) == (toll == 50)


def test_an_approval_from_april_replaces_one_from_september():
    ledger = Ledger(priced(2011))
    approve(ledger, month=9)
    ledger.record(remuneration=JULY)
    approve(ledger, month=4)
    assert dues(ledger) == [100] * 3 + [150] * 9
    ledger.record(**billed(2011, [150], first=9), remuneration=["2011-10,L500,0,3600"])
    with pytest.raises(Conflict, match="invoiced until 2011-09"):
        approve(ledger, month=5)


def test_a_charge_stated_after_an_approval_waits_for_another_and_says_so():
    approve(ledger := Ledger(priced(2011)))
    assert "from 2011-01 the bills follow its rows" in said(ledger.record(figures=["CARGO_PMAX,2011,,7"]))
    assert dues(ledger) == [100] * 12
    approve(ledger, month=7)
    assert dues(ledger) == [100] * 6 + [700] * 6


def test_with_no_divisors_what_no_charge_has_goes_into_corrdem_and_that_is_said():
    ledger = Ledger(priced(2018, "2015"), billed(2018, [90] * 12))
    ledger.peaje.close_year(2018)
    ledger.record(years=[year(2019, "2015", carry_corrections="yes")], remuneration=["2019-01,L500,0,1200"])
    assert "no charge has the 120.00" in said(approve(ledger, 2019))
    assert ledger.at_stake(2019, "correction-in-no-charge") == [120]
    assert any("passes on to the CORRDEM of 2019" in each.verdict for each in ledger.view.corrections(2018))
    ledger.record(**billed(2019, [100] * 12))
    assert "USD 600.00 more" in said(ledger.record(remuneration=["2019-07,L500,0,2400"]))
    assert cents(ledger("CORRDEM", 2019)) == 120 + 600
