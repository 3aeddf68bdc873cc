"""The regimes, the substages and the agents, as figures are keyed by them."""

from collections.abc import Callable, Iterable
from typing import Any, get_args

from ledger.facts import AgentRegistered
from ledger.facts.terms import Regime, Substage
from ledger.values import Period, year_of
from projections.kernel import Books, Keys

ALL: tuple[Regime, ...] = get_args(Regime)
OF_2007: tuple[Regime, ...] = ("2007", "2007-stamp")
LOCATION: tuple[Regime, ...] = ("2007",)
STAMP: tuple[Regime, ...] = ("2007-stamp",)
OF_2015: tuple[Regime, ...] = ("2015",)

MESH = ("L500", "T500", "L150")
PAID_BY_DEMAND = (*MESH, "T150", "CC")
EVERY_SUBSTAGE: tuple[str, ...] = get_args(Substage)


def substages(books: Books, period: Period) -> tuple[str, ...]:
    regime = books.regime(year_of(period))
    if regime is None:
        return ()
    return EVERY_SUBSTAGE if regime == "2015" else tuple(name for name in EVERY_SUBSTAGE if name != "L63")


BY_SUBSTAGE = Keys("substage", substages, lambda books, period: substages(books, period) or EVERY_SUBSTAGE)


def agents(books: Books, _: object = None) -> list[str]:
    return [row.agent for row in books.facts.where(AgentRegistered)]


def by_agent(kind: str, present: Callable[[Books, Any], Iterable[str]]) -> Keys:
    """Keys that are agents. `kind` says which agents have the figure, and which table makes them so."""
    return Keys(kind, present, agents)
