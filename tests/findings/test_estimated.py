"""Estimated meter readings are shown as a finding."""

from ledger.facts import MeterRead
from projections.transmission.findings.estimated import meter_estimated
from tests.books import Ledger, on_plan


def test_only_a_month_with_estimated_readings_is_found():
    ledger = Ledger(on_plan(2011))
    ledger.peaje.record(
        [MeterRead(month="2011-01", agent="C"), MeterRead(month="2011-02", agent="C", estimated_intervals=7)]
    )
    assert [found.message for found in meter_estimated(ledger.view.books, 2011)] == [
        "The reading of C for 2011-02 includes 7 estimated intervals."
    ]
