"""What the command line shows of the subjects besides the transmitter's own."""

from api.cli.screens.report import report_screen
from api.cli.screens.statement import statement_screen
from tests.distribution.ledgers import EXAMPLES, PUBLISHED, Ledger


def text(lines):
    return " ".join(" ".join(lines).split())


def test_a_report_names_the_line_that_is_three_months_late():
    # 121,506.90 a month from April to June, with interest at 10% to December.
    report = Ledger(EXAMPLES.parent / "assets").peaje.view().report(2011)
    assert "North line -385,369.25 USD" in text(report_screen(report))


def test_a_year_with_no_transmission_still_reports_its_low_voltage_bills():
    report = Ledger(EXAMPLES.parent / "low-voltage").peaje.view().report(2020)
    assert "Invoiced for low-voltage 255,000.00 UYU" in text(report_screen(report))


def test_a_statement_awaits_no_invoice_of_the_transitional_tolls():
    view = Ledger(PUBLISHED, EXAMPLES / "transitional-tolls").peaje.view()
    shown = text(statement_screen(view.statement("MILL", 2003)))
    # 1,800 kW · (0.030 + 0.747) + 2,000 kW · (1.918 + 1.206) + 80% of 3,000 kW · 2.585.
    assert "2003-01 13,850.60" in shown and "not invoiced yet" not in shown
