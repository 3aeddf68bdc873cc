"""The one rounding, and allocation to the cent."""

from decimal import Decimal
from fractions import Fraction
from math import floor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from projections.kernel import allocate, cents
from projections.kernel.money import displayed


@pytest.mark.parametrize(
    ("amount", "rounded"),
    [("0.005", "0.01"), ("-0.005", "-0.01"), ("0.025", "0.03"), ("0.004999", "0.00"), ("-0.001", "0.00")],
)
def test_halves_go_away_from_zero_and_zero_has_no_sign(amount, rounded):
    assert str(cents(Decimal(amount))) == rounded


def test_a_half_cent_reached_through_a_third_is_still_a_half():
    assert cents(Decimal("0.025") / 3 * 3) == Decimal("0.03")


def test_tied_cents_go_by_ascending_code():
    shares = allocate(Decimal("0.05"), dict.fromkeys(["G2", "G10", "A"], Decimal(1) / 3))
    assert shares == {"A": Decimal("0.02"), "G10": Decimal("0.02"), "G2": Decimal("0.01")}


@settings(derandomize=True, database=None, deadline=None)
@given(st.integers(0, 10**13), st.dictionaries(st.sampled_from("ABCDEFG"), st.integers(1, 12), min_size=1))
def test_allocation_is_the_largest_remainder_of_exact_fractions(whole, weights):
    quotas = {party: Fraction(whole * weight, sum(weights.values())) for party, weight in weights.items()}
    queue = sorted(quotas, key=lambda party: (-(quotas[party] % 1), party))
    lucky = queue[: whole - sum(map(floor, quotas.values()))]
    expected = {party: Decimal(floor(quota) + (party in lucky)) / 100 for party, quota in quotas.items()}
    given_weights = {party: Decimal(weight) for party, weight in weights.items()}
    assert allocate(Decimal(whole) / 100, given_weights) == expected
    assert allocate(Decimal(-whole) / 100, given_weights) == {party: -own for party, own in expected.items()}


def test_money_is_displayed_to_the_cent_and_a_price_to_six_decimals():
    value = Decimal("1234.5650004")
    shown = [str(displayed(value, unit)) for unit in ("USD", "UYU", "money", "USD/MWh", "kW")]
    assert shown == ["1234.57", "1234.57", "1234.57", "1234.565000", "1234.565"]
