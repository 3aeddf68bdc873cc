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


def test_a_year_in_progress_continues_with_its_outlook(demo):
    report = demo.view().report(2012)
    for months, standing, outlook in zip(
        report.reconciliations, report.corrections, report.outlook, strict=True
    ):
        *bars, whole = charts.building_up(report, months, standing).marks
        assert [bar.shape for bar in bars] == ["bar"] * 7 + ["estimate"] * 5
        assert round(bars[-1].end, 2) == round(whole.end, 2) == round(outlook.value, 2)
        assert (
            sum(mark.shape == "ring" for mark in charts.expected_against_actual(months, outlook).marks) == 5
        )


@pytest.mark.parametrize("year", [2009, 2011, 2012])
def test_the_waterfall_runs_from_received_to_due_inside_its_axis(demo, year):
    waterfall = charts.waterfall(demo.view().report(year).bridge.total)
    *steps, due = waterfall.marks.values()
    assert [step.start for step in steps[1:]] == [step.end for step in steps[:-1]]
    assert round(steps[-1].end, 2) == round(due.end, 2)
    assert all(0 < waterfall.x(step.end) <= 100 for step in steps)
