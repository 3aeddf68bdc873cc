"""Transitional tolls against their invoices."""

from tests.distribution.ledgers import Ledger, stating


def test_the_tolls_are_reconciled_in_the_years_currency():
    ledger = Ledger(
        years="year,regime,currency,return_rate,correction_rate\n2003,2007,UYU,0,0",
        agents="agent,name\nA,Uno",
        indices="series,month,value\nTC,2003-01,25",
        figures=stating("PEAJE,2003-01,A,100"),
        invoices="invoice,month,agent,concept,amount,currency\n1,2003-01,A,peaje transitorio,90,USD",
    )
    assert ledger("DUE_TRANSITIONAL_TOLL", "2003-01", "A") == 2500
    findings = ledger.peaje.view().check(2003).findings
    assert [(each.code, each.amount) for each in findings] == [("invoice-differs", 250)]
