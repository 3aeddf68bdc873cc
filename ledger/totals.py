"""Invoices summed by month, agent, concept and currency, so that no figure reads them one by one."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from functools import partial
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from ledger.batches import Entry
from ledger.events import Event
from ledger.facts import TollInvoiced
from ledger.facts.terms import Concept, Currency
from ledger.values import EXACT, Month

Group: TypeAlias = tuple[Month, str, Concept, Currency | None]

EVERY_AGENT = ""
"""Stands for the agent in a sum over them all."""

_FEW = 5


class InvoiceTotal(NamedTuple):
    """The sum of a group's invoice lines, or what one batch added to it."""

    month: Month
    agent: str
    concept: Concept
    currency: Currency | None
    amount: Decimal
    lines: int

    @property
    def group(self) -> Group:
        return self[:4]


@dataclass(slots=True)
class Movement:
    """What one batch did to one group."""

    amount: Decimal = Decimal(0)
    added: "array[int]" = field(default_factory=partial(array, "q"))
    retired: dict[int, int] = field(default_factory=dict)
    """For each line that left the group, the position of the amendment or voiding."""

    def total(self, group: Group) -> InvoiceTotal:
        return InvoiceTotal(*group, self.amount, len(self.added) - len(self.retired))


class Tally:
    """Folds the entries of one batch into a movement for each group."""

    def __init__(self, fetch: Callable[[list[int]], Iterable[Entry[Event]]]) -> None:
        self._fetch = fetch
        self.movements: defaultdict[Group, Movement] = defaultdict(Movement)

    def add(self, entries: Iterable[Entry[Event]]) -> None:
        retired_by, movements = {}, self.movements
        with localcontext(EXACT):
            for entry in entries:
                if isinstance(line := entry.event, TollInvoiced):
                    movement = movements[line.month, line.agent, line.concept, line.currency]
                    movement.amount += line.amount
                    movement.added.append(entry.position)
                if entry.replaces is not None:
                    retired_by[entry.replaces] = entry.position
        for old in self._fetch(list(retired_by)):
            if isinstance(line := old.event, TollInvoiced):
                movement = self.movements[line.month, line.agent, line.concept, line.currency]
                movement.amount = EXACT.subtract(movement.amount, line.amount)
                movement.retired[old.position] = retired_by[old.position]


def summed(changes: Sequence[InvoiceTotal]) -> list[InvoiceTotal]:
    """Add up each group's changes, in a fixed order, leaving out the groups with no line left."""
    totals: dict[tuple[str, ...], InvoiceTotal] = {}
    for change in changes:
        sofar = totals.get(place := _order(change))
        totals[place] = _sum(sofar, change) if sofar else change
    return [total for _, total in sorted(totals.items(), key=itemgetter(0)) if total.lines]


def added(totals: Sequence[InvoiceTotal], changes: Sequence[InvoiceTotal]) -> list[InvoiceTotal]:
    """What `summed` would give for some sums and more changes, at little cost if the changes are few."""
    if len(changes) * _FEW > len(totals):
        return summed([*totals, *changes])
    result = list(totals)
    for change in changes:
        at = bisect_left(result, key := _order(change), key=_order)
        if at < len(result) and _order(result[at]) == key:
            result[at] = _sum(result[at], change)
        else:
            result.insert(at, change)
    return [total for total in result if total.lines]


def over_agents(changes: Iterable[InvoiceTotal]) -> list[InvoiceTotal]:
    """The same changes, as changes to the sums over every agent."""
    return [InvoiceTotal(month, EVERY_AGENT, *rest) for month, _, *rest in changes]  # type: ignore[arg-type]


def _sum(sofar: InvoiceTotal, change: InvoiceTotal) -> InvoiceTotal:
    return InvoiceTotal(*sofar[:4], EXACT.add(sofar.amount, change.amount), sofar.lines + change.lines)


def _order(total: InvoiceTotal) -> tuple[str, ...]:
    return total[0], total[1], total[2], total[3] or ""
