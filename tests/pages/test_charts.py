from decimal import Decimal

import pytest

from api.pages import charts
from projections.kernel.listing import FigureValue
from projections.review.report import MonthRow, Reconciliation


def test_the_months_bars_end_where_the_corrections_bar_does(demo):
    report = demo.view().report(2011)
    for reconciliation, standing in zip(report.reconciliations, report.corrections, strict=True):
        chart = charts.building_up(report, reconciliation, standing)
        *_, december, whole = chart.marks
        assert chart.y(december.end) == chart.y(whole.end) != chart.y(whole.start)


@pytest.mark.parametrize("amounts", [("0", "1"), ("7000000", "7000000"), ("-0.01", "0.02"), ("-9e14", "3")])
def test_any_amounts_fit_inside_the_axis(amounts):
    expected, actual = (FigureValue("X", 2011, None, Decimal(each), "USD", "computed") for each in amounts)
    row = MonthRow(2011, expected, actual, None, None, None)
    chart = charts.expected_against_actual(Reconciliation("X", "", "", "", "", (row,), row))
    assert 2 <= len(chart.ticks) <= 6
    assert all(chart.top <= chart.y(mark.end) <= chart.bottom for mark in chart.marks)
