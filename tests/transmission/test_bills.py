"""What each contract owes, the excess brackets at their edges, and why demand billing fell short."""

from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given

from ledger.errors import MissingInput
from tests.books import Ledger, near, on_plan, year
from tests.transmission.generated import amounts, seeded

CHARGES = {"PMAX": "7.3", "PP": 100, "DIF": 10, "PCP": 1000, "PCLL": 100, "PCV": 10, "FIJO": 7}
PUBLISHED = {"figures": [f"CARGO_{name},2018,,{value}" for name, value in CHARGES.items()]}


def due(name, contract, reading=None):
    ledger = Ledger(
        PUBLISHED,
        years=[year(2018, "2015")],
        contracts=[f"2018-01,C,{contract}"],
        meters=[f"2018-03,C,{reading}"] if reading else [],
    )
    return ledger(name, "2018-03", "C")


@pytest.mark.parametrize(
    ("name", "contract", "amount"),
    [
        ("DUE_POWER", "demand,500,,,10", 73),
        ("DUE_POWER", "demand,150,2,,5", 200 + 30),
        ("DUE_POWER", "station,150,3", 300),
        ("DUE_EXPORT", "export,500,,,10", 73),
        ("DUE_EXPORT", "export,150,2,,5", 200 + 30),
        ("DUE_EXPORT", "occasional-export,500", 4 * 10),
        ("DUE_SUBTRANSMISSION", "demand,63,1,2,3", 1237),
        ("DUE_SUBTRANSMISSION", "demand,31.5,1,2,3,yes", 0),
        ("DUE_SUBTRANSMISSION_EXCESS", "demand,31.5,1,2,3,yes", 0),
    ],
)
def test_each_contract_has_its_bill(name, contract, amount):
    assert due(name, contract, "9,9,9,4") == amount


@pytest.mark.parametrize(
    ("over", "steep", "at_peak"),
    [
        (0, 1, "1"),
        (50, 1, "1"),
        (51, 3, "1.18"),
        (100, 3, "1.18"),
        (101, 4, "1.57"),
        (200, 4, "1.57"),
        (201, 6, "2.36"),
    ],
)
def test_a_bracket_includes_its_upper_edge(over, steep, at_peak):
    taken, name = 1000 + over, "DUE_EXCESS_POWER"
    assert due(name, "demand,500,,,1000", f"0,0,{taken}") == over * steep * Decimal("7.3")
    assert due(name, "export,150,500,,1000", f"500,{taken},1000") == over * steep * 10
    assert due(name, "demand,150,1000,,1000", f"{taken},0,0") == over * Decimal(at_peak) * 100
    assert due(name, "station,150,1000", f"{taken},9999,9999") == over * Decimal(at_peak) * 100


def test_any_demand_over_a_contract_of_zero_pays_the_top_price():
    assert due("DUE_EXCESS_POWER", "demand,150,0,,10", "1,0,0") == 236


@pytest.mark.parametrize(
    ("reading", "amount"),
    [
        ("100,200,300", 0),
        ("130,0,0", 30 * 2 * 1000),
        ("131,0,0", (30 * 2 + 4) * 1000),
        ("0,261,0", (60 * 2 + 4) * 100),
        ("101,201,301", 2 * 1110),
    ],
)
def test_subtransmission_excess_doubles_up_to_thirty_percent_and_quadruples_beyond(reading, amount):
    assert due("DUE_SUBTRANSMISSION_EXCESS", "demand,63,100,200,300", reading) == amount


def test_a_bill_is_rounded_once_with_halves_away_from_zero():
    # 0.4 cents at peak and 0.1 above it, which would each round to nothing.
    assert due("DUE_POWER", "demand,150,0.00004,,0.00014") == Decimal("0.01")


def test_a_bill_that_needs_a_reading_does_not_exist_without_it():
    with pytest.raises(MissingInput, match="meters table"):
        due("DUE_EXCESS_POWER", "demand,500,,,10")


def test_a_2007_station_pays_its_losses_and_its_transformation_and_has_no_excess():
    ledger = Ledger(
        years=[year(2011)],
        figures=["CARGO_PP,2011,,100", "CARGO_T150,2011,,20", "FPP150,2011,,1.01"],
        contracts=["2011-01,D,station,150,10", "2011-07,D,station,150,20"],
        meters=["2011-06,D,99,99,99"],
    )
    assert [ledger("DUE_POWER", month, "D") for month in ("2011-06", "2011-07")] == [1210, 2420]
    assert "DUE_EXCESS_POWER" not in ledger.names(2011)


@seeded
@given(amounts(), amounts(), amounts(0, 1000))
def test_the_causes_of_a_shortfall_sum_to_it_exactly(remuneration, power, export):
    ledger = Ledger(
        PUBLISHED,
        years=[year(2018, "2015")],
        remuneration=[f"2018-01,L500,{remuneration}"],
        contracts=["2018-01,D,station,150,1000", "2018-01,C,export,500,,,10"],
        meters=["2018-01,D,1010,0,0"],
        invoices=[f"1,2018-01,D,power,{power}", f"2,2018-01,C,export,{export}"],
    )
    for row in ledger.view.report(2018).causes:
        causes = [each.value for each in (row.contracts, row.exports, row.excess, row.billing)]
        assert sum(map(Fraction, causes)) == Fraction(row.corrfac.value)
        assert causes[1:3] == [-73, -1000]
        assert near(causes[3], 100_000 + 73 + 1000 - power - export)
    assert len(ledger.view.report(2018).causes) == 2


def test_subtransmission_is_never_the_transmitters_revenue():
    ledger = Ledger(on_plan(2018, "2015"), invoices=["S,2018-01,C,subtransmission,50"])
    assert ledger("CORRDEM", 2018) == 0
    assert [each.value for each in ledger.view.report(2018).distributor_income] == [50]
