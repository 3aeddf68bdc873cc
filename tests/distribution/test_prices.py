"""The equivalent prices of arts. 51-56."""

import csv
from decimal import Decimal

import pytest

from ledger.errors import MissingInput, Refusal
from tests.distribution.ledgers import EXAMPLES, Ledger, near, stating

EXAMPLE = EXAMPLES / "deviation"
PURCHASES = "month,basis,node,supply,market,kw_months,energy_mwh,power_price,energy_price,includes_tolls\n"


@pytest.fixture(scope="module")
def ledger():
    return Ledger(EXAMPLE)


def rows(table, **columns):
    with (EXAMPLE / f"{table}.csv").open(encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if columns.items() <= row.items()]


def paid(month, basis, node):
    """What the distributor pays at a node, bill by bill, with no use of art. 54."""
    (costs,) = rows("node-costs", month=month, basis=basis, node=node)
    amount = Decimal(costs["power_services"]) + Decimal(costs["energy_services"])
    for row in rows("purchases", month=month, basis=basis, node=node):
        if row["market"] != "distributed":
            toll = 0 if row["includes_tolls"] == "yes" else Decimal(costs["transmission_charge"])
            amount += Decimal(row["kw_months"]) * (
                Decimal(row["power_price"] or costs["reference_price"]) + toll
            )
            amount += Decimal(row["energy_mwh"]) * Decimal(row["energy_price"])
    return amount


def test_the_price_of_power_is_the_reference_price_with_tolls_and_services(ledger):
    assert ledger("PEP", "2024-01", "NORTE") == 7 + 3 + Decimal(30_000) / 300_000


def test_the_price_of_energy_takes_the_rest(ledger):
    own = 120_000 * 50 + 30_000 * 80 + 240_000 * (6 - 7) - 3 * 240_000 + 75_000
    assert ledger("PEE", "2024-01", "NORTE") == Decimal(own) / 150_000 + Decimal(300_000) / 600_000


@pytest.mark.parametrize(("node", "kw", "mwh"), [("NORTE", 300_000, 150_000), ("SUR", 900_000, 450_000)])
@pytest.mark.parametrize("start", ["2024-01", "2024-07", "2025-01"])
def test_prices_times_quantities_equal_the_recognised_payments(ledger, start, node, kw, mwh):
    shared = (300_000 + ledger("DEP_BROUGHT_IN", start)) * mwh / 600_000
    charged = kw * ledger("PEP", start, node) + mwh * ledger("PEE", start, node)
    assert near(charged, paid(start, "forecast", node) + shared)


@pytest.mark.parametrize("month", [f"2024-{number:02}" for number in range(1, 13)])
def test_the_real_cost_is_what_was_paid(ledger, month):
    assert near(
        ledger("COST_REAL", month), paid(month, "real", "NORTE") + paid(month, "real", "SUR") + 50_000
    )


def test_the_zone_weighs_its_nodes_by_expected_sales(ledger):
    assert ledger("PEP_ZONE", "2024-01") == (Decimal("10.1") + 3 * Decimal("9.1")) / 4
    assert (
        ledger("PEE_ZONE", "2024-01")
        == (ledger("PEE", "2024-01", "NORTE") + 3 * ledger("PEE", "2024-01", "SUR")) / 4
    )


def test_a_zone_with_one_node_needs_no_weights():
    assert Ledger(figures=stating("PEP,2024-01,A,9.5"))("PEP_ZONE", "2024-01") == Decimal("9.5")


def test_a_spot_sale_lowers_the_quantities_and_the_cost():
    ledger = Ledger(EXAMPLE, purchases=PURCHASES + "2024-01,real,NORTE,SPOT,spot,-5000,-2000,,90,\n")
    assert ledger("ENERGY_BOUGHT", "2024-01", "NORTE") == 18_000
    cost = 40_000 * 6 + 20_000 * 50 - 5_000 * (7 + 3) - 2_000 * 90 + 17_500
    assert near(ledger("COST_REAL", "2024-01", "NORTE"), cost + Decimal(50_000) * 18_000 / 93_000)


def test_a_price_is_asked_for_in_the_first_month_of_its_semester(ledger):
    with pytest.raises(MissingInput) as error:
        ledger("PEP_ZONE", "2024-03")
    assert "No semester starts in 2024-03" in str(error.value)


def test_distributed_generation_is_capped_at_two_percent(ledger):
    assert ledger("DISTRIBUTED_CAP", 2024) == 24_360
    assert ledger("DISTRIBUTED_BOUGHT", 2024) == 12 * 1_500
    assert ledger("DISTRIBUTED_EXCESS", 2024) == 0
    smaller = Ledger(EXAMPLE, figures=stating("EXPECTED_CONSUMPTION,2024,,800000"))
    assert smaller("DISTRIBUTED_EXCESS", 2024) == 18_000 - 16_000


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2024-03,forecast,SUR,X,spot,1,1,,80,", "overlaps"),
        ("2024-03,real,SUR,X,spot,1,1,9,80,", "leave it blank"),
        ("2024-03,real,SUR,X,distributed,0,1,,80,", "leave it blank"),
        ("2024-03,real,SUR,X,contract,1,1,,80,", "kw_months is not zero"),
        ("2024-03,real,SUR,X,contract,1,-1,9,80,", "zero or more"),
        ("2024-03,real,SUR,X,spot,1,1,,80,yes", "only a contract"),
    ],
)
def test_a_purchase_that_would_be_misread_is_refused(row, message):
    with pytest.raises(Refusal) as error:
        Ledger(EXAMPLE, purchases=PURCHASES + row)
    assert message in str(error.value)


def test_a_semesters_dispatch_fee_cannot_be_given_month_by_month():
    with pytest.raises(Refusal) as error:
        Ledger(EXAMPLE, figures=stating("CRADME,2024-02,,50000"))
    assert "for a whole semester" in str(error.value)


def test_purchases_may_be_written_in_spanish():
    header = "Mes;Base;Nodo;Suministro;Mercado;kW mes;Energía MWh;Precio de potencia;Precio de energía\n"
    ledger = Ledger(EXAMPLE, hoja=header + "ene-24;Previsto;sur;Eólica;Contrato;0;50000;;60")
    assert ledger("ENERGY_FORECAST", "2024-01", "SUR") == 450_000 + 50_000
