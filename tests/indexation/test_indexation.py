"""In examples/indexation the synthetic IPPN is 125 in January 2012 and rises by one each month."""

from decimal import Decimal

import pytest

from ledger.facts import IndexFormulaAdopted, IndexPublished, IndexWeighted, SeriesLinked, TariffYearOpened
from tests.assets.example import Example, close_to, stated

FIXED_2012, MEAN_2012 = Decimal("3304.28"), Decimal("130.5")


def index(series, month, value):
    return IndexPublished(series=series, month=month, value=value)


def formula(**columns):
    usual = {"year": 2014, "formula": "F", "base_period": "2012-01", "months": 1, "last_month": 12}
    return IndexFormulaAdopted(**usual | columns)


def weight(**columns):
    return IndexWeighted(
        **{"year": 2014, "formula": "F", "series": "IPPN", "weight": 1, "in_dollars": False} | columns
    )


def year(number, currency="UYU"):
    return TariffYearOpened(year=number, regime="2015", currency=currency, return_rate=0, correction_rate=0)


def ippn_of(*months):
    return lambda fact: getattr(fact, "series", "") == "IPPN" and getattr(fact, "month", "") in months


def test_the_2007_remuneration_puts_dollar_series_in_the_exchange_bracket():
    books = Example("indexation")
    in_dollars = Decimal("0.36") + Decimal("0.12") + Decimal("0.03") + Decimal("0.055")  # ×1.2, 1.2, 0.6, 1.1
    in_pesos = Decimal("0.70") + Decimal("0.075") + Decimal("0.185")  # ×2, 1.5, and 1.25 · 1.48 by the link
    assert not books.faults()
    assert books("INDEXED", 2014, "REMUNERATION") == 2_676_000_000 * (in_dollars * Decimal("0.9") + in_pesos)


def test_the_fixed_charge_follows_the_mean_from_november_to_october():
    outcome = Example("indexation").outcome("CARGO_FIJO", 2014)
    assert outcome.value == close_to(FIXED_2012 * Decimal("140.5") / MEAN_2012, "1e-20")
    assert outcome.status == "computed"


def test_amounts_stay_at_their_base_in_the_first_year_as_the_decrees_print_them():
    books = Example("indexation")
    assert books("INDEXED", 2013, "CARGO_FIJO") == FIXED_2012
    assert books("INDEXED", 2007, "REMUNERATION") == 2_676_000_000


def test_a_mean_is_rounded_to_the_formulas_decimals_halves_up():
    books = Example("indexation", index("IPPN", "2013-10", "146.06"))
    assert books("INDEX_VALUE", 2014, "cargo_fijo/ippn") == Decimal("140.51")  # 140.505


@pytest.mark.parametrize(("month", "mean"), [("2013-05", "139.92"), ("2013-10", "139.50")])
def test_a_month_missing_from_the_window_is_reported_and_an_earlier_one_taken(month, mean):
    books = Example("indexation", without=ippn_of(month))
    value = books.outcome("INDEX_VALUE", 2014, "CARGO_FIJO/IPPN")
    assert (value.value, list(value.notes)) == (Decimal(mean), [f"IPPN has no value for {month}."])
    assert [gap.period for gap in books.outcome("CARGO_FIJO", 2014).gaps] == [month]


def test_stating_the_index_value_settles_a_month_that_was_never_published():
    books = Example(
        "indexation", stated("INDEX_VALUE", 2014, 261, "CARGO_FIJO/IPPN"), without=ippn_of("2013-05")
    )
    outcome = books.outcome("CARGO_FIJO", 2014)
    assert (outcome.value, outcome.status) == (2 * FIXED_2012, "computed")


def test_a_month_missing_from_the_base_is_never_made_up_for():
    assert "IPPN has no value for 2012-03;" in Example("indexation", without=ippn_of("2012-03")).lacks(
        "CARGO_FIJO", 2014
    )


def test_a_series_that_ended_long_ago_gives_no_figure():
    assert "index-links" in Example("indexation").lacks("INDEXED", 2016, "REMUNERATION")


def test_a_chain_of_links_multiplies_and_a_published_factor_needs_no_overlap():
    link = SeriesLinked(series="IPPN", month="2013-12", successor="NEW", factor="1.5")
    books = Example("indexation", link, index("NEW", "2014-12", 110))
    assert books("INDEX_VALUE", 2015, "REMUNERATION/IPPN_OLD") == Decimal("2.760375") * 165


def test_a_link_without_its_common_month_says_so():
    books = Example("indexation", without=ippn_of("2010-03"))
    assert "IPPN has no value for 2010-03" in books.lacks("INDEXED", 2014, "REMUNERATION")


def test_a_later_decree_replaces_a_formula_from_its_year_on():
    later = {"formula": "CARGO_FIJO"}
    books = Example("indexation", formula(base_amount=1250, **later), weight(**later))
    assert (books("INDEXED", 2013, "CARGO_FIJO"), books("CARGO_FIJO", 2014)) == (FIXED_2012, 1480)


def test_a_year_in_dollars_gets_the_fixed_charge_in_dollars():
    in_pesos = Example("indexation")("CARGO_FIJO", 2014)
    assert Example("indexation", year(2014, "USD"))("CARGO_FIJO", 2014) == close_to(
        in_pesos / Decimal("21.6")
    )


def test_weights_that_no_longer_sum_to_one_give_no_figure():
    books = Example(
        "indexation", without=lambda fact: isinstance(fact, IndexWeighted) and fact.series == "PPI"
    )
    assert "sum to 0.70" in books.lacks("INDEXED", 2014, "REMUNERATION")


def test_an_index_of_zero_is_not_averaged_in():
    assert "not above zero in 2013-05" in Example("indexation", index("IPPN", "2013-05", 0)).lacks(
        "CARGO_FIJO", 2014
    )


@pytest.mark.parametrize(
    ("facts", "columns"),
    [
        ([formula()], {"formula"}),
        ([weight()], {"formula"}),
        ([formula(), weight(weight="0.99")], {"formula", "weight"}),
        ([formula(months=0), weight()], {"months"}),
        ([formula(last_month=13), weight()], {"last_month"}),
        ([formula(decimals=99), weight()], {"decimals"}),
        ([formula(), weight(base_value=0)], {"base_value"}),
        ([formula(formula="A/B"), weight(formula="A/B")], {"formula"}),
        ([formula(year=1900), weight(year=1900)], {"year"}),
        ([SeriesLinked(series="IPPN", month="2013-12", successor="IPPN_OLD")], {"successor"}),
    ],
)
def test_an_incoherent_formula_is_refused(facts, columns):
    assert Example("indexation", *facts).refused_columns() == columns
