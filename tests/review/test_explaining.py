"""Explanations, statements and reports."""

from hashlib import sha256

import pytest

from ledger.errors import NotFound
from tests.books import Ledger, csv_text, monthly, on_plan, year


def nodes(node):
    return [node, *(each for part in node.parts for each in nodes(part))]


def opened(explanation, label):
    return next(node for node in nodes(explanation.tree) if node.label == label and not node.folded)


def test_an_explanation_leads_through_formulas_and_articles_to_every_row_of_the_file():
    ledger = Ledger(on_plan(2011))
    rows = [f"X{number},2011-03,C,export,{number}" for number in range(1, 10)]
    ledger.record(invoices=rows, actor="ana")
    whole = ledger.view.explain("CORRDEM", 2011, events=None)
    assert all(node.article and (node.formula or node.status == "stated") for node in nodes(whole.tree))
    march = opened(whole, "FACDEMR[2011-03]")
    assert sum(int(event.fields["amount"]) for event in march.events) == march.value == 145
    digest = sha256(csv_text("invoices", rows).encode()).hexdigest()
    ours = [(event.file, event.row, event.sha256) for event in march.events if event.actor == "ana"]
    assert ours == [("invoices.csv", row, digest) for row in range(2, 11)]
    short = opened(ledger.view.explain("CORRDEM", 2011), "FACDEMR[2011-03]")
    assert (len(short.events), short.more_events) == (3, 7)


def test_rows_come_before_a_long_calculation():
    tree = Ledger(on_plan(2011)).view.explain("CORRFAC", "2011-01").tree
    assert [part.figure for part in tree.parts] == ["FACDEMR", "FACDEME"]


def test_an_explanation_has_the_rows_in_force_and_no_others():
    ledger = Ledger(on_plan(2011), invoices=["X,2011-01,C,export,5"])
    ledger.amend(invoices=["P2011-01,2011-01,D,power,70"])
    ledger.void("invoices", "export")
    assert [event.fields["amount"] for event in ledger.view.explain("FACDEMR", "2011-01").tree.events] == [
        "70"
    ]


@pytest.mark.parametrize(
    ("asked", "label", "note"),
    [
        (("RATA", 2011), "LAST_CORRDEM[2011]", "CORRDEM[2010] is not stated"),
        (("RPEAJE", 2011), "IT_EXPECTED[2011]", "no tariff income is stated"),
        (("IUO", "2011-01"), "IUO[2011-01]", "no IUO is recorded"),
        (("RART", 2011, "T150"), "RART_AVNR[2011, T150]", "until the first remuneration row"),
    ],
)
def test_each_absence_that_means_zero_is_said(asked, label, note):
    node = opened(Ledger(on_plan(2011)).view.explain(*asked), label)
    assert node.value == 0
    assert note in node.notes[0]


def test_an_explanation_names_its_readings_and_what_a_stated_or_sealed_value_stands_for():
    ledger = Ledger(on_plan(2011, "2007-stamp"), figures=["RATA,2011,,5"])
    readings = ledger.view.explain("CORRINY", 2011).readings
    assert [reading.name for reading in readings] == ["corriny_rate", "corriny_target"]
    assert "formula gives 1,200" in ledger.view.explain("RATA", 2011).tree.notes[0]
    ledger.peaje.close_year(2011)
    ledger.restate(invoices=["X,2011-01,C,export,5"])
    assert ledger.view.explain("CORRDEM", 2011).tree.notes == ("Sealed. Today's facts give -5.00.",)


def values(*cells):
    return [cell and cell.value for cell in cells]


def test_a_statement_sets_due_against_invoiced_with_the_refunds_and_nothing_of_anyone_else():
    ledger = Ledger(
        years=[year(2011)],
        remuneration=["2011-01,L500,0,12000"],
        generators=["2011,G1,3600", "2011,G2,1200"],
        occasional=["U,2011-01,C,IUO,40"],
        invoices=["1,2011-01,G1,location,300", "2,2011-02,G2,location,100"],
    )
    statement = ledger.view.statement("g1", 2011)
    (account,) = statement.accounts
    assert [values(line.due, line.invoiced, line.difference) for line in account.months[:3]] == [
        [270, 300, -30],
        [300, None, 300],
        [300, None, None],
    ]
    assert values(account.total.due, account.total.invoiced, account.total.difference) == [3570, 300, 270]
    assert values(statement.refunds[0].refund_iuo, statement.refunds[-1].net) == [30, 3570]
    assert "G2" not in repr(statement)
    with pytest.raises(NotFound, match="did you mean G1"):
        ledger.view.statement("G11", 2011)


def test_a_statement_says_why_an_invoice_has_no_amount_due():
    ledger = Ledger(
        years=[year(2018, "2015")],
        figures=["CARGO_PMAX,2018,,1"],
        contracts=["2018-01,C,occasional-export,500"],
        invoices=["1,2018-03,C,export,5"],
    )
    (account,) = ledger.view.statement("C", 2018).accounts
    assert account.lacking == ("C has no withdrawn_mwh for 2018-03; the meters table takes it.",)


def verdict(ledger, number):
    return next(each.verdict for each in ledger.view.corrections(number) if each.figure == "CORRDEM")


@pytest.mark.parametrize(
    ("regime", "billed", "said"),
    [
        ("2007", 90, "USD 120.00 is owed to the transmitter by the consumers, through the charges of 2012."),
        ("2007", 101, "USD 12.00 is owed to the consumers by the transmitter, through the charges of 2012."),
        ("2007", 100, "Nothing is owed."),
        (
            "2015",
            90,
            "USD 120.00 is owed to the transmitter by the consumers, if 2012 has carry_corrections=yes.",
        ),
    ],
)
def test_a_report_says_who_owes_whom(regime, billed, said):
    ledger = Ledger(on_plan(2011, regime))
    ledger.amend(invoices=monthly(2011, f"P{{}},{{}},D,power,{billed}"))
    assert verdict(ledger, 2011) == said


def test_a_report_shows_next_years_charges_with_and_without_the_corrections():
    ledger = Ledger(on_plan(2011), on_plan(2012), figures=["POT1,2012,,4", "POT2,2012,,6"])
    ledger.amend(invoices=monthly(2011, "P{},{},D,power,90"))
    ledger.peaje.close_year(2011)
    charges = {each.with_corrections.figure: each for each in ledger.view.report(2011).next_charges}
    charge = charges["CARGO_PMAX"]
    assert [round(value, 9) for value in values(charge.with_corrections, charge.without_corrections)] == [
        11,
        10,
    ]
