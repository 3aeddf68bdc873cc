from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from projections.network.scenarios import scenarios
from tests.network.cases import NO_EXTRA


def cut(*hydro_mw):
    chronicles = {
        f"c{number}": {"H": Decimal(power * 8760), "T": Decimal(number * 8760)}
        for number, power in enumerate(hydro_mw)
    }
    return list(scenarios(chronicles, ["H"]))


def test_a_hundred_chronicles_fall_five_seventy_and_twenty_five():
    dry, medium, wet = cut(*range(100, 0, -1))
    assert [len(each.chronicles) for each in (dry, medium, wet)] == [5, 70, 25]
    assert [each.base_mw["H"] for each in (dry, medium, wet)] == approx([3, 40.5, 88])


def test_a_chronicle_across_a_cut_counts_in_part_on_each_side():
    dry, medium, wet = cut(*range(10, 101, 10))
    assert dry.chronicles == {"c0": 0.5}
    assert medium.chronicles["c0"] == medium.chronicles["c7"] == 0.5
    assert wet.base_mw["H"] == approx((80 / 2 + 90 + 100) / 2.5)


def test_chronicles_that_tie_are_treated_alike():
    dry, _, _ = cut(10, 10, *range(20, 38))
    assert dry.chronicles == {"c0": 0.5, "c1": 0.5}


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.lists(st.integers(0, 9), min_size=1, max_size=40))
def test_the_scenarios_keep_the_mean_of_any_chronicles(powers):
    mean = sum(each.probability * each.base_mw["H"] for each in cut(*powers))
    assert mean == approx(sum(powers) / len(powers))


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.lists(st.tuples(st.integers(0, 50), st.integers(1, 99)), max_size=8), st.floats(0.01, 1))
def test_scaling_meets_the_total_in_one_proportion_up_to_each_capacity(plants, loading):
    scale = pytest.importorskip("projections.network.dispatch", reason=NO_EXTRA).scale
    base = {str(number): plant[0] for number, plant in enumerate(plants)}
    capacity = {str(number): plant[1] for number, plant in enumerate(plants)}
    total = loading * sum(capacity[agent] for agent in base if base[agent])
    power = scale(base, capacity, total)
    factor = max((power[agent] / base[agent] for agent in base if base[agent]), default=0)
    assert sum(power.values()) == approx(total)
    assert power == approx({agent: min(capacity[agent], factor * base[agent]) for agent in base})
