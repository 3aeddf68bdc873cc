"""Unit charges, and how long they stay in force."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ledger.errors import MissingInput
from tests.books import Ledger, near, on_plan, year
from tests.transmission.generated import MESH, amounts, rates, remuneration, seeded

kw = st.integers(1000, 2_000_000)
loss_factor = st.integers(1000, 1050).map(lambda thousandths: Decimal(thousandths).scaleb(-3))
DIVISORS = {"POT1": 10, "POT2": 40, "POT3": 40, "POT4": 20, "POT4P": 10, "POT5": 30}


def stating(number, values):
    return [f"{name},{number},,{value}" for name, value in values.items()]


@seeded
@given(
    st.sampled_from(["2007", "2007-stamp"]),
    rates,
    remuneration(2011),
    st.fixed_dictionaries(
        dict.fromkeys(["POT1", "POT2", "POT4", "POT4P", "POT5"], kw)
        | dict.fromkeys(["FPP500", "FPP150"], loss_factor)
        | dict.fromkeys(["CPEAJELOCT", "IT_EXPECTED"], amounts(0, 10**6))
    ),
)
def test_in_2007_computed_charges_at_the_divisors_recover_the_monthly_remuneration(regime, rates, rows, v):
    ledger = Ledger(years=[year(2011, regime, rates=rates)], remuneration=rows, figures=stating(2011, v))
    pmax, pp, dif, t150 = (ledger(f"CARGO_{name}", 2011) for name in ("PMAX", "PP", "DIF", "T150"))
    billed = pmax * v["POT1"] + pp * v["POT4P"] + dif * (v["POT4"] - v["POT4P"])
    billed += v["POT5"] * (v["FPP150"] * pp + t150)
    annual = sum(ledger("RART", 2011, name) for name in (*MESH, "T150")) - v["CPEAJELOCT"] - v["IT_EXPECTED"]
    assert near(billed, annual * ledger("MONTHLY_SHARE", 2011))
    assert near(ledger("FACDEME", "2011-01"), billed)


@seeded
@given(rates, remuneration(2018), st.fixed_dictionaries(dict.fromkeys(DIVISORS, kw)))
def test_in_2015_computed_charges_at_the_divisors_recover_the_monthly_remuneration(rates, rows, v):
    ledger = Ledger(years=[year(2018, "2015", rates=rates)], remuneration=rows, figures=stating(2018, v))
    pmax, pp, dif = (ledger(f"CARGO_{name}", 2018) for name in ("PMAX", "PP", "DIF"))
    billed = pmax * v["POT1"] + pp * (v["POT4P"] + v["POT5"]) + dif * (v["POT4"] - v["POT4P"])
    assert near(billed, sum(ledger("RART", 2018, name) for name in MESH) / 12)
    assert near(ledger("FACDEME", "2018-01"), billed)
    assert near(ledger("CMRL", 2018), pp * v["POT5"])


def test_a_published_charge_is_billed_and_exported_at_but_does_not_enter_the_other_charges():
    ledger = Ledger(on_plan(2018, "2015"), figures=stating(2018, DIVISORS | {"CARGO_PMAX": "7.3"}))
    # PuL500 = 100 / (10 + 40) = 2, and CA1 = 40 / (10 + 30) = 1.
    assert ledger("CARGO_PP", 2018) == 2
    assert ledger("CARGO_EXP500", 2018) == 10
    assert ledger("FACDEME", "2018-01") == 73 + 2 * 40


def test_some_divisors_but_not_all_is_an_error_that_names_the_rest():
    ledger = Ledger(on_plan(2017, "2015"), on_plan(2018, "2015"), figures=stating(2017, DIVISORS))
    ledger.record(figures=["POT1,2018,,10", "POT2,2018,,40", "POT4,2018,,20"])
    with pytest.raises(MissingInput) as refusal:
        ledger("FACDEME", "2018-01")
    assert {problem.message.split("[")[0] for problem in refusal.value.problems} == {"POT4P"}


def test_a_divisor_of_zero_is_an_error_and_not_a_charge():
    ledger = Ledger(on_plan(2018, "2015"), figures=["POT1,2018,,0", "POT2,2018,,0"])
    with pytest.raises(MissingInput, match="divides by zero"):
        ledger("CARGO_PMAX", 2018)


def test_a_2015_charge_stays_in_force_provisionally_until_the_next():
    ledger = Ledger(
        years=[year(number, "2015") for number in range(2016, 2020)],
        figures=["CARGO_PMAX,2016,,5", "CARGO_PMAX,2019,,6"],
        contracts=["2016-01,C,demand,500,,,100"],
    )
    due = [ledger.view.figure("DUE_POWER", f"{number}-06", "C") for number in range(2016, 2020)]
    assert [(each.value, each.status) for each in due] == [
        (500, "computed"),
        (500, "provisional"),
        (500, "provisional"),
        (600, "computed"),
    ]
    assert "art. 8" in ledger.view.explain("CARGO_PMAX", 2018).tree.notes[0]


@pytest.mark.parametrize(
    "years",
    [
        [year(2017, "2015", "UYU"), year(2018, "2015", "USD")],
        [year(2017, "2007"), year(2018, "2015")],
        [year(2017, "2007"), year(2018, "2007")],
        [year(2018, "2015")],
    ],
)
def test_a_charge_does_not_outlive_its_regime_or_its_currency(years):
    assert "CARGO_PMAX" not in Ledger(years=years, figures=["CARGO_PMAX,2017,,5"]).names(2018)
