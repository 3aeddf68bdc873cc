"""What `check`, and an import's notices, say of a distributor's year."""

import pytest

from ledger.errors import NotFound
from tests.distribution.ledgers import EXAMPLES, PUBLISHED, Ledger, stating


def found(ledger, year, code):
    return [each for each in ledger.peaje.view().check(year).findings if each.code == code]


def example(name, *rows):
    return Ledger(EXAMPLES / name, **({"figures": stating(*rows)} if rows else {}))


def test_prices_that_dep_rests_on_are_listed_until_they_are_stated():
    assert [each.period for each in found(example("deviation"), 2024, "price-not-stated")] == [
        "2024-01",
        "2024-07",
    ]
    approved = [
        f"{name},{start},{node},50"
        for name in ("PEP", "PEE")
        for start in ("2024-01", "2024-07")
        for node in ("NORTE", "SUR")
    ]
    (left,) = found(example("deviation", *approved[:-1]), 2024, "price-not-stated")
    assert (left.figure, left.period, left.key) == ("PEE", "2024-07", "SUR")
    assert not found(example("deviation", *approved), 2024, "price-not-stated")


def test_a_price_that_is_not_charged_yet_is_no_finding():
    assert not found(example("deviation"), 2025, "price-not-stated")


def test_purchases_from_distributed_generation_above_two_percent_are_found():
    ledger = example("deviation", "EXPECTED_CONSUMPTION,2024,,1000000", "DISTRIBUTED_BOUGHT,2024,,20500")
    (finding,) = found(ledger, 2024, "distributed-above-cap")
    assert "500 MWh above" in finding.message
    assert not found(example("deviation"), 2024, "distributed-above-cap")


def test_a_guarantee_above_the_limit_is_found_in_pesos_with_no_year_opened():
    # 1,000,000 was lodged.
    (finding,) = found(
        example("customers", "GUARANTEE_MAX,2024-01,G-MILL,900000"), 2024, "guarantee-above-limit"
    )
    assert (finding.amount, finding.currency) == (100_000, "UYU")


def test_an_amount_that_lacks_an_input_is_not_left_out_in_silence():
    ledger = Ledger(
        EXAMPLES / "customers", bills="month,customer,consumed_kwh,billed_uyu\n2024-03,NEW,100,900"
    )
    (finding,) = found(ledger, 2024, "missing-input")
    assert "NEW has no consumed_kwh for 2023-02" in finding.message


def test_a_toll_that_lacks_a_representative_month_is_found():
    ledger = Ledger(PUBLISHED, EXAMPLES / "transitional-tolls")
    assert not ledger.peaje.view().check(2003).findings
    ledger.amend(powers="month,point,mesh_hours_kw,zone_hours_kw\n2003-06,TOWN,,")
    (finding,) = found(ledger, 2003, "result-provisional")
    assert finding.message == "PEAJE is provisional. Not reported in toll-powers: 2003-06."


def test_tariffs_that_break_indifference_or_double_are_found():
    assert not example("tariffs").peaje.view().check(2024).findings
    ledger = example("tariffs", "SUPPLY_ENERGY,2024-01,MT,2900", "TARIFF_ADJUSTED,2024-07,residential,10")
    assert [each.key for each in found(ledger, 2024, "tariffs-not-indifferent")] == ["MT"]
    assert [each.key for each in found(ledger, 2024, "tariff-doubled")] == ["residential"]


def test_a_year_with_nothing_in_it_is_not_checked():
    with pytest.raises(NotFound, match="2030 is not opened"):
        example("customers").peaje.view().check(2030)


@pytest.mark.parametrize(
    ("name", "row", "meant"),
    [
        ("deviation", "PEE_IN_FORCE,2024-03,{},55", "NORTE"),
        ("customers", "NORMAL_KWH,2024-03,{},250", "HOME"),
    ],
)
def test_a_figure_stated_for_a_mistyped_name_gets_a_notice(name, row, meant):
    assert "table does not have" in example(name, row.format(meant[:-1])).notices
    assert not example(name, row.format(meant.lower())).notices
