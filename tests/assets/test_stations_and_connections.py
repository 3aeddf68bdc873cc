"""In examples/assets the bays' VNR is 150.6 million and the other assets' 30.12, so foa is 0.2."""

from decimal import Decimal

import pytest

from ledger.facts import AgentRegistered, ConnectionUsed, GeneratorEnrolled
from tests.assets.example import Example, close_to, stated
from tests.assets.register import BAY, FRC, LINE, asset, at_year_end, instalment

WIND_BAY = 600_000 * BAY * Decimal("1.2")


def use(installation, agent, value=None):
    return ConnectionUsed(year=2011, installation=installation, agent=agent, annual_value=value)


def test_each_bay_counts_its_value_times_one_plus_foa():
    books = Example("assets")
    assert books("FOA", "2011-01") == close_to("0.2", "1e-20")
    assert books("RART", 2011, "L500") == close_to(210_000_000 * LINE + 30_000_000 * BAY * Decimal("1.2"))


def test_spreading_neither_makes_nor_loses_money():
    with_them, without = (
        Example("assets"),
        Example("assets", without=lambda f: getattr(f, "kind", "") == "station-other"),
    )
    assert with_them("RART", 2011) - without("RART", 2011) == close_to(30_120_000 * BAY)


def test_a_stated_moae_is_spread_too():
    books = Example(
        "assets",
        stated("MOAE", "2011-01", 150_600 * BAY),
        without=lambda fact: getattr(fact, "kind", "") == "station-other",
    )
    assert books("PLANNED_CAOYM", "2011-01", "CG") == close_to(18_000 * Decimal("1.001"))


@pytest.mark.parametrize("columns", [{"kind": "bay"}, {"kind": "station-other", "substage": None}])
def test_a_late_bay_or_building_loses_just_its_own_value(columns):
    books = Example("assets", asset("X", planned_from="2011-11", **columns))
    assert books("CORRDD_ASSET", 2011, "X") == close_to(-at_year_end(instalment(1000 * FRC, 20), (11, 12)))
    assert books("CORRDD_ASSET", 2011) == close_to(books("CORRDD", 2011))


def test_other_assets_with_no_bay_are_not_dropped():
    books = Example("assets", without=lambda fact: getattr(fact, "kind", "") == "bay")
    assert "no bay to spread them over" in books.lacks("RART", 2011)


def test_a_shared_connection_is_split_by_nominal_power():
    books = Example("assets")
    assert books("CCG", 2011, "WIND-A") == close_to(WIND_BAY * 50 / 200)
    assert books("CCG", 2011, "WIND-B") == close_to(WIND_BAY * 150 / 200)


def test_a_generator_adds_its_own_connection_to_those_that_it_shares():
    own = GeneratorEnrolled(year=2011, agent="WIND-A", nominal_mw=50, connection=7)
    books = Example("assets", own, use("Spur", "WIND-A", 400), use("SPUR", "WIND-B"))
    assert not books.faults()
    assert books("CONNECTION", 2011, "WIND-A") == close_to(7 + 100 + WIND_BAY / 4)


def test_a_connection_planned_for_half_the_year_is_valued_for_a_whole_one():
    books = Example("assets", asset("Spur", substage="CG", planned_from="2011-07"), use("Spur", "WIND-A"))
    assert books("INSTALLATION", 2011, "Spur") == close_to(1000 * LINE)


@pytest.mark.parametrize(
    ("facts", "column"),
    [
        ([use("North line", "WIND-A")], "installation"),
        ([use("Unknown", "WIND-A")], "installation"),
        ([use("Spur", "WIND-A", 1), use("Spur", "WIND-B", 2)], "annual_value"),
        ([GeneratorEnrolled(year=2011, agent="WIND-A")], "agent"),
        ([AgentRegistered(agent="C", name="C"), use("Spur", "C", 1)], "agent"),
    ],
)
def test_a_connection_that_cannot_be_valued_or_split_is_refused(facts, column):
    assert Example("assets", *facts).refused_columns() == {column}
