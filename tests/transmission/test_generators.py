"""Location tolls, refunds and connection charges."""

from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from tests.books import Ledger, cents, near, year
from tests.transmission.generated import amounts, rates, remuneration, seeded

GENERATORS = ("G1", "G2", "G3")
tolls = st.lists(st.tuples(amounts(1, 10**5), st.integers(1, 52)), min_size=3, max_size=3)
YEAR = {"years": [year(2011)], "remuneration": ["2011-01,L500,0,12000", "2011-01,CG,0,1200"]}


def enrolled(tolls):
    return [f"2011,{agent},{toll},{weeks}" for agent, (toll, weeks) in zip(GENERATORS, tolls, strict=True)]


def shares(ledger, name, month):
    return [ledger(name, month, agent) for agent in GENERATORS]


@seeded
@given(rates, remuneration(2011), tolls, amounts(-1000, 10**5), amounts(), st.sampled_from(GENERATORS))
def test_tolls_and_occasional_income_sum_to_the_months_toll_to_the_cent(rates, rows, tolls, iuo, iagc, idle):
    ledger = Ledger(
        years=[year(2011, rates=rates)],
        remuneration=rows,
        generators=enrolled(tolls),
        availability=[f"2011-05,{idle},no"],
        occasional=[f"U,2011-05,C,IUO,{iuo}", f"A,2011-05,C,IAGC,{iagc}"],
    )
    charged = shares(ledger, "PLM", "2011-05")
    assert sum(charged) + iuo + iagc == cents(ledger("MPEAJELOCT", 2011))
    assert charged == [cents(amount) for amount in charged]
    assert ledger("PLM", "2011-05", idle) == 0


@seeded
@given(tolls, amounts())
def test_a_reversal_cancels_an_allocation(tolls, income):
    occasional = [f"U,2011-05,C,IUO,{income}", f"R,2011-06,C,IUO,{-income}"]
    ledger = Ledger(YEAR, generators=enrolled(tolls), occasional=occasional)
    assert sum(shares(ledger, "REFUND_IUO", "2011-05")) == income
    assert shares(ledger, "REFUND_IUO", 2011) == [0, 0, 0]


def test_a_generator_simulated_for_half_the_year_weighs_double():
    ledger = Ledger(YEAR, generators=["2011,G1,1200", "2011,G2,1200,26", "2011,G3,0"])
    assert shares(ledger, "MFALM", 2011) == [100, 200, 0]
    assert shares(ledger, "PLM_GROSS", "2011-01") == [Decimal("66.67"), Decimal("133.33"), 0]


def test_the_latest_availability_row_of_any_year_holds():
    ledger = Ledger(
        YEAR,
        years=[year(2010)],
        generators=["2011,G1,600,,30", "2011,G2,600,,10"],
        availability=["2010-06,G2,no", "2011-04,G2,yes"],
    )
    assert [ledger("PLM", month, "G1") for month in ("2011-03", "2011-04")] == [100, 50]
    assert [ledger("CCGM", month, "G2") for month in ("2011-03", "2011-04")] == [0, 25]
    assert ledger("CCGM", "2011-03", "G1") == 75


def test_a_blank_toll_or_connection_has_no_figure():
    ledger = Ledger(YEAR, generators=["2011,G1,600", "2011,G2,,,10"])
    listed = ledger.view.figures("2011-01", ["PLM", "CCGM"])
    assert [(each.figure, each.key) for each in listed] == [("PLM", "G1"), ("CCGM", "G2")]


def test_occasional_use_pays_by_energy_and_a_late_generator_by_hours():
    ledger = Ledger(
        YEAR,
        agents=["AR,Importación,Argentina", "NEW,Nuevo,Salto Grande"],
        figures=["CUO,2011,Salto Grande,2", "CUO,2011,San Javier,3"],
        generators=["2011,NEW,,,,10,yes"],
        meters=["2011-06,AR,,,,,100"],
    )
    assert ledger("DUE_IUO", "2011-06", "AR") == 250
    assert ledger("DUE_IAGC", "2011-06", "NEW") == 2 * 10 * 30 * 24


def test_under_the_stamp_each_mwh_pays_one_price_and_there_is_no_location_toll():
    ledger = Ledger(
        years=[year(2011, "2007-stamp")],
        generators=["2011,G1,900"],
        figures=["EA,2011,,300", "CORRINY,2010,,100"],
        meters=["2011-01,G1,,,,,10"],
    )
    assert near(ledger("PUI", 2011), Decimal(1000) / 300)
    assert ledger("DUE_INJECTION", "2011-01", "G1") == Decimal("33.33")
    assert not {"PLM", "MFALM", "IUO"} & ledger.names(2011)
