"""Each of the five readings, against its alternative."""

from decimal import Decimal

import pytest

from tests.books import ONE_PERCENT, TWO_PERCENT, Ledger, monthly, near, on_plan, year

RATES = (ONE_PERCENT, TWO_PERCENT)


@pytest.mark.parametrize(("reading", "corrit"), [("", 60), ("printed", 60), ("reversed", -60)])
def test_tariff_income_sign_is_that_of_the_year_that_generates_it(reading, corrit):
    ledger = Ledger(
        on_plan(2011, rates=RATES, tariff_income_sign=reading),
        on_plan(2012, tariff_income_sign="reversed"),
        figures=["IT_EXPECTED,2011,,120"],
        tariff_income=monthly(2011, "{},15"),
    )
    assert ledger("CORRIT", 2011) == corrit
    assert ledger("RPEAJE", 2012) == 1200 + corrit


@pytest.mark.parametrize(("reading", "target"), [("", 10), ("make-whole", 10), ("printed", 0)])
def test_corriny_target_says_whether_last_years_correction_is_expected(reading, target):
    ledger = Ledger(on_plan(2011, "2007-stamp", corriny_target=reading), figures=["CORRINY,2010,,120"])
    assert ledger("INYE", "2011-01") == target
    assert ledger("CORRINY", 2011) == 12 * target


@pytest.mark.parametrize(("reading", "growth"), [("", "1.02"), ("correction", "1.02"), ("return", "1.01")])
def test_corriny_rate_sets_both_the_interest_and_the_instalment(reading, growth):
    growth = Decimal(growth)
    ledger = Ledger(on_plan(2011, "2007-stamp", rates=RATES, corriny_rate=reading))
    ledger.amend(invoices=["I2011-10,2011-10,G1,injection,100"])
    assert near(ledger("CORRINY", 2011), -100 * growth**2)
    ledger.record(figures=["CORRINY,2010,,500"])
    assert near(ledger("INYE", "2011-01"), 500 * (growth - 1) / (1 - growth**-12))


@pytest.mark.parametrize(
    ("reading", "due"), [("", 4 * 15), ("bracket", 4 * 15), ("slices", 5 + 3 * 5 + 4 * 5)]
)
def test_excess_pricing_prices_the_whole_or_each_slice(reading, due):
    ledger = Ledger(
        years=[year(2018, "2015", excess_pricing=reading)],
        figures=["CARGO_PMAX,2018,,1"],
        contracts=["2018-01,C,demand,500,,,100"],
        meters=["2018-01,C,0,115,0"],
    )
    assert ledger("DUE_EXCESS_POWER", "2018-01", "C") == due


@pytest.mark.parametrize(("reading", "carried"), [("", 0), ("no", 0), ("yes", 1)])
def test_a_2015_year_collects_corrections_only_if_it_says_so(reading, carried):
    ledger = Ledger(
        on_plan(2018, "2015", carry_corrections="yes"), on_plan(2019, "2015", carry_corrections=reading)
    )
    ledger.amend(performance=["2018-01,L500,,1488"], invoices=["P2018-01,2018-01,D,power,40"])
    assert ledger("RART", 2019) == 1200 + carried * 24
    assert ledger("RATA", 2019) == 1200 + carried * (24 + 60)
    assert ledger("FACDEME", "2019-01") == 100 + carried * (2 + 5)


def test_a_reading_that_the_regime_does_not_use_is_ignored():
    ledger = Ledger(
        on_plan(2011, carry_corrections="no", corriny_target="printed"), figures=["CORRDEM,2010,,60"]
    )
    assert ledger("RATA", 2011) == 1260


def test_demands_part_of_the_mesh_goes_by_rart_unless_it_is_stated():
    ledger = Ledger(
        years=[year(2011)],
        remuneration=["2011-01,L500,0,3000", "2011-01,L150,0,1000", "2011-01,CC,0,400"],
        figures=["CPEAJELOCT,2011,,800", "CORRDEM,2010,,360"],
    )
    assert [ledger("CA", 2011, substage) for substage in ("L500", "L150", "CC")] == [2400, 800, 400]
    # CC takes a ninth of the correction, and stays out of FACDEME.
    assert near(ledger("FACDEME", "2011-01"), Decimal(3200 + 320) / 12)
    ledger.record(figures=["CA,2011,L500,2200", "CA,2011,L150,1000"])
    assert near(ledger("CS", 2011, "L500"), Decimal(2200 + 220) / 12)
