"""From the revenue due to the revenue received, with every cent between them named."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from projections.kernel import cents, total
from tests.books import Ledger, merged, monthly, months, near, on_plan, year
from tests.revenue.generated import REGIMES, reports, terms
from tests.transmission.generated import seeded

# With no interest a month is a twelfth: L500 earns 100, CG 10 and CC 5, and generators pay 20 of L500's.
YEAR = {
    "years": [year(2011)],
    "remuneration": ["2011-01,L500,0,1200", "2011-01,CG,0,120", "2011-01,CC,0,60"],
    "figures": ["CPEAJELOCT,2011,,240", "IT_EXPECTED,2011,,24"],
    "performance": ["2011-01,L500,,1164"],
    "tariff_income": ["2011-01,3"],
    "occasional": ["U1,2011-01,G3,IUO,4"],
    "invoices": [
        "P1,2011-01,D,power,70",
        "L1,2011-01,G1,location,15",
        "K1,2011-01,G1,generator-connection,8",
    ],
}


def amounts(row):
    return {gap.amount.figure: (cents(gap.amount.value), gap.through) for gap in row.gaps}


def test_a_month_by_hand():
    january = Ledger(YEAR).view.report(2011).bridge.months[0]
    shown = [cents(each.value) for each in (january.due, january.received, january.unreported)]
    assert shown == [115 - 3, 70 + 15 + 8 + 4 + 3, 5]
    assert amounts(january) == {
        "CDD": (-3, "CORRDD"),
        "CORRFAC": (78 - 70, "CORRDEM"),
        "GAP_TARIFF_INCOME": (2 - 3, None),
        "GAP_LOCATION": (20 - 4 - 15, None),
        "GAP_GENERATOR_CONNECTION": (10 - 8, None),
        "GAP_CHARGES": (0, None),
        "GAP_TIMING": (0, None),
        "GAP_STATED": (0, None),
    }
    assert january.received.status == "provisional"


def test_tariff_income_comes_back_only_with_its_sign_reversed():
    assert Ledger(YEAR).view.report(2011).bridge.corrit_doubles
    bridge = Ledger({**YEAR, "years": [year(2011, tariff_income_sign="reversed")]}).view.report(2011).bridge
    assert amounts(bridge.total)["GAP_TARIFF_INCOME"] == (-1, "CORRIT") and not bridge.corrit_doubles


def test_a_stream_that_expects_nothing_is_not_awaited():
    ledger = Ledger(on_plan(2011))
    assert (cents(ledger("REVENUE_REAL", 2011)), ledger.status("REVENUE_REAL", 2011)) == (1200, "computed")


def test_in_2015_subtransmission_is_apart_and_no_connection_invoice_is_zero():
    ledger = Ledger(
        on_plan(2018, "2015"),
        remuneration=["2018-01,L63,0,600"],
        invoices=monthly(2018, "S{},{},C,subtransmission,9"),
    )
    names = ("REVENUE_DUE", "REVENUE_REAL", "REVENUE_UNREPORTED", "GAP_NO_CHARGE")
    assert [cents(ledger(name, 2018)) for name in names] == [1800, 1200, 0, 600]


def test_a_stated_step_shows_in_gap_stated():
    ledger = Ledger(YEAR, figures=["RMRT,2011-01,,120", "MPEAJELOCT,2011,,21"])
    assert near(ledger("GAP_TIMING", "2011-01"), 5) and near(ledger("GAP_STATED", "2011-01"), -1)


def test_with_too_few_inputs_the_report_has_no_bridge():
    report = Ledger({**on_plan(2011), "figures": monthly(2011, "FACDEME,{},,100")}).view.report(2011)
    assert report.bridge is None and report.corrections[2].amount.value == 0


@pytest.mark.parametrize("regime", REGIMES)
@settings(seeded, max_examples=4)
@given(data=st.data())
def test_with_nothing_stated_the_named_gaps_leave_no_rest(regime, data):
    regimes = {2011: data.draw(st.sampled_from(REGIMES)), 2012: regime}
    rows = [row for each in regimes.items() for month in data.draw(reports(*each)) for row in month]
    absent = data.draw(st.sets(st.integers(0, len(rows) - 1), max_size=20))
    ledger = Ledger(
        *(data.draw(terms(*each)) for each in regimes.items()),
        merged(*(row for index, row in enumerate(rows) if index not in absent)),
    )
    for number in regimes:
        assert all(ledger("GAP_STATED", month) == 0 for month in months(number))
        bridge = ledger.view.report(number).bridge
        for row in (bridge.total, *bridge.months):
            parts = [row.received, row.unreported, *(gap.amount for gap in row.gaps)]
            assert near(total(part.value for part in parts), row.due.value, "1e-16")
            assert total(cents(part.value) for part in parts) + row.rounding == cents(row.due.value)
