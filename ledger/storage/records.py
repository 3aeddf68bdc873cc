"""Answers a snapshot's questions from the log and its cache, remembering what it has loaded."""

import time
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ledger.batches import Batch, BatchOpened, Entry
from ledger.codec import Stored
from ledger.events import Event
from ledger.facts import TollInvoiced
from ledger.snapshot import applied, table_of
from ledger.storage.cache import Cache, damaged_cache
from ledger.storage.changes import ChangeReader
from ledger.storage.log import PAGE_SIZE, Log
from ledger.totals import Group, InvoiceTotal, Movement, added, over_agents, summed
from ledger.values import Month

_GROUPS_ONE_BY_ONE = 20
"""Whoever asks for more groups of a month than this is given the whole month, in one query."""


@dataclass(eq=False)
class Lineage:
    """What the records of one growing log last loaded, and at which position. Later ones only add to it."""

    began: float = field(default_factory=time.monotonic)
    endings: list[Stored] = field(default_factory=list)
    """The last row of each snapshot. While the log has the furthest one, it has all that was loaded."""
    batches: Sequence[Batch] = ()
    tables: dict[str, tuple[int, Mapping[str, Entry[Any]]]] = field(default_factory=dict)
    totals: dict[int, tuple[int, Sequence[InvoiceTotal]]] = field(default_factory=dict)
    sums: dict[int, tuple[int, Sequence[InvoiceTotal]]] = field(default_factory=dict)


class StoredRecords:
    """The records up to the position `until`. They never change, so they need no transaction."""

    def __init__(self, log: Log, index: Cache, until: int, lineage: Lineage | None = None) -> None:
        self.lineage = lineage or Lineage()
        self._index = index
        self._until = until
        self._histories: dict[str, Sequence[Entry[Event]]] = {}
        self._invoice_changes = cache(index.invoice_changes)
        self.entries = log.entries
        self.invoice_positions = index.invoice_positions
        self._movements = cache(index.movements)
        self._asked: defaultdict[Month, set[Group]] = defaultdict(set)
        self.changes = cache(ChangeReader(log, index, until).between)

    def history(self, table: str) -> Sequence[Entry[Event]]:
        if table not in self._histories:
            self._histories[table] = self._entries_of(table, self._index.positions(table, self._until))
        return self._histories[table]

    def history_of(self, table: str, identities: Collection[str]) -> Sequence[Entry[Event]]:
        return self.entries(self._index.positions(table, self._until, identities))

    def batches(self) -> Sequence[Batch]:
        known, name = self.lineage.batches, BatchOpened.__name__
        if not (known and self._until - known[-1].last <= PAGE_SIZE):
            known, openings = (), self.history(name)
        else:
            openings = self._entries_of(name, self._index.positions_of(name, known[-1].last, self._until))
        self.lineage.batches = batches = [
            *known,
            *(
                Batch(entry.position, entry.position + entry.event.size + 1, entry.event)
                for entry in openings
                if isinstance(entry.event, BatchOpened)
            ),
        ]
        return batches

    def in_force(self, table: str, position: int) -> Mapping[str, Entry[Any]]:
        then, facts = self.lineage.tables.get(table, (0, {}))
        if not _is_just_before(then, position):
            facts = applied(entry for entry in self.history(table) if entry.position <= position)
        elif table == TollInvoiced.table.name:
            facts = applied(self._entries_of(table, self._index.positions_of(table, then, position)), facts)
        elif entries := self.changes(then, position).tables.get(table):
            facts = applied(entries, facts)
        self.lineage.tables[table] = position, facts
        return facts

    def invoice_totals(self, year: int, position: int) -> Sequence[InvoiceTotal]:
        then, totals = self.lineage.totals.get(year, (0, ()))
        if not _is_just_before(then, position):
            totals = summed([change for last, change in self._invoice_changes(year) if last <= position])
        elif changes := self.changes(then, position).invoices.get(year):
            totals = added(totals, changes)
        self.lineage.totals[year] = position, totals
        return totals

    def invoice_sums(self, year: int, position: int) -> Sequence[InvoiceTotal]:
        then, sums = self.lineage.sums.get(year, (0, ()))
        if not _is_just_before(then, position):
            sums = summed(self._index.invoice_sums(year, position))
        elif changes := self.changes(then, position).invoices.get(year):
            sums = added(sums, over_agents(changes))
        self.lineage.sums[year] = position, sums
        return sums

    def movements(self, group: Group) -> Sequence[tuple[int, Movement]]:
        (asked := self._asked[group[0]]).add(group)
        return self._movements(*(group[:1] if len(asked) > _GROUPS_ONE_BY_ONE else group)).get(group, ())

    def _entries_of(self, table: str, positions: Collection[int]) -> list[Entry[Event]]:
        entries = self.entries(positions)
        if any(table_of(entry.event) != table for entry in entries):
            raise damaged_cache()
        return entries


def _is_just_before(then: int, position: int) -> bool:
    """Whether what was loaded then is quicker to bring up to date than to load again."""
    return bool(then) and 0 <= position - then <= PAGE_SIZE
