"""The study's charges, indexed to 2020 with synthetic series, and a bill at them."""

from decimal import Decimal

from ledger.facts import FreeClientContracted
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
