"""Against the figures that the URSEA study prints."""

from decimal import Decimal

import pytest

from ledger.facts import CostBrokenDown
from tests.assets.example import Example, close_to, stated

STUDY = "low-voltage/study"
NATURES = ("national", "imported", "labour", "gas_oil", "aluminium")


def unstated(*names):
    return lambda fact: getattr(fact, "figure", "") in names


@pytest.fixture(scope="module")
def study():
    return Example(STUDY)


@pytest.mark.parametrize(
    ("name", "key", "printed", "within"),
    [
        ("FRC_BT", None, "0.0988", "0.00005"),
        ("FRC_THIRD_PARTY_BT", None, "0.0071", "0.00005"),
        ("CT_BT", None, 10_215_612_000, 0),
        ("CF_BT", None, 312, "0.5"),
        ("CU_BT", None, 716, "0.5"),
        ("CMT", None, 1719, "3.5"),
        ("CP_BT", "peak", 1478, 3),
        ("CP_BT", "shoulder", 850, "1.7"),
        ("CP_BT", "valley", 107, "0.5"),
        ("CPC_BT", "peak", 357, "0.5"),
        ("CPC_BT", "shoulder", 205, "0.5"),
        ("CPC_BT", "valley", 26, "0.5"),
        ("FEPE", None, "1.3773", "0.00005"),
        ("CE_BT", None, "0.828", "0.002"),
        ("COE_BT", None, 158_773_000 * Decimal("32.2137"), 3_000_000),
    ],
)
def test_the_printed_figures_come_out_with_no_year_opened(study, name, key, printed, within):
    assert study(name, 2018, key) == close_to(printed, within)
    assert name in study.listed(2018)


def test_the_vade_is_the_sum_of_its_six_costs(study):
    assert not study.faults()
    assert study("VADE_BT", 2018) == close_to(10_215_612_000 + 5_557_048_900 + study("COE_BT", 2018))


def test_the_loss_factors_of_table_2_9_come_from_the_balance():
    books = Example(STUDY, without=unstated("FEPE_STAGE", "FEPP_BT"))
    factors = [books("FEPE_STAGE", 2018, stage) for stage in ("T", "MT", "BT")] + [books("FEPP_BT", 2018)]
    assert [f"{factor:.4f}" for factor in factors] == ["1.0730", "1.0102", "1.2706", "1.3379"]


def test_caoym_is_net_of_connections_and_disconnections_as_in_table_2_5():
    table = {"CAOYM_GROSS_BT": "90031.4", "NEW_SUPPLIES_BT": "11241.6", "DISCONNECTIONS_BT": "291.4"}
    books = Example(None, *(stated(name, 2018, value, "distribution") for name, value in table.items()))
    assert books("CAOYM_DIST_BT", 2018) == Decimal("78498.4")


def test_third_parties_assets_earn_no_return_and_land_no_depreciation():
    values = {"own": 10_000, "third-party": 1000, "land": 100}
    books = Example(
        STUDY, *(stated("VNR_BT", 2018, v, key) for key, v in values.items()), without=unstated("AVNR_BT")
    )
    assert books("AVNR_BT", 2018) == close_to(Decimal("988.1") + Decimal("7.1") + Decimal("9.17"), "0.1")


@pytest.mark.parametrize(
    ("cost", "percents"),
    [
        ("BT_LINES", [30, 0, 56, 7, 7]),
        ("BT_EQUIPMENT", [41, 22, 33, 4, 0]),
        ("BT_SUBSTATIONS", [37, 15, 41, 7, 0]),
        ("BT_COMMERCIAL", [30, 0, 64, 4, 2]),
    ],
)
def test_the_weights_of_table_5_7_come_from_the_cost_structure(study, cost, percents):
    assert [100 * study("WEIGHT_BT", 2018, f"{cost}/{nature}") for nature in NATURES] == percents


def test_a_missing_input_is_named():
    assert "PU_MAX[2018, peak] is not stated" in Example(STUDY, without=unstated("PU_MAX")).lacks("CMT", 2018)


@pytest.mark.parametrize(
    ("fact", "column"),
    [
        (stated("RATE_BT", 2018, "9.17"), "value"),
        (stated("Q_BT", 2018, "0.5", "peak"), "value"),
        (stated("FEPE_STAGE", 2018, "0.073", "T"), "value"),
        (stated("LIFE_BT", 2018, -30), "value"),
        (stated("CP_MT", 2018, 1, "noon"), "key"),
        (CostBrokenDown(year=2018, cost="A", part="B", size=1, national=60, labour=40), "national"),
        (CostBrokenDown(year=2018, cost="A", part="B", size=1), "part"),
        (CostBrokenDown(year=2018, cost="CAOYM", part="BT_LINES", size=1), "part"),
    ],
)
def test_an_implausible_input_is_refused(fact, column):
    assert Example(STUDY, fact).refused_columns() == {column}
