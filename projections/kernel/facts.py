"""The facts of one snapshot, as formulas look them up."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

from ledger.batches import Entry
from ledger.events import Event
from ledger.facts import Fact, TariffYearOpened, TollInvoiced
from ledger.facts.base import identify
from ledger.snapshot import Changes, Snapshot, applied
from ledger.totals import InvoiceTotal, over_agents
from ledger.values import Month
from projections.kernel.indexes import InvoiceIndex, RowIndex
from projections.kernel.memo import ANYTHING, Memo

F = TypeVar("F", bound=Fact)


class Facts:
    """Look-ups that leave no trace in an explanation. A formula cites, through the books, what it uses.

    The memo is told of each one, even if it finds nothing, so that it knows which results a batch outdates.
    """

    def __init__(self, snapshot: Snapshot, memo: Memo | None = None) -> None:
        self._snapshot = snapshot
        self._consult = (memo or Memo()).consult
        self._years: Mapping[int, TariffYearOpened] | None = None
        self._tables: dict[type[Fact], Mapping[str, Entry[Any]]] = {}
        self._indexes: dict[tuple[type[Fact], tuple[str, ...]], RowIndex] = {}
        self._invoices: dict[int, InvoiceIndex] = {}
        self._sums: dict[int, InvoiceIndex] = {}

    @property
    def snapshot(self) -> Snapshot:
        """A result that reads it directly is worked out again after every batch."""
        self._consult(ANYTHING)
        return self._snapshot

    @property
    def years(self) -> Mapping[int, TariffYearOpened]:
        if self._years is None:
            self._years = {opened.year: opened for opened in self.where(TariffYearOpened)}
        return self._years

    def entry(self, kind: type[F], identity: str) -> Entry[F] | None:
        self._consult((kind, identity))
        return self._table(kind).get(identity)

    def get(self, kind: type[F], *key: object) -> F | None:
        entry = self.entry(kind, identify(key))
        return entry.event if entry else None

    def where(self, kind: type[F], /, **columns: Hashable) -> Sequence[F]:
        """The facts with these values, in the order of their keys, whatever the order of recording."""
        names, values = tuple(columns), tuple(columns.values())
        self._consult((kind, names, values))
        if kind is TollInvoiced:
            self._consult(ANYTHING)
        if (index := self._indexes.get((kind, names))) is None:
            in_order = (entry.event for _, entry in sorted(self._table(kind).items()))
            index = self._indexes[kind, names] = RowIndex.of(names, in_order)
        return index.rows.get(values, ())

    def latest(self, kind: type[F], month: Month, /, **columns: Hashable) -> F | None:
        """Of the facts with these values, the last one dated in or before `month`."""
        dated: Sequence[Any] = self.where(kind, **columns)
        return max((row for row in dated if row.month <= month), key=lambda row: row.month, default=None)

    def invoiced(self, month: Month, concept: str, agent: str | None = None) -> Sequence[InvoiceTotal]:
        """A month's invoices of one concept, summed by agent and currency."""
        self._consult((InvoiceTotal, month, concept, agent))
        if not self._sums_of(month.year).find(month, concept, None):
            return ()
        return self._invoices_of(month.year).find(month, concept, agent)

    def invoice_sums(self, month: Month, concept: str) -> Sequence[InvoiceTotal]:
        """The same summed by currency alone, which spares loading each agent's."""
        self._consult((InvoiceTotal, month, concept, None))
        return self._sums_of(month.year).find(month, concept, None)

    def behind_sums(self, month: Month, concepts: Sequence[str]) -> Callable[[], list[InvoiceTotal]]:
        """A way to get, later, each agent's part of those sums."""
        return partial(_totals_of, self._snapshot, month, concepts)

    def concepts_invoiced(self, year: int) -> frozenset[str]:
        self._consult((InvoiceTotal, year))
        return self._sums_of(year).concepts()

    def take_over(self, earlier: "Facts", changes: Changes) -> list[object]:
        """Start from what earlier facts have loaded. Gives the look-ups that may now answer otherwise."""
        # Another thread may be loading, so an index is copied before its table, and totals before sums.
        self._invoices = earlier._invoices.copy()
        self._sums = earlier._sums.copy()
        self._indexes = {key: at for key, at in earlier._indexes.copy().items() if key[0] is not TollInvoiced}
        self._tables = earlier._tables.copy()
        changed: list[object] = [ANYTHING]
        for kind in [kind for kind in self._tables if kind.table.name in changes.tables]:
            changed += self._apply(kind, changes.tables[kind.table.name])
        for year in self._sums.keys() & changes.invoices.keys():
            changed += self._add_invoices(year, changes.invoices[year])
        return changed

    def _table(self, kind: type[F]) -> Mapping[str, Entry[F]]:
        if kind is TollInvoiced:
            # A batch's invoices are told as totals, so no one line can be followed.
            return self.snapshot.table(kind)
        if kind not in self._tables:
            self._tables[kind] = self._snapshot.table(kind)
        return self._tables[kind]

    def _invoices_of(self, year: int) -> InvoiceIndex:
        if year not in self._invoices:
            self._invoices[year] = InvoiceIndex.of(self._snapshot.invoice_totals(year))
        return self._invoices[year]

    def _sums_of(self, year: int) -> InvoiceIndex:
        if year not in self._sums:
            self._sums[year] = InvoiceIndex.of(self._snapshot.invoice_sums(year))
        return self._sums[year]

    def _apply(self, kind: type[Fact], entries: Sequence[Entry[Event]]) -> Iterator[object]:
        before = self._tables[kind]
        after = self._tables[kind] = applied(entries, before)
        identities = {getattr(entry.event, "identity", "") for entry in entries}
        yield from ((kind, identity) for identity in identities)
        replacements = [(_fact(before, identity), _fact(after, identity)) for identity in identities]
        for names in [names for indexed, names in self._indexes if indexed is kind]:
            self._indexes[kind, names], changed = self._indexes[kind, names].after(replacements)
            yield from ((kind, names, values) for values in changed)

    def _add_invoices(self, year: int, changes: Sequence[InvoiceTotal]) -> Iterator[object]:
        if year in self._invoices:
            self._invoices[year] = self._invoices[year].after(changes)
        before = self._sums[year]
        after = self._sums[year] = before.after(over_agents(changes))
        if before.concepts() != after.concepts():
            yield InvoiceTotal, year
        for month, agent, concept, *_ in changes:
            yield InvoiceTotal, month, concept, agent
            yield InvoiceTotal, month, concept, None


def _totals_of(snapshot: Snapshot, month: Month, concepts: Sequence[str]) -> list[InvoiceTotal]:
    totals = [total for total in snapshot.invoice_totals(month.year) if total.month == month]
    return [total for concept in concepts for total in totals if total.concept == concept]


def _fact(table: Mapping[str, Entry[Fact]], identity: str) -> Fact | None:
    return table[identity].event if identity in table else None
