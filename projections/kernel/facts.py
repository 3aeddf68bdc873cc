"""The facts of one snapshot, as formulas look them up."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

from ledger.facts import Fact, TariffYearOpened
from ledger.facts.base import identify
from ledger.snapshot import Snapshot
from ledger.totals import InvoiceTotal
from ledger.values import Month

F = TypeVar("F", bound=Fact)


class Facts:
    """Look-ups that leave no trace. A formula cites, through the books, the facts that it uses."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self._indexes: dict[tuple[type[Fact], tuple[str, ...]], dict[Hashable, list[Any]]] = {}
        self._invoices: dict[int, dict[Hashable, list[InvoiceTotal]]] = {}

    @cached_property
    def years(self) -> Mapping[int, TariffYearOpened]:
        return {opened.year: opened for opened in self.where(TariffYearOpened)}

    def get(self, kind: type[F], *key: object) -> F | None:
        entry = self.snapshot.table(kind).get(identify(key))
        return entry.event if entry else None

    def where(self, kind: type[F], /, **columns: Hashable) -> Sequence[F]:
        """The facts with these values, in the order of their keys, whatever the order of recording."""
        names = tuple(columns)
        if (kind, names) not in self._indexes:
            index: dict[Hashable, list[F]] = {}
            for _, entry in sorted(self.snapshot.table(kind).items()):
                index.setdefault(tuple([getattr(entry.event, name) for name in names]), []).append(
                    entry.event
                )
            self._indexes[kind, names] = index
        return self._indexes[kind, names].get(tuple(columns.values()), ())

    def latest(self, kind: type[F], month: Month, /, **columns: Hashable) -> F | None:
        """Of the facts with these values, the last one dated in or before `month`."""
        dated: Sequence[Any] = self.where(kind, **columns)
        return max((row for row in dated if row.month <= month), key=lambda row: row.month, default=None)

    def invoiced(self, month: Month, concept: str, agent: str | None = None) -> Sequence[InvoiceTotal]:
        """A month's invoices of one concept, summed by agent and currency."""
        if month.year not in self._invoices:
            index: dict[Hashable, list[InvoiceTotal]] = {}
            for group in self.snapshot.invoice_totals(month.year):
                index.setdefault((group.month, group.concept, None), []).append(group)
                index.setdefault((group.month, group.concept, group.agent), []).append(group)
            self._invoices[month.year] = index
        return self._invoices[month.year].get((month, concept, agent), ())
