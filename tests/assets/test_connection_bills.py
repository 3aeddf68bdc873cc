"""Connections that the register names. At no interest, a bay of 12,000 that lasts ten years earns 1,200."""

from tests.distribution.ledgers import Ledger, stating

TABLES = {
    "years": "year,regime,currency,return_rate,correction_rate\n2011,2007,USD,0,0",
    "agents": "agent,name\nA,Uno\nB,Dos",
    "generators": "year,agent,nominal_mw\n2011,A,50\n2011,B,50",
    "assets": "year,asset,kind,substage,vnr,life,caoym_rate,planned_from\n"
    "2011,Old,bay,CG,12000,10,0,\n2011,New,bay,CG,12000,10,0,2011-07\n2011,Spare,bay,CG,36000,10,0,",
    "connections": "year,installation,agent\n2011,Old,A\n2011,New,B",
}


def found(ledger, code):
    return [each.amount for each in ledger.peaje.view().check(2011).findings if each.code == code]


def test_a_bay_that_enters_in_july_pays_six_whole_months_and_nobody_pays_for_a_spare():
    ledger = Ledger(**TABLES)
    assert [ledger("CCGM", month, "B") for month in ("2011-06", "2011-07")] == [0, 100]
    assert (ledger("CCGM", 2011, "A"), ledger("CCGM", 2011, "B")) == (1200, 600)
    assert (found(ledger, "connection-unassigned"), found(ledger, "connection-not-billed")) == ([3600], [])


def test_a_late_bay_pays_from_its_real_service():
    ledger = Ledger(**TABLES, service="month,asset,in_service\n2011-09,New,yes")
    assert (ledger("CCGM", 2011, "B"), found(ledger, "connection-not-billed")) == (400, [200])


def test_last_years_correction_is_shared_by_those_who_pay():
    assert round(Ledger(**TABLES, figures=stating("CORRDD,2010,CG,240"))("CCG", 2011, "A"), 9) == 1200 + 120


def test_a_service_date_in_mid_month_counts_for_the_whole_month_with_a_notice():
    ledger = Ledger(**TABLES, service="month,asset,in_service\n2011-09-15,New,yes")
    assert ledger("CCGM", 2011, "B") == 400 and "mid-month (2011-09-15)" in ledger.notices
