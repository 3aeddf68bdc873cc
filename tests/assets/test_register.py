"""The synthetic examples/assets: 10%, 30 years, and a line planned for April that enters in July."""

from decimal import Decimal

import pytest

from ledger.facts import (
    AssetServiceChanged,
    IndexFormulaAdopted,
    IndexPublished,
    IndexWeighted,
    PerformanceCorrected,
    RemunerationRecognised,
    TariffYearOpened,
)
from projections.kernel import FIGURES
from projections.kernel.annuity import frc
from projections.transmission.items import ROW_OVER_REGISTER
from tests.assets.example import Example, close_to, stated
from tests.assets.register import BAY, FRC, LINE, asset, at_year_end, instalment

NORTH_LINE = instalment(100 * 120_000 * FRC, 100 * 120_000 * Decimal("0.02"))
L150_VALUE = 3400 * 120_000 * LINE + 150 * 600_000 * BAY * Decimal("1.2")


def service(month, name, in_service=True):
    return AssetServiceChanged(month=month, asset=name, in_service=in_service)


def year(number, currency="USD"):
    return TariffYearOpened(
        year=number, regime="2007", currency=currency, return_rate="0.10", correction_rate="0"
    )


def is_service(fact):
    return isinstance(fact, AssetServiceChanged)


def test_the_recovery_factor_repays_a_loan():
    debt = Decimal(1)
    for _ in range(30):
        debt = debt * Decimal("1.1") - frc(Decimal("0.1"), 30)
    assert debt == close_to(0, "1e-20")
    assert frc(Decimal(0), 20) == Decimal("0.05")


def test_an_asset_earns_its_annuity_and_its_share_of_costs():
    books = Example("assets")
    assert not books.faults()
    assert books("ASSET_AVNR", 2011, "north LINE") == close_to(12_000_000 * FRC)
    assert books("RART", 2011, "T500") == close_to(8 * 7_000_000 * BAY)


def test_a_planned_line_is_recognised_from_its_month_beside_the_rows_other_costs():
    expected = L150_VALUE + 2_400_000 + at_year_end(instalment(12_000_000 * FRC, 0), range(4, 13)) + 180_000
    assert Example("assets")("RART", 2011, "L150") == close_to(expected)


def test_a_line_three_months_late_is_given_back_by_name():
    books, expected = Example("assets"), -at_year_end(NORTH_LINE, (4, 5, 6))
    assert books("CORRDD", 2011) == close_to(expected)
    assert books("CORRDD_ASSET", 2011, "North line") == close_to(expected)
    assert list(books.outcome("CORRDD", 2011, "L150").notes) == [
        f"North line, off its plan in 2011-04, 2011-05, 2011-06, accounts for {expected:,.2f}."
    ]
    assert not books.outcome("CORRDD", 2011, "L500").notes


def test_an_early_line_is_owed_to_the_transmitter():
    books = Example("assets", service("2011-02", "NORTH LINE"), without=is_service)
    assert books("CORRDD", 2011) == close_to(at_year_end(NORTH_LINE, (2, 3)))


def test_a_retirement_counts_from_its_real_month_not_its_planned_one():
    old = asset("Old line", planned_until="2011-08")
    books = Example("assets", old, service("2011-11", "Old line", False))
    monthly = instalment(1000 * FRC, 20)
    assert books("CORRDD", 2011, "L500") == close_to(at_year_end(monthly, (9, 10)))


def test_a_month_without_a_performance_row_is_not_reported():
    books = Example(
        "assets", without=lambda fact: isinstance(fact, PerformanceCorrected) and fact.month > "2011-04"
    )
    for outcome in (books.outcome("CORRDD", 2011), books.outcome("CORRDD_ASSET", 2011, "North line")):
        assert outcome.value == close_to(-at_year_end(NORTH_LINE, (4,)))
        assert len(outcome.gaps) == 8


def test_a_delay_runs_into_the_next_year():
    january = PerformanceCorrected(month="2012-01", substage="L500")
    books = Example("assets", year(2012), january, service("2012-02", "North line"), without=is_service)
    assert books("CORRDD", 2011) == close_to(-at_year_end(NORTH_LINE, range(4, 13)))
    assert books("CORRDD", 2012) == close_to(-at_year_end(NORTH_LINE, (1,)))


def test_a_later_row_revalues_an_asset_and_leaves_earlier_years_alone():
    books = Example("assets", year(2012), asset("X"), asset("x", year=2012, vnr=1500))
    assert (books("ASSET_VNR", 2011, "X"), books("ASSET_VNR", 2012, "X")) == (1000, 1500)


def test_a_canon_is_earned_instead_until_it_ends():
    books = Example("assets")
    assert books("PLANNED_CANON", "2011-06", "T150") == 1_400_000
    assert books("PLANNED_CANON", "2011-07", "T150") == 0
    rise = books("PLANNED_AVNR", "2011-07", "T150") - books("PLANNED_AVNR", "2011-06", "T150")
    assert rise == close_to(9_000_000 * FRC)


def test_a_remuneration_row_with_an_annuity_stands_for_the_register_and_the_delay_still_counts():
    books = Example("assets", RemunerationRecognised(month="2011-01", substage="L150", avnr=50_000_000))
    assert books("RART", 2011, "L150") == close_to(50_000_000)
    assert books("CORRDD", 2011) == close_to(-at_year_end(NORTH_LINE, (4, 5, 6)))


def test_a_performance_amount_stands_for_its_item_so_a_delay_is_not_counted_twice():
    planned = Example("assets")("PLANNED_AVNR", "2011-04", "L150")
    books = Example("assets", PerformanceCorrected(month="2011-04", substage="L150", actual_avnr=planned))
    expected = -at_year_end(NORTH_LINE, (5, 6)) - at_year_end(instalment(0, 240_000), (4,))
    assert books("CORRDD", 2011) == close_to(expected)
    assert books("CORRDD_ASSET", 2011) == close_to(expected)
    assert ROW_OVER_REGISTER in books.outcome("CORRDD", 2011).readings
    assert ROW_OVER_REGISTER not in Example("assets").outcome("CORRDD", 2011).readings


def test_the_vnr_is_indexed_and_the_canon_is_not():
    books = Example(
        "assets",
        IndexFormulaAdopted(year=2011, formula="F", base_period="2006-12", months=1, last_month=12),
        IndexWeighted(year=2011, formula="F", series="PPI", weight=1, in_dollars=False, base_value=100),
        IndexPublished(series="PPI", month="2010-12", value=120),
        asset("X", formula="F", canon=300),
    )
    assert not books.faults()
    assert (books("ASSET_VNR", 2011, "X"), books("ASSET_CANON", 2011, "X")) == (1200, 300)


def test_a_formula_with_a_new_base_does_not_drop_an_assets_past_indexation():
    formulas = [
        fact
        for first, base in ((2011, "2006-12"), (2012, "2011-12"))
        for fact in (
            IndexFormulaAdopted(year=first, formula="F", base_period=base, months=1, last_month=12),
            IndexWeighted(year=first, formula="F", series="PPI", weight=1, in_dollars=False),
        )
    ]
    facts = [year(2012, "USD"), *formulas, asset("X", formula="F")]
    assert "takes a row for 2012" in Example("assets", *facts).lacks("ASSET_VNR", 2012, "X")
    assert (
        Example("assets", *facts, asset("X", year=2012, vnr=1300, formula="F"))("ASSET_VNR", 2012, "X")
        == 1300
    )


def test_a_register_crosses_a_change_of_currency_at_decembers_rate():
    assert "TC of 2011-12" in Example("assets", year(2012, "UYU")).lacks("ASSET_VNR", 2012, "North line")
    books = Example("assets", year(2012, "UYU"), IndexPublished(series="TC", month="2011-12", value=20))
    assert books("ASSET_VNR", 2012, "North line") == 240_000_000


def test_a_ledger_without_these_tables_lists_none_of_their_figures():
    books = Example(None, year(2011), RemunerationRecognised(month="2011-01", substage="L500", avnr=1))
    assert {FIGURES[name].subject for name in books.listed(2011)} == {"transmission"}


def test_a_stated_value_of_an_asset_wins():
    books = Example("assets", stated("ASSET_VNR", 2011, 1000, "500/150 transformers"))
    assert books("RART", 2011, "T500") == close_to(1000 * BAY)


@pytest.mark.parametrize(
    ("fact", "column"),
    [
        (asset("X", caoym_rate=3), "caoym_rate"),
        (asset("X", life=0), "life"),
        (asset("X", vnr=-1), "vnr"),
        (asset("X", substage=None), "substage"),
        (asset("X", substage="L63"), "substage"),
        (asset("X", kind="station-other"), "substage"),
        (asset("X", planned_from="2011-05", planned_until="2011-04"), "planned_until"),
        (asset("X", canon_until="2011-04"), "canon"),
        (asset("X", formula="NONE"), "formula"),
        (asset("X", year=2030), "year"),
        (service("2011-03", "Nort line"), "asset"),
    ],
)
def test_an_incoherent_row_is_refused(fact, column):
    assert Example("assets", fact).refused_columns() == {column}


def test_an_old_asset_with_no_real_date_gets_a_notice():
    (fault,) = Example("assets", asset("X", planned_from="1995-01")).faults()
    assert fault.notice and "counts as not in service" in fault.message
