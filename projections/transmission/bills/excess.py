"""What is due for taking more power than was contracted, in regime 2015."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ledger.facts import PowerContracted
from ledger.values import Month
from projections.kernel import ZERO, Books, Figure, Reading, cents, figure, total
from projections.transmission.bills.contracts import (
    Measure,
    Power,
    billed_as,
    by_contract,
    contract_of,
    contracted,
    contracts_of,
    is_subtransmission,
    metered,
)
from projections.transmission.bills.power import BY_SUBTRANSMISSION_USER, SUBTRANSMISSION_INCOME, is_exempt
from projections.transmission.charges.in_force import charge_in
from projections.transmission.charges.subtransmission import cargo_pcll, cargo_pcp, cargo_pcv
from projections.transmission.charges.transmission import cargo_dif, cargo_pmax, cargo_pp
from projections.transmission.terms import OF_2015

EXCESS_PRICING = Reading(
    "excess_pricing",
    "The whole excess pays the price of its bracket; with excess_pricing=slices each slice pays its own.",
)
SUBTRANSMISSION_EXCESS = Reading(
    "subtransmission excess",
    "Each kW up to and including 30% over the contract pays twice the charge, and each kW beyond four times.",
)


class Scale(NamedTuple):
    """Multiples of a charge: one up to each share of the contracted power, and one beyond the last."""

    limits: Sequence[str]
    multiples: Sequence[str]

    def weighted_kw(self, excess: Decimal, contract_kw: Decimal, *, by_slices: bool) -> Decimal:
        bounds = [ZERO, *(min(excess, Decimal(limit) * contract_kw) for limit in self.limits), excess]
        if by_slices:
            return total(
                (bounds[n + 1] - bounds[n]) * Decimal(times) for n, times in enumerate(self.multiples)
            )
        return excess * Decimal(self.multiples[bounds.index(excess, 1) - 1])


class Limit(NamedTuple):
    """A contracted power, the demands that it bounds, and what exceeding it costs."""

    power: Power
    demands: Sequence[Measure]
    charge: Figure
    scale: Scale


_STEEP = Scale(("0.05", "0.10", "0.20"), ("1", "3", "4", "6"))
_AT_PEAK = Scale(("0.05", "0.10", "0.20"), ("1", "1.18", "1.57", "2.36"))
_BELOW_150 = Scale(("0.30",), ("2", "4"))

_AT_500 = [Limit("max_kw", ("peak_demand_kw", "shoulder_demand_kw", "valley_demand_kw"), cargo_pmax, _STEEP)]
_OF_A_STATION = [Limit("peak_kw", ("peak_demand_kw",), cargo_pp, _AT_PEAK)]
_AT_150 = [*_OF_A_STATION, Limit("max_kw", ("shoulder_demand_kw", "valley_demand_kw"), cargo_dif, _STEEP)]
_OF_TRANSMISSION = {"500": _AT_500, "150": _AT_150, "station": _OF_A_STATION}
_OF_SUBTRANSMISSION = [
    Limit("peak_kw", ("peak_demand_kw",), cargo_pcp, _BELOW_150),
    Limit("shoulder_kw", ("shoulder_demand_kw",), cargo_pcll, _BELOW_150),
    Limit("max_kw", ("valley_demand_kw",), cargo_pcv, _BELOW_150),
]


def _price(
    books: Books, month: Month, contract: PowerContracted, limit: Limit, *, by_slices: bool
) -> Decimal:
    allowed = contracted(books, contract, limit.power)
    taken = max(metered(books, month, contract.agent, demand, contract.kind) for demand in limit.demands)
    weighted = limit.scale.weighted_kw(max(taken - allowed, ZERO), allowed, by_slices=by_slices)
    return charge_in(books, month, limit.charge) * weighted


def can_exceed(contract: PowerContracted) -> bool:
    return contract.use != "occasional-export" and not is_subtransmission(contract)


def excess_under(books: Books, month: Month, contract: PowerContracted) -> Decimal:
    """What one contract's excess costs, unrounded."""
    by_slices = books.year(month.year).excess_pricing == "slices"
    limits = _OF_TRANSMISSION[billed_as(books, month, contract)]
    return total(_price(books, month, contract, limit, by_slices=by_slices) for limit in limits)


@figure(
    "DUE_EXCESS_POWER",
    "month",
    by_contract("agent with a station contract, or a demand or export contract at 500 or 150 kV", can_exceed),
    title="Due for excess power",
    formula="excess kW · the charge · 1, 3, 4 or 6 for an excess up to 5%, 10%, 20% or more; at the 150 "
    "kV peak, "
    "1, 1.18, 1.57 or 2.36",
    article="Decreto 277/015, Anexo II",
    regimes=OF_2015,
    readings=[EXCESS_PRICING],
)
def due_excess_power(books: Books, month: Month, agent: str) -> Decimal:
    contracts = contracts_of(books, month, agent, can_exceed)
    return cents(total(excess_under(books, month, contract) for contract in contracts))


@figure(
    "DUE_SUBTRANSMISSION_EXCESS",
    "month",
    BY_SUBTRANSMISSION_USER,
    title="Due for excess power in subtransmission",
    formula="in each band, the charge · (2 · excess kW up to 30% + 4 · the kW beyond)",
    article="Decreto 277/015, Anexo III",
    regimes=OF_2015,
    readings=[SUBTRANSMISSION_EXCESS, SUBTRANSMISSION_INCOME],
)
def due_subtransmission_excess(books: Books, month: Month, agent: str) -> Decimal:
    contract = contract_of(books, month, agent, is_subtransmission)
    if is_exempt(books, contract):
        return ZERO
    return cents(
        total(_price(books, month, contract, limit, by_slices=True) for limit in _OF_SUBTRANSMISSION)
    )
