"""The arithmetic of examples/assets, apart from the product's."""

from decimal import Decimal

from ledger.facts import AssetRegistered

FRC = Decimal("0.1") / (1 - Decimal("1.1") ** -30)
LINE, BAY = FRC + Decimal("0.02"), FRC + Decimal("0.03")
P1 = Decimal("1.1") ** (Decimal(1) / 12)


def instalment(avnr, costs):
    return avnr * (P1 - 1) / Decimal("0.1") + Decimal(costs) / 12


def at_year_end(amount, months):
    return sum(amount * P1 ** (12 - month) for month in months)


def asset(name, **columns):
    usual = {
        "year": 2011,
        "kind": "equipment",
        "substage": "L500",
        "vnr": 1000,
        "life": 30,
        "caoym_rate": "0.02",
    }
    return AssetRegistered(asset=name, **usual | columns)
