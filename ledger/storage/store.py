"""A stored ledger: take a snapshot of it, or append a batch to it."""

import threading
import time
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from ledger.batches import BatchOpened, Entry
from ledger.codec import Stored
from ledger.errors import Damaged, NotFound, ReadOnly
from ledger.events import Event
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.stamps import Stamp, stamp_after
from ledger.storage.access import TOKENS, ensure_access_tables
from ledger.storage.cache import Cache, Projector
from ledger.storage.database import LOG_TABLE, Database
from ledger.storage.log import Log, ending
from ledger.storage.records import Lineage, StoredRecords
from ledger.storage.source_files import SourceFiles
from ledger.storage.sqlite import SqliteDatabase

if TYPE_CHECKING:
    from ledger.application import LedgerApplication

LINEAGE_SECONDS = 60
"""How long results pass from one snapshot to the next, so that a cache mended elsewhere is read again."""


class _Latest(NamedTuple):
    last: Stored | None
    cache: Cache
    snapshot: Snapshot
    lineage: Lineage


class Store:
    def __init__(self, database: Database[Any], *, mend: bool = True) -> None:
        """Without `mend`, a stored cache that is lost or behind is left so."""
        if not database.has_table(LOG_TABLE):
            raise NotFound(
                phrase("{ledger} holds no ledger; create one with peaje init.", ledger=database.name)
            )
        self.database = database
        self.log = Log(database)
        self.cache = Cache(database)
        self.files = SourceFiles(database)
        self._mend = mend
        self._private_cache: Cache | None = None
        self._private_lock = threading.Lock()
        self._latest: _Latest | None = None
        self._latest_lock = threading.Lock()

    @classmethod
    def create(cls, database: Database[Any]) -> "Store":
        """Set up an empty ledger. One that is already there keeps its log as it is."""
        if not database.has_table(LOG_TABLE):
            with database.writing():
                if not database.has_table(LOG_TABLE):
                    database.create_log()
                    Cache(database).reset()
        if database.may_alter and not database.has_table(TOKENS):
            ensure_access_tables(database)
        store = cls(database)
        store.files.ensure_table()
        return store

    @cached_property
    def application(self) -> "LedgerApplication":
        """The log as an eventsourcing application, for a follower to read."""
        from ledger.application import LedgerApplication

        return LedgerApplication(recorder=self.log.recorder)

    def snapshot(self) -> Snapshot:
        """The ledger as it is now, whoever wrote last."""
        last, latest = self.log.last(), self._latest
        position = last[0] if last else 0
        if last and not (latest and latest.last == last):
            # Only a row that ends a batch, in a format that we know, gives a tree.
            self.log.tree(position)
        cache = self._cache_reaching(position)
        if latest is None or (latest.last, latest.cache) != (last, cache):
            lineage = latest.lineage if latest and self._goes_on(latest, cache) else Lineage()
            lineage.endings += [last] if last else []
            snapshot = Snapshot(StoredRecords(self.log, cache, position, lineage), position)
            latest = self._kept(_Latest(last, cache, snapshot, lineage))
        return latest.snapshot

    def snapshot_through(self, cache: Cache, position: int) -> Snapshot:
        """The ledger at the end of a batch, read afresh through a cache that reaches that far."""
        return Snapshot(StoredRecords(self.log, cache, position), position)

    def append(self, opening: BatchOpened, entries: Sequence[Entry[Event]]) -> int:
        """Store a batch whole, and return the new position.

        The entries are numbered from two past the current position. To validate them against the
        ledger that they will join, take the snapshot inside the same `database.writing()`.
        """
        with self.database.writing():
            tree, projector = self.log.tree(), Projector(self.log)
            batch = [Entry(tree.size + 1, opening), *entries]
            if [entry.position for entry in batch] != list(
                range(tree.size + 1, tree.size + opening.size + 2)
            ):
                raise ValueError("the batch was prepared for another position or size")
            if not self._is_cached(tree.size):
                self.rebuild_cache()
            with self.database.pipelined():
                for start in range(0, len(batch), self.database.PAGE_ROWS):
                    page = batch[start : start + self.database.PAGE_ROWS]
                    self.log.append(page, tree)
                    self.cache.add(projector.project(page))
                end = [ending(tree)]
                self.log.append(end, tree)
                self.cache.add(projector.project(end))
        return tree.size

    def stamp(self) -> Stamp:
        """The time for the next batch, with a warning if it is out of order. Ask inside `writing()`."""
        position = self._cache_reaching(self.log.position()).last_opening()
        return stamp_after(self.log.entries([position] if position else []), self.database.now())

    def keep_files(self, contents: Iterable[bytes]) -> tuple[str, ...]:
        """Keep those of these files that the log names, and give a warning if that cannot be done.

        For a batch's own files, call it after `append` and inside the same `writing()`.
        """
        with self.database.writing():
            return self.files.keep(contents, self.snapshot().sources)

    def rebuild_cache(self) -> None:
        """Throw the cache away and make it again from the log."""
        with self.database.writing():
            if not self.database.may_alter:
                raise ReadOnly(
                    phrase("Only the owner of {ledger} can run peaje rebuild.", ledger=self.database.name)
                )
            self.cache.reset()
            self.cache.catch_up(self.log, self.log.tree().size)
        self._latest = None

    def private_cache(self, position: int) -> Cache:
        """A cache in memory, for when the stored one can be neither used nor mended."""
        with self._private_lock:
            if self._private_cache is None:
                self._private_cache = Cache(SqliteDatabase(None))
                self._private_cache.reset()
            self._private_cache.catch_up(self.log, position)
            return self._private_cache

    def _kept(self, new: _Latest) -> _Latest:
        """Threads that meet a batch together all get the first one's snapshot, and so share their results."""
        with self._latest_lock:
            latest = self._latest
            if latest is None or (latest.last, latest.cache) != (new.last, new.cache):
                latest = self._latest = new
            return latest

    def _goes_on(self, latest: _Latest, cache: Cache) -> bool:
        """After a rollback or a restored backup the log may reach a position again, but with other hashes."""
        if not latest.lineage.endings or latest.cache is not cache:
            return False
        is_recent = time.monotonic() < latest.lineage.began + LINEAGE_SECONDS
        furthest = max(latest.lineage.endings)
        return is_recent and self.log.rows([furthest[0]]) == [furthest]

    def _cache_reaching(self, position: int) -> Cache:
        if self._is_cached(position):
            return self.cache
        if not (self._mend and self.database.may_alter):
            return self.private_cache(position)
        self.rebuild_cache()
        return self.cache

    def _is_cached(self, position: int) -> bool:
        seen = self.cache.position()
        # Another writer may have moved both on, so the log is asked again before it is blamed.
        if seen > position and seen > self.log.position():
            raise Damaged(phrase("The log is shorter than its cache, so it was cut short; run verify."))
        return seen >= position
