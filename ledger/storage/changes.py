"""What a run of batches changed, read from the log and its cache."""

from bisect import bisect_right
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple, TypeVar

from ledger.batches import BatchEnded, BatchOpened, Entry
from ledger.events import Event
from ledger.facts import TollInvoiced
from ledger.snapshot import Changes, table_of
from ledger.storage.cache import Cache
from ledger.storage.log import PAGE_SIZE, Log
from ledger.totals import InvoiceTotal

T = TypeVar("T")

_NOT_TOLD_ONE_BY_ONE = (TollInvoiced.table.name, BatchOpened.__name__, BatchEnded.__name__)
_position = itemgetter(0)


class _Page(NamedTuple):
    after: int
    until: int
    entries: Sequence[tuple[int, Entry[Event]]] = ()
    invoices: Sequence[tuple[int, InvoiceTotal]] = ()


class ChangeReader:
    """It reads a page ahead, up to the position `end`, so that a walk through many batches asks seldom."""

    def __init__(self, log: Log, index: Cache, end: int) -> None:
        self._log, self._index, self._end = log, index, end
        self._page = _Page(0, 0)

    def between(self, after: int, until: int) -> Changes:
        page = self._page
        if after < until and not page.after <= after < until <= page.until:
            page = self._page = self._read(after, max(until, min(after + PAGE_SIZE, self._end)))
        tables: dict[str, list[Entry[Event]]] = {}
        invoices: dict[int, list[InvoiceTotal]] = {}
        for entry in _within(page.entries, after, until):
            tables.setdefault(table_of(entry.event), []).append(entry)
        for change in _within(page.invoices, after, until):
            invoices.setdefault(change.month.year, []).append(change)
        return Changes(tables, invoices)

    def _read(self, after: int, until: int) -> _Page:
        entries = self._log.entries(self._index.positions_but(_NOT_TOLD_ONE_BY_ONE, after, until))
        invoices = sorted(self._index.invoice_changes_between(after, until), key=_position)
        return _Page(after, until, [(entry.position, entry) for entry in entries], invoices)


def _within(placed: Sequence[tuple[int, T]], after: int, until: int) -> list[T]:
    first, beyond = (bisect_right(placed, bound, key=_position) for bound in (after, until))
    return [each for _, each in placed[first:beyond]]
