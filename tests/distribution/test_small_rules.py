"""The rules of arts. 20-21 and 60-79."""

from decimal import Decimal

import pytest

from ledger.errors import MissingInput, Refusal
from tests.assets.example import Example
from tests.distribution.ledgers import EXAMPLES, Ledger, near, stating

EXAMPLE = EXAMPLES / "tariffs"
# What one peso a year for 30 years is worth today, at 10%.
THIRTY_YEARS = sum(1 / Decimal("1.1") ** year for year in range(1, 31))
VAST = (1_500_000_000 / THIRTY_YEARS + 45_000_000) / 210_000


@pytest.fixture(scope="module")
def ledger():
    return Ledger(EXAMPLE)


def with_stated(*rows):
    return Ledger(EXAMPLE, figures=stating(*rows))


def without(*names):
    return Example("distribution/tariffs", without=lambda fact: getattr(fact, "figure", None) in names)


def test_the_subsidy_is_the_investment_less_thirty_years_of_margin(ledger):
    assert ledger("ELECTRIFICATION_SUBSIDY", 2024, "SIERRA") == round(12_000_000 - 300_000 * THIRTY_YEARS, 2)


def test_works_that_enter_the_tariff_base_are_subsidised_until_then():
    ledger = with_stated("PROJECT_YEARS,2024,SIERRA,2", "PROJECT_REVENUE,2025,SIERRA,900000")
    annuity = 12_000_000 / THIRTY_YEARS
    expected = (annuity - 300_000) / Decimal("1.1") + (annuity - 500_000) / Decimal("1.21")
    assert ledger("ELECTRIFICATION_SUBSIDY", 2024, "SIERRA") == round(expected, 2)


def test_a_project_that_pays_has_no_subsidy():
    assert with_stated("PROJECT_REVENUE,2024,SIERRA,5000000")("ELECTRIFICATION_SUBSIDY", 2024, "SIERRA") == 0


@pytest.mark.parametrize("years", ["2.5", "31", "-1"])
def test_a_subsidy_runs_for_whole_years_of_the_useful_life(years):
    with pytest.raises(MissingInput) as error:
        with_stated(f"PROJECT_YEARS,2024,SIERRA,{years}")("ELECTRIFICATION_SUBSIDY", 2024, "SIERRA")
    assert "whole number from 0 to 30" in str(error.value)


def test_other_uses_count_at_sixty_percent(ledger):
    assert ledger("MIXED_USE_SHARE", 2024) == Decimal(94) / (94 + 6)


def test_each_component_of_the_vade_has_its_own_weights(ledger):
    assert ledger("ZONE_FIXED_COST", 2024, "BT") == (9 * 100 + 200) // 10
    assert ledger("ZONE_VADE", 2024, "MT") == (3 * 1_000 + 3_000) // 4
    assert ledger("ZONE_POWER_LOSSES", 2024, "MT") == (3 * Decimal("0.02") + Decimal("0.06")) / 4
    assert ledger("ZONE_ENERGY_LOSSES", 2024, "MT") == (4 * Decimal("0.01") + Decimal("0.06")) / 5


def test_the_vast_is_annuity_and_costs_per_coincident_kilowatt(ledger):
    assert near(ledger("VAST", 2024, "ST"), VAST)


@pytest.mark.parametrize(
    ("name", "cost", "driver"),
    [
        ("FIXED_GROWTH_FACTOR", "1.02", "1.04"),
        ("VADE_GROWTH_FACTOR", "1.04", "1.08"),
        ("VAST_GROWTH_FACTOR", "1.02", "1.08"),
        ("VADE_LOSSES_FACTOR", "1.1025", "1.05"),
        ("VAST_LOSSES_FACTOR", "1.1664", "1.08"),
    ],
)
def test_a_growth_factor_is_the_growth_of_a_cost_over_that_of_its_driver(ledger, name, cost, driver):
    assert near(ledger(name, 2024), Decimal(cost) / Decimal(driver))


def test_a_growth_of_three_is_asked_about():
    with pytest.raises(Refusal) as error:
        with_stated("GROWTH,2024,users,3")
    assert "between -1 and 1" in str(error.value)


def test_growth_scales_the_costs_and_the_technical_losses_in_the_tariffs(ledger):
    # Demand grew 8% in subtransmission and 5% on the network below. In BT, 60% of the losses are technical.
    st, mt, bt = (1 + Decimal(share) for share in ("0.0216", "0.0315", "0.0618"))
    costs = VAST * Decimal("1.02") * mt * bt + (1_500 * bt + 2_500) * Decimal("1.04")
    added = Decimal("0.6") * costs / Decimal("1.08") / 12
    assert near(ledger("SUPPLY_POWER", "2024-01", "BT"), 400 * st * mt * bt + added)
    assert near(ledger("SUPPLY_ENERGY", "2024-01", "MT"), 2_800 * Decimal("1.0108") * Decimal("1.021"))
    assert near(ledger("SUPPLY_FIXED", "2024-01", "BT"), 110 * Decimal("1.02") / Decimal("1.04") + 60)


@pytest.mark.parametrize("name", ["TECHNICAL_SHARE", "GROWTH", "COST_ELASTICITY"])
def test_half_of_a_factors_inputs_is_not_taken_as_no_growth(name):
    assert f"{name}[2024" in without(name).lacks("SUPPLY_POWER", "2024-01", "BT")


def test_with_no_growth_the_supply_tariff_adds_purchases_losses_and_each_level_as_given():
    ledger = without("GROWTH", "COST_ELASTICITY", "TECHNICAL_SHARE")
    st, mt, bt = Decimal("1.02"), Decimal("1.03"), Decimal("1.06")
    added = Decimal("0.6") * (VAST * mt * bt + 1_500 * bt + 2_500) / 12
    assert near(ledger("SUPPLY_POWER", "2024-01", "BT"), 400 * st * mt * bt + added)
    assert ledger("SUPPLY_ENERGY", "2024-01", "MT") == 2_800 * Decimal("1.01") * Decimal("1.02")
    assert ledger("SUPPLY_FIXED", "2024-01", "BT") == 110 + 60


@pytest.mark.parametrize("level", ["MT", "BT"])
@pytest.mark.parametrize("charge", ["POWER", "ENERGY", "FIXED"])
def test_a_user_is_indifferent_to_who_supplies_it(ledger, charge, level):
    assert ledger(f"INDIFFERENCE_{charge}", "2024-01", level) == 0


def test_an_approved_tariff_that_breaks_indifference_shows_by_how_much():
    ledger = with_stated("SUPPLY_ENERGY,2024-01,MT,2900")
    assert ledger("INDIFFERENCE_ENERGY", "2024-01", "MT") == 2_900 - Decimal("2889.67504")


@pytest.mark.parametrize(("tariff", "review"), [("9.99", 0), ("10", 1)])
def test_tariffs_are_reviewed_when_one_doubles(tariff, review):
    ledger = with_stated(f"TARIFF_ADJUSTED,2024-07,residential,{tariff}")
    assert ledger("TARIFF_REVIEW", "2024-07", "residential") == review


def test_the_connection_fee_includes_thirty_metres_and_a_large_consumer_pays_for_no_meter():
    ledger = Ledger(EXAMPLES / "customers")
    assert ledger("TASA_CONEXION", "2024-05", "FARM") == 9_000 + 45 * 120
    assert ledger("TASA_CONEXION", "2024-07", "PORT") == 9_000 - 3_500
    worth = sum(Decimal("1.1") ** (Decimal(-month) / 12) for month in range(1, 13))
    assert ledger("TASA_INSTALMENT", "2024-05", "FARM") == round(14_400 / worth, 2)


def test_a_flow_of_a_mistyped_project_is_refused_rather_than_ignored():
    with pytest.raises(Refusal) as error:
        with_stated("PROJECT_REVENUE,2026,SIERA,900000")
    assert "SIERRA" in str(error.value)


def test_a_negative_investment_is_refused():
    with pytest.raises(Refusal, match="zero or more"):
        with_stated("PROJECT_INVESTMENT,2024,SIERRA,-1")


@pytest.mark.parametrize("row", ["ZONE_POWER_LOSSES,2024,AT,1%", "ZONE_VADE,2024,ST,900"])
def test_a_value_for_a_level_that_no_tariff_reads_is_refused(row):
    with pytest.raises(Refusal, match="expected one of"):
        with_stated(row)
