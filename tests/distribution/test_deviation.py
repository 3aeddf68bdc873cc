"""DEP, the deviation of art. 55."""

from decimal import Decimal

import pytest

from projections.kernel import FIGURES
from tests.distribution.ledgers import EXAMPLES, Ledger, near, stating

YEARS = "year,regime,currency,return_rate,correction_rate\n2024,2015,USD,0.09,0.06\n2025,2015,{},0.09,0.06\n"


def one_node(starts, spot_prices, *stated, currency="USD", **tables):
    """100 kW and 10 MWh a month, all spot, forecast at 50; a month deviates by 10 · (price − PEE)."""
    months = [(start, "forecast", 6, 50) for start in starts]
    months += [(month, "real", 1, price) for month, price in spot_prices.items()]
    return Ledger(
        years=YEARS.format(currency),
        purchases="month,basis,node,supply,market,kw_months,energy_mwh,energy_price\n"
        + "".join(
            f"{month},{basis},A,S,spot,{100 * n},{10 * n},{price}\n" for month, basis, n, price in months
        ),
        costs="month,basis,node,reference_price,transmission_charge,power_services,energy_services\n"
        + "".join(f"{month},{basis},a,7,3,0,0\n" for month, basis, _, _ in months),
        figures=stating(
            *(f"CRADME,{start},,0" for start in starts),
            *(f"CRADME_REAL,{month},,0" for month in spot_prices),
            *stated,
        ),
        **tables,
    )


def prices(year, first, last, price):
    return {f"{year}-{number:02}": price for number in range(first, last + 1)}


@pytest.fixture(scope="module")
def example():
    return Ledger(EXAMPLES / "deviation")


def test_a_month_deviates_by_quantities_times_price_differences(example):
    # Only the spot price differs from the forecast: 5,000 and 15,000 MWh at 90 instead of 80.
    assert near(example("DEP_MONTH", "2024-01", "NORTE"), 5_000 * 10)
    assert near(example("DEP_MONTH", "2024-01"), 20_000 * 10)


def test_the_parts_for_power_and_energy_make_the_deviation(example):
    assert near(example("DEP_POWER", 2024) + example("DEP_ENERGY", 2024), example("DEP_MONTH", 2024))


def test_the_balance_is_all_that_was_paid_less_all_that_was_charged(example):
    assert near(example("DEP", 2024), example("COST_REAL", 2024) - example("COST_PASSED_ON", 2024))
    assert example.figure("DEP", 2024).status == "computed"
    assert example("DEP_BROUGHT_IN", "2025-01") == example("DEP", 2024)


def test_a_deviation_is_recovered_once_and_not_handed_back():
    ledger = one_node(["2024-01", "2024-07", "2025-01"], prices(2024, 1, 6, 56) | prices(2024, 7, 12, 50))
    assert ledger("DEP_BROUGHT_IN", "2024-07") == 6 * 10 * 6
    assert ledger("PEE", "2024-07", "A") == 50 + Decimal(360) / 60
    assert ledger("DEP", 2024) == 0
    assert ledger("PEE", "2025-01", "A") == 50


def test_a_semester_may_run_across_the_new_year():
    real = prices(2024, 5, 10, 56) | prices(2024, 11, 12, 50) | prices(2025, 1, 4, 50)
    ledger = one_node(["2024-05", "2024-11", "2025-05"], real)
    assert ledger("DEP", 2024) == 360 - 2 * 60
    assert ledger.figure("DEP", 2024).status == "computed"
    assert ledger("DEP_BROUGHT_IN", "2025-05") == 0


def test_prices_and_the_balance_cross_a_change_of_currency_at_decembers_rate():
    real = prices(2024, 11, 12, 56)
    ledger = one_node(["2024-11"], real, currency="UYU", indices="series,month,value\nTC,2024-12,40\n")
    assert ledger("LAST_DEP", 2025) == 120 * 40
    assert ledger("PEE_IN_FORCE", "2025-01", "A") == 50 * 40


def test_an_opening_deviation_is_stated_as_the_year_befores():
    assert one_node(["2024-01"], {}, "DEP,2023,,-120")("PEE", "2024-01", "A") == 48


def test_the_approved_price_is_the_one_that_deviations_are_measured_from():
    ledger = one_node(["2024-01", "2024-07"], prices(2024, 1, 12, 50), "PEE,2024-01,A,49")
    assert ledger("DEP_BROUGHT_IN", "2024-07") == 60


@pytest.mark.parametrize("starts", [["2024-01", "2024-07"], ["2024-01"]])
def test_a_month_not_reported_adds_nothing_and_leaves_the_year_provisional(starts):
    dep = one_node(starts, prices(2024, 1, 5, 56)).figure("DEP", 2024)
    assert (dep.value, dep.status) == (300, "provisional")


def test_a_price_set_before_the_last_semester_is_complete_is_provisional():
    assert (
        one_node(["2024-01", "2024-07"], prices(2024, 1, 5, 56)).figure("PEE", "2024-07", "A").status
        == "provisional"
    )


def test_stated_monthly_costs_are_enough():
    rows = [
        f"{name},{month},A,{value}"
        for name, value in (("COST_REAL", 110), ("COST_PASSED_ON", 100))
        for month in prices(2024, 1, 12, 0)
    ]
    whole = Ledger(figures=stating(*rows)).figure("DEP", 2024)
    assert (whole.value, whole.status) == (120, "computed")
    assert Ledger(figures=stating(*rows[1:12], *rows[13:])).figure("DEP", 2024).status == "provisional"


def test_a_transmitter_sees_none_of_it():
    listing = Ledger(years=YEARS.format("USD")).listing(2024)
    assert not {FIGURES[value.figure].subject for value in listing} & {"distribution", "transitional-tolls"}
