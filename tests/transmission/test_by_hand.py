"""Examples that a reader can check with a calculator. Interest is exactly 1% or 2% a month."""

from decimal import Decimal

from tests.books import ONE_PERCENT, TWO_PERCENT, Ledger, cents, monthly, near, on_plan, year


def test_a_year_and_the_next_by_hand():
    ledger = Ledger(
        years=[year(number, rates=(ONE_PERCENT, TWO_PERCENT)) for number in (2011, 2012)],
        remuneration=["2011-01,L500,0,120000", "2012-01,L500,0,120000"],
        performance=monthly(2011, "{},L500"),
        generators=["2011,G1,16000", "2011,G2,8000", "2012,G1,24000"],
        occasional=["U1,2011-03,G3,IUO,100"],
        invoices=monthly(2011, "P{},{},D,power,8000"),
    )
    ledger.amend(performance=["2011-10,L500,,108000"], invoices=["P2011-11,2011-11,D,power,7500"])

    # Of 10,000 a month, generators pay 24,000 / 12 and demand the rest.
    assert near(ledger("MPEAJELOCT", 2011), 2000)
    assert near(ledger("FACDEME", "2011-01"), 8000)
    # October earned 9,000 instead of 10,000, two months before the end: −1,000 × 1.01².
    assert near(ledger("CORRDD", 2011), "-1020.10")
    # November was billed 500 short, one month before the end: 500 × 1.02.
    assert near(ledger("CORRDEM", 2011), 510)
    # G1 has two thirds: 1,333.33 of the toll, less 66.67 of March's occasional income.
    assert ledger("PLM", "2011-03", "G1") == Decimal("1266.66")
    assert ledger("PLM", "2011-03", "G2") == Decimal("666.67") - Decimal("33.33")
    # The next year: 120,000 − 1,020.10, and then + 510.
    assert near(ledger("RART", 2012), "118979.90")
    assert near(ledger("RATA", 2012), "119489.90")
    # f2mes = (1 − 1.01^−12) / 0.01 = 11.255077, so a month is 10,000 − 90.63.
    assert cents(ledger("RMRT", "2012-01")) == Decimal("9909.37")


def test_a_year_twelve_stated_expectations_and_twelve_invoices_give_corrdem():
    ledger = Ledger(
        years=[year(2011, rates=(0, ONE_PERCENT))],
        figures=monthly(2011, "FACDEME,{},,1000"),
        invoices=monthly(2011, "P{},{},D,power,900"),
    )
    # Twelve payments of 100 at 1% a month: 100 × (1.01^12 − 1) / 0.01.
    assert near(ledger("CORRDEM", 2011), 100 * ONE_PERCENT / Decimal("0.01"))
    assert ledger.status("CORRDEM", 2011) == "computed"


def test_a_later_row_holds_from_its_month_and_a_substage_is_zero_before_its_first():
    ledger = Ledger(
        years=[year(2011, rates=(ONE_PERCENT, 0)), year(2012)],
        remuneration=["2011-01,L500,0,1200", "2011-07,L500,0,2400", "2011-11,T150,1000"],
    )
    f1mes = ONE_PERCENT / Decimal("0.01")
    assert near(ledger("RART", 2011, "L500"), 6 * 100 + 6 * 200)
    assert near(ledger("RART", 2011, "T150"), 1000 * Decimal("2.01") / f1mes)
    assert near(ledger("RMRT", "2011-10"), 200)
    assert near(ledger("RMRT", "2011-11"), 200 + 1000 / f1mes)
    assert "RART" not in ledger.names(2012)


def test_in_2015_a_month_is_a_plain_twelfth():
    ledger = Ledger(
        years=[year(2018, "2015", rates=(ONE_PERCENT, 0))],
        remuneration=["2018-01,L500,1200", "2018-07,L500,2400"],
        performance=["2018-11,L500,1200"],
    )
    assert (ledger("RMRT", "2018-01"), ledger("RART", 2018), ledger("CS", 2018, "L500")) == (100, 1800, 150)
    assert near(ledger("CORRDD", 2018), -101)
    assert not {"ALPHA_AVNR", "CORRIT", "RPEAJE"} & ledger.names(2018)


def test_demand_pays_for_its_own_stages_in_full():
    ledger = Ledger(on_plan(2011), remuneration=["2011-01,T150,0,240", "2011-01,CC,0,60"])
    assert near(ledger("RPOTDEM", 2011), 1200 + 240 + 60)


def test_what_the_charges_bring_in_at_the_divisors():
    charges = {"CARGO_PMAX": 2, "CARGO_PP": 3, "CARGO_DIF": 5, "CARGO_T150": 7}
    divisors = {"POT1": 1000, "POT4": 140, "POT4P": 100, "POT5": 50, "FPP150": "1.02"}
    stated = [f"{name},2011,,{value}" for name, value in (charges | divisors).items()]
    ledger = Ledger(years=[year(2011)], figures=stated)
    assert ledger("AT_DIVISORS", 2011) == 2 * 1000 + 3 * (100 + 51) + 5 * 40 + 7 * 50
