"""The study's charges, indexed to 2020 with synthetic series, and a bill at them."""

from decimal import Decimal

import pytest

from ledger.facts import FreeClientContracted, IndexFormulaAdopted, IndexWeighted, TariffYearOpened
from projections.kernel import FIGURES
from tests.assets.example import Example, close_to, stated

# Each mean from November 2018 to October 2019, over December 2018.
IPC, WAGE, ALUMINIUM, TC = Decimal("1.045"), Decimal("1.06"), Decimal("0.955"), Decimal("1.05625")


def example(*added, **options):
    return Example("low-voltage", *added, **options)


def contract(month, *kw):
    return FreeClientContracted(month=month, agent="MILL", peak_kw=kw[0], shoulder_kw=kw[1], valley_kw=kw[2])


def factor(a, b, c, d, e):
    return (a * IPC + b * TC + c * WAGE + d + e * ALUMINIUM * TC) / 100


def test_the_charges_follow_their_formulas():
    books = example()
    network = (
        226_746 * factor(30, 0, 56, 7, 7) + 455 * factor(41, 22, 33, 4, 0) + 89_918 * factor(37, 15, 41, 7, 0)
    ) / 317_119
    assert not books.faults()
    assert books("CF_BT", 2020) == close_to(books("CF_BT", 2018) * factor(30, 0, 64, 4, 2))
    assert books("CE_BT", 2020) == close_to(books("CE_BT", 2018) * TC)
    assert books("CU_BT", 2020) == close_to(books("CU_BT", 2018) * network)


def test_the_year_after_the_study_has_its_costs_and_needs_its_own_medium_voltage_tolls():
    books = example()
    assert books("VADE_BT", 2019) == books("VADE_BT", 2018)
    assert "CP_MT[2019, peak] is not stated" in books.lacks("CPC_BT", 2019, "peak")


def test_a_quantity_given_anew_replaces_the_studys():
    assert example(stated("USERS_BT", 2020, 2 * 1_483_062))("CF_BT", 2020) == close_to(
        example()("CF_BT", 2020) / 2
    )


def test_a_quantity_given_anew_holds_in_later_years():
    books = example(stated("USERS_BT", 2019, 2 * 1_483_062))
    assert books("CF_BT", 2020) == close_to(example()("CF_BT", 2020) / 2)


@pytest.mark.parametrize(
    ("given", "wanted", "lacking"),
    [
        (stated("RATE_BT", 2020, "0.07"), "CU_BT", "VNR_BT[2020, own]"),
        (stated("CAOYM_GROSS_BT", 2020, 10**9, "commercial"), "CF_BT", "NEW_SUPPLIES_BT[2020, commercial]"),
        (stated("ENERGY_IN", 2020, 8000, "BT"), "CE_BT", "ENERGY_SOLD[2020, BT]"),
        (stated("POWER_IN_BT", 2020, 1_700_000), "CMT", "PSIM_BT[2020]"),
    ],
)
def test_half_of_a_years_own_inputs_is_not_passed_over_for_the_studys(given, wanted, lacking):
    assert lacking in example(given).lacks(wanted, 2020)


def rebased(name):
    return (
        IndexFormulaAdopted(
            year=2020, formula=name, base_period="2019-12", months=1, last_month=12, base_amount=1
        ),
        IndexWeighted(year=2020, formula=name, series="IPC", weight=1, in_dollars=False),
    )


def test_each_cost_is_indexed_from_the_base_of_its_own_formula():
    books = example(*rebased("BT_LOSSES"), stated("PE", 2019, 3), stated("CAOYM_COM_BT", 2019, 1))
    assert (books("PE", 2020), books("CF_BT", 2020)) == (3, example()("CF_BT", 2020))


def test_the_networks_formulas_need_one_base():
    assert "need one base_period" in example(*rebased("BT_LINES")).lacks("CU_BT", 2020)


def test_a_study_is_in_pesos_though_the_next_year_is_opened_in_dollars():
    opened = TariffYearOpened(
        year=2019, regime="2015", currency="USD", return_rate="0.1", correction_rate="0.1"
    )
    assert example(opened).books.unit(FIGURES["CF_BT"], 2018) == "UYU/month"


@pytest.mark.parametrize(
    ("given", "factor"),
    [
        (stated("ENERGY_SOLD", 2018, 6_187_400, "BT"), ("FEPE_STAGE", 2018, "BT")),
        (stated("ENERGY_LOST", 2018, 615_700, "T"), ("FEPE_STAGE", 2018, "T")),
        (stated("POWER_IN_BT", 2018, "1590.6"), ("FEPP_BT", 2018)),
    ],
)
def test_a_balance_in_mixed_units_gives_no_loss_factor(given, factor):
    assert "their units" in Example(
        "low-voltage/study",
        given,
        without=lambda fact: fact.table.name == "figures" and fact.figure == factor[0],
    ).lacks(*factor)


def test_a_bill_is_the_fixed_charge_the_powers_and_the_losses_rounded_once():
    charges = [
        stated("CPC_BT", 2020, v, band) for band, v in {"peak": 357, "shoulder": 205, "valley": 26}.items()
    ]
    books = example(*charges, stated("CF_BT", 2020, "312.005"), stated("CE_BT", 2020, "0.828"))
    due = Decimal("312.01") + 357 * 250 + 205 * 300 + 26 * 320 + 79_074
    assert books("DUE_LOW_VOLTAGE", "2020-01", "MILL") == due
    assert books("UNBILLED_LOW_VOLTAGE", "2020-01", "MILL") == due - 255_000


def test_a_bill_needs_its_months_reading():
    assert "the meters table takes it" in example().lacks("DUE_LOW_VOLTAGE", "2020-02", "MILL")


def test_three_zeros_end_a_contract():
    assert "does not exist" in example(contract("2020-02", 0, 0, 0)).lacks(
        "DUE_LOW_VOLTAGE", "2020-02", "MILL"
    )


def test_a_client_under_250_kw_gets_a_notice():
    (fault,) = example(contract("2020-02", 100, 100, 249)).faults()
    assert fault.notice and "250 kW" in fault.message
