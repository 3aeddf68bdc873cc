"""Invoices summed by month, agent, concept and currency, so that no figure reads them one by one."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from ledger.batches import Entry
from ledger.events import Event
from ledger.facts import TollInvoiced
from ledger.facts.terms import Concept, Currency
from ledger.values import EXACT, Month

Group: TypeAlias = tuple[Month, str, Concept, Currency | None]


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
    added: "array[int]" = field(default_factory=lambda: array("q"))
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
        retired_by = {}
        for entry in entries:
            if isinstance(line := entry.event, TollInvoiced):
                movement = self.movements[line.month, line.agent, line.concept, line.currency]
                movement.amount = EXACT.add(movement.amount, line.amount)
                movement.added.append(entry.position)
            if entry.replaces is not None:
                retired_by[entry.replaces] = entry.position
        for old in self._fetch(list(retired_by)):
            if isinstance(line := old.event, TollInvoiced):
                movement = self.movements[line.month, line.agent, line.concept, line.currency]
                movement.amount = EXACT.subtract(movement.amount, line.amount)
                movement.retired[old.position] = retired_by[old.position]


def summed(changes: Iterable[InvoiceTotal]) -> list[InvoiceTotal]:
    """Add up each group's changes, in a fixed order, leaving out the groups with no line left."""
    totals: dict[Group, InvoiceTotal] = {}
    for change in changes:
        if sofar := totals.get(group := change.group):
            change = InvoiceTotal(*group, EXACT.add(sofar.amount, change.amount), sofar.lines + change.lines)
        totals[group] = change
    live = (total for total in totals.values() if total.lines)
    return sorted(live, key=lambda total: (total[:3], total.currency or ""))
