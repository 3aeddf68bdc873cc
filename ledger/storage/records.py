"""Answers a snapshot's questions from the log and its cache, remembering what it has loaded."""

from collections.abc import Collection, Sequence
from functools import cache

from ledger.batches import Batch, BatchEnded, BatchOpened, Entry
from ledger.events import Event
from ledger.facts import TollInvoiced
from ledger.snapshot import Changes, table_of
from ledger.storage.cache import Cache, damaged_cache
from ledger.storage.log import Log
from ledger.totals import InvoiceTotal

_NOT_TOLD_ONE_BY_ONE = (TollInvoiced.table.name, BatchOpened.__name__, BatchEnded.__name__)


class StoredRecords:
    """The records up to the position `until`. They never change, so they need no transaction."""

    def __init__(self, log: Log, index: Cache, until: int, lineage: object = None) -> None:
        self.lineage = lineage or object()
        self._index = index
        self._until = until
        self._histories: dict[str, Sequence[Entry[Event]]] = {}
        self.entries = log.entries
        self.invoice_changes = cache(index.invoice_changes)
        self.movements = cache(index.movements)
        self.movements_in = index.movements_in

    def changes(self, after: int, until: int) -> Changes:
        tables: dict[str, list[Entry[Event]]] = {}
        invoices: dict[int, list[InvoiceTotal]] = {}
        if after < until:
            for entry in self.entries(self._index.positions_between(after, until, _NOT_TOLD_ONE_BY_ONE)):
                tables.setdefault(table_of(entry.event), []).append(entry)
            for _, change in self._index.invoice_changes_between(after, until):
                invoices.setdefault(change.month.year, []).append(change)
        return Changes(tables, invoices)

    def history(self, table: str) -> Sequence[Entry[Event]]:
        if table not in self._histories:
            entries = self.entries(self._index.positions(table, self._until))
            if any(table_of(entry.event) != table for entry in entries):
                raise damaged_cache()
            self._histories[table] = entries
        return self._histories[table]

    def history_of(self, table: str, identities: Collection[str]) -> Sequence[Entry[Event]]:
        return self.entries(self._index.positions(table, self._until, identities))

    def batches(self) -> Sequence[Batch]:
        return [
            Batch(entry.position, entry.position + entry.event.size + 1, entry.event)
            for entry in self.history(BatchOpened.__name__)
            if isinstance(entry.event, BatchOpened)
        ]
