"""Over generated years: instalments and corrections keep their value."""

from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from tests.books import Ledger, monthly, months, near, year
from tests.transmission.generated import (
    SUBSTAGES,
    amounts,
    at_year_end,
    at_year_start,
    by_month,
    invoices,
    items,
    rates,
    remuneration,
    seeded,
    twelve,
)

regimes = st.sampled_from(["2007", "2007-stamp", "2015"])


def stating_tolls(*numbers):
    return [row for number in numbers for row in (f"CPEAJELOCT,{number},,500000", f"EA,{number},,1000")]


@seeded
@given(rates, items, amounts(-(10**5), 10**5))
def test_monthly_instalments_have_the_value_of_the_annual_amount(rates, items, brought):
    avnr, costs = items[0], sum(items[1:])
    ledger = Ledger(
        years=[year(2011, rates=rates)],
        remuneration=[",".join(map(str, ["2011-01,L500", *items]))],
        figures=[f"CORRDD,2010,L500,{brought}"],
    )
    # The annuity is due at the year's end, last year's correction at its start, and costs as they come.
    financed = [instalment - costs / 12 for instalment in by_month(ledger, "RMRT", 2011)]
    assert near(at_year_end(financed, rates[0]), avnr + brought * (1 + rates[0]))
    assert near(ledger("RART", 2011), avnr + costs + brought)
    assert near(ledger("RART", 2011) * ledger("MONTHLY_SHARE", 2011), ledger("RMRT", "2011-01"))


@seeded
@given(rates, remuneration(2011))
def test_the_monthly_share_keeps_the_value_of_an_annuity_adjusted_in_the_year(rates, rows):
    annuities = [",".join(row.split(",")[:3]) for row in rows]
    ledger = Ledger(years=[year(2011, rates=rates)], remuneration=annuities)
    level = ledger("RART", 2011) * ledger("MONTHLY_SHARE", 2011)
    assert near(at_year_end(by_month(ledger, "RMRT", 2011), rates[0]), ledger("RART", 2011))
    assert near(at_year_end([level] * 12, rates[0]), ledger("RART", 2011))


@seeded
@given(rates, remuneration(2011), amounts(0, 10**4))
def test_perfect_forecasts_give_zero_corrections(rates, rows, tariff_income):
    ledger = Ledger(
        years=[year(2011, "2007-stamp", rates=rates)],
        remuneration=rows,
        performance=monthly(2011, "{},L500"),
        tariff_income=monthly(2011, f"{{}},{tariff_income}"),
        figures=[*stating_tolls(2011), f"IT_EXPECTED,2011,,{12 * tariff_income}"],
    )
    ledger.record(
        invoices=invoices(2011, "power", by_month(ledger, "FACDEME", 2011))
        + invoices(2011, "injection", by_month(ledger, "INYE", 2011))
    )
    for name in ("CORRDD", "CORRIT", "CORRDEM", "CORRINY"):
        assert near(ledger(name, 2011), 0)
        assert ledger.status(name, 2011) == "computed"


@seeded
@given(regimes, rates, rates, twelve(amounts()))
def test_corrdd_comes_back_with_its_present_value(regime, first, second, actual):
    ledger = Ledger(
        years=[year(2011, regime, rates=first), year(2012, regime, rates=second, carry_corrections="yes")],
        remuneration=["2011-01,L150,0,60000000", "2012-01,L150,0,60000000"],
        performance=[f"{month},L150,,{amount}" for month, amount in zip(months(2011), actual, strict=True)],
    )
    owed = at_year_end([(amount - 60_000_000) / 12 for amount in actual], first[0])
    repaid = [instalment - 5_000_000 for instalment in by_month(ledger, "RMRT", 2012)]
    assert near(at_year_start(repaid, second[0]), owed)


@seeded
@given(regimes, rates, rates, remuneration(2011, SUBSTAGES[:4]), twelve(amounts()))
def test_corrdem_comes_back_with_its_present_value(regime, first, second, rows, billed):
    ledger = Ledger(
        years=[year(2011, regime, rates=first), year(2012, regime, rates=second, carry_corrections="yes")],
        remuneration=rows + [row.replace("2011-", "2012-") for row in rows],
        figures=stating_tolls(2011, 2012),
        invoices=invoices(2011, "power", billed),
    )
    expected = by_month(ledger, "FACDEME", 2011)
    owed = at_year_end([due - paid for due, paid in zip(expected, billed, strict=True)], first[1])
    without = ledger.view.supposing(["CORRDEM[2011]=0"], 2012).figure("FACDEME", "2012-01").value
    repaid = [due - without for due in by_month(ledger, "FACDEME", 2012)]
    assert near(at_year_start(repaid, second[1]), owed)


@seeded
@given(rates, st.sampled_from(["correction", "return"]), twelve(amounts(0, 10**5)))
def test_corriny_comes_back_with_its_present_value_and_then_stays_settled(rates, reading, billed):
    numbers = (2011, 2012, 2013)
    ledger = Ledger(
        years=[year(number, "2007-stamp", rates=rates, corriny_rate=reading) for number in numbers],
        remuneration=[f"{number}-01,L500,0,1000000" for number in numbers],
        figures=stating_tolls(*numbers),
        invoices=invoices(2011, "injection", billed),
    )
    rate, toll = rates[reading == "correction"], Decimal(500_000) / 12
    owed = at_year_end([toll - paid for paid in billed], rate)
    # 2012 bills what its price gives on the expected energy, and 2013 is billed on target.
    second = [ledger("PUI", 2012) * 1000 / 12] * 12
    ledger.record(invoices=invoices(2012, "injection", second))
    third = by_month(ledger, "INYE", 2013)
    ledger.record(invoices=invoices(2013, "injection", third))
    repaid = [at_year_start([paid - toll for paid in payments], rate) for payments in (second, third)]
    assert near(repaid[0] + repaid[1] / (1 + rate), owed)
    assert near(ledger("CORRINY", 2013), 0)


@seeded
@given(regimes, items, twelve(amounts()))
def test_a_zero_rate_gives_factors_of_twelve_and_plain_sums(regime, items, billed):
    ledger = Ledger(
        years=[year(2011, regime)],
        remuneration=[",".join(map(str, ["2011-01,L500", *items]))],
        figures=stating_tolls(2011),
        invoices=invoices(2011, "power", billed),
    )
    assert [ledger(name, 2011) for name in ("f1mes", "f2mes", "f3mes")] == [12, 12, 12]
    assert near(ledger("CORRDEM", 2011), sum(items) - (0 if regime == "2015" else 500_000) - sum(billed))
