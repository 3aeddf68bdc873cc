"""The facts in force at one position of the log. A snapshot never changes."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple, Protocol, TypeVar, cast

from ledger.batches import Batch, Entry, FactVoided, Source
from ledger.events import Event
from ledger.facts import Fact, TollInvoiced
from ledger.totals import Group, InvoiceTotal, Movement, Tally, added, over_agents

F = TypeVar("F", bound=Fact)

_first, _last = attrgetter("first"), attrgetter("last")


class Changes(NamedTuple):
    """What some batches did, in log order."""

    tables: Mapping[str, Sequence[Entry[Event]]]
    """The facts and voidings of each table but the invoices."""
    invoices: Mapping[int, Sequence[InvoiceTotal]]
    """What was added to each year's groups of invoices."""


class Records(Protocol):
    """What a snapshot reads from, in log order. An answer may run past the snapshot's position."""

    @property
    def lineage(self) -> object:
        """The same for records that are known to be of one log, which has only grown between them."""

    def changes(self, after: int, until: int) -> Changes: ...

    def entries(self, positions: Collection[int]) -> list[Entry[Event]]: ...

    def batches(self) -> Sequence[Batch]: ...

    def history(self, table: str) -> Sequence[Entry[Event]]:
        """Every fact and voiding of a table."""

    def history_of(self, table: str, identities: Collection[str]) -> Sequence[Entry[Event]]: ...

    def in_force(self, table: str, position: int) -> Mapping[str, Entry[Any]]:
        """A table's facts at a position, by identity."""

    def invoice_totals(self, year: int, position: int) -> Sequence[InvoiceTotal]: ...

    def invoice_sums(self, year: int, position: int) -> Sequence[InvoiceTotal]: ...

    def invoice_positions(self, year: int, position: int) -> Sequence[int]:
        """Where a year's lines in force are."""

    def movements(self, group: Group) -> Sequence[tuple[int, Movement]]: ...


class Snapshot:
    """The ledger after a whole batch, loaded table by table as it is asked for.

    `pending` entries are not stored: they show what a batch or a what-if would lead to.
    """

    def __init__(self, records: Records, position: int, pending: Sequence[Entry[Event]] = ()) -> None:
        self._records = records
        self.position = position
        self._pending = pending
        self._tables: dict[type[Fact], Mapping[str, Entry[Any]]] = {}
        self._totals: dict[int, Sequence[InvoiceTotal]] = {}
        self._sums: dict[int, Sequence[InvoiceTotal]] = {}

    def at(self, position: int) -> "Snapshot":
        """The ledger after the last batch that ends at or before `position`."""
        whole = bisect_right(self.batches, position, key=_last)
        return Snapshot(self._records, self.batches[whole - 1].last if whole else 0)

    def plus(self, pending: Sequence[Entry[Event]]) -> "Snapshot":
        return Snapshot(self._records, self.position, [*self._pending, *pending])

    def changes_since(self, earlier: "Snapshot") -> Changes | None:
        """None unless this is known to be the other with more stored batches, or with none."""
        if self._pending or earlier._pending or earlier.position > self.position:
            return None
        if earlier._records.lineage is not self._records.lineage:
            return None
        return self._records.changes(earlier.position, self.position)

    @cached_property
    def batches(self) -> Sequence[Batch]:
        return [batch for batch in self._records.batches() if batch.last <= self.position]

    @cached_property
    def sources(self) -> Mapping[str, Source]:
        """The files that the log names, by their SHA-256, each as it was first named."""
        named: dict[str, Source] = {}
        for batch in self.batches:
            for source in batch.opening.sources:
                named.setdefault(source.sha256, source)
        return named

    def batch_of(self, position: int) -> Batch | None:
        index = bisect_right(self.batches, position, key=_first)
        return self.batches[index - 1] if 0 < position <= self.position else None

    def entries(self, positions: Iterable[int]) -> list[Entry[Event]]:
        """The stored entries at these positions, in log order."""
        return self._records.entries([position for position in positions if 0 < position <= self.position])

    def history(self, kind: type[Fact]) -> list[Entry[Event]]:
        """Every version and voiding of a table's facts, in log order."""
        return self._until_now(self._records.history(kind.table.name), kind)

    def table(self, kind: type[F]) -> Mapping[str, Entry[F]]:
        """The facts in force, by identity. For invoices, prefer their totals."""
        if kind not in self._tables:
            stored = self._records.in_force(kind.table.name, self.position)
            pending = self._pending_by_table.get(kind.table.name)
            self._tables[kind] = applied(pending, stored) if pending else stored
        return self._tables[kind]

    def versions(self, kind: type[Fact], identities: Collection[str]) -> list[Entry[Event]]:
        """A part of a table's history that holds all of these identities'."""
        return self._until_now(self._records.history_of(kind.table.name, identities), kind)

    def find(self, kind: type[F], identities: Collection[str]) -> Mapping[str, Entry[F]]:
        """The facts in force with these identities, without loading their table."""
        found = applied(self.versions(kind, identities))
        return {identity: entry for identity, entry in found.items() if identity in identities}

    def invoice_totals(self, year: int) -> Sequence[InvoiceTotal]:
        if year not in self._totals:
            stored = self._records.invoice_totals(year, self.position)
            pending = self._pending_totals(year)
            self._totals[year] = added(stored, pending) if pending else stored
        return self._totals[year]

    def invoice_sums(self, year: int) -> Sequence[InvoiceTotal]:
        """A year's totals summed over every agent, which are far fewer to load."""
        if year not in self._sums:
            stored, pending = self._records.invoice_sums(year, self.position), self._pending_totals(year)
            self._sums[year] = added(stored, over_agents(pending)) if pending else stored
        return self._sums[year]

    def invoice_movements(self, group: Group) -> list[Movement]:
        """What each stored batch did to a group of invoices."""
        return [movement for last, movement in self._records.movements(group) if last <= self.position]

    def invoice_positions(self, group: Group) -> list[int]:
        """Where the stored lines in force of a group are."""
        movements = self.invoice_movements(group)
        retired = {position for movement in movements for position in movement.retired}
        return [position for movement in movements for position in movement.added if position not in retired]

    def invoices(self, group: Group) -> list[Entry[TollInvoiced]]:
        return cast(list[Entry[TollInvoiced]], self.entries(self.invoice_positions(group)))

    def invoices_of(self, year: int) -> list[Entry[TollInvoiced]]:
        """A year's lines in force, in log order."""
        pending = self._pending_by_table.get(TollInvoiced.table.name, [])
        retired = {entry.replaces for entry in pending}
        stored = self.entries(
            at for at in self._records.invoice_positions(year, self.position) if at not in retired
        )
        new = [at for at in pending if isinstance(at.event, TollInvoiced) and at.event.month.year == year]
        return cast(list[Entry[TollInvoiced]], stored + new)

    def _pending_totals(self, year: int) -> list[InvoiceTotal]:
        moves = self._pending_movements.items()
        return [movement.total(group) for group, movement in moves if group[0].year == year]

    @cached_property
    def _pending_movements(self) -> Mapping[Group, Movement]:
        tally = Tally(self.entries)
        tally.add(self._pending)
        return tally.movements

    @cached_property
    def _pending_by_table(self) -> Mapping[str, list[Entry[Event]]]:
        tables: dict[str, list[Entry[Event]]] = {}
        for kind, entries in groupby(self._pending, key=attrgetter("event.__class__")):
            if issubclass(kind, Fact):
                tables.setdefault(kind.table.name, []).extend(entries)
            else:
                for entry in entries:
                    tables.setdefault(table_of(entry.event), []).append(entry)
        return tables

    def _until_now(self, stored: Iterable[Entry[Event]], kind: type[Fact]) -> list[Entry[Event]]:
        pending = self._pending_by_table.get(kind.table.name, [])
        return [entry for entry in stored if entry.position <= self.position] + pending


def table_of(event: Event) -> str:
    """The table that a fact or a voiding belongs to; for any other event, its own name."""
    if isinstance(event, Fact):
        return event.table.name
    return event.table if isinstance(event, FactVoided) else type(event).__name__


def applied(
    history: Iterable[Entry[Event]], before: Mapping[str, Entry[Any]] | None = None
) -> dict[str, Entry[Any]]:
    """The facts in force, by identity, after some of a table's history."""
    facts = dict(before or {})
    for entry in history:
        if isinstance(entry.event, Fact):
            facts[entry.event.identity] = entry
        elif isinstance(entry.event, FactVoided):
            facts.pop(entry.event.identity, None)
    return facts
