"""A stored ledger: take a snapshot of it, or append a batch to it."""

from collections.abc import Sequence
from typing import Any

from ledger.batches import BatchOpened, Entry
from ledger.codec import Stored, decode
from ledger.errors import Damaged, NotFound
from ledger.events import Event
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.storage.cache import Cache, Projector
from ledger.storage.database import LOG_TABLE, Database
from ledger.storage.log import PAGE_SIZE, Log, ending
from ledger.storage.records import StoredRecords
from ledger.storage.sqlite import SqliteDatabase


class Store:
    def __init__(self, database: Database[Any]) -> None:
        if not database.has_table(LOG_TABLE):
            raise NotFound(
                phrase("{ledger} holds no ledger; create one with peaje init.", ledger=database.name)
            )
        self.database = database
        self.log = Log(database)
        self.cache = Cache(database)
        self._latest: tuple[Stored | None, Snapshot] | None = None

    @classmethod
    def create(cls, database: Database[Any]) -> "Store":
        """Set up an empty ledger. One that is already there is left as it is."""
        with database.writing():
            if not database.has_table(LOG_TABLE):
                database.create_log()
                Cache(database).reset()
        return cls(database)

    def snapshot(self) -> Snapshot:
        """The ledger as it is now, whoever wrote last."""
        last = self.log.last()
        latest = self._latest
        if latest is None or latest[0] != last:
            position = self.log.tree(last[0]).size if last else 0
            self._ensure_cache(position)
            latest = self._latest = (last, Snapshot(StoredRecords(self.log, self.cache, position), position))
        return latest[1]

    def append(self, opening: BatchOpened, entries: Sequence[Entry[Event]]) -> int:
        """Store a batch whole, and return the new position.

        The entries are numbered from two past the current position. To validate them against the
        ledger that they will join, take the snapshot inside the same `database.writing()`.
        """
        with self.database.writing():
            tree, projector = self.log.tree(), Projector(self.log)
            batch = [Entry(entries[0].position - 1, opening), *entries]
            if batch[0].position != tree.size + 1:
                raise ValueError("the batch was prepared for another position")
            for start in range(0, len(batch), PAGE_SIZE):
                page = batch[start : start + PAGE_SIZE]
                self.log.append(page, tree)
                self.cache.add(projector.project(page))
            end = [ending(tree)]
            self.log.append(end, tree)
            self.cache.add(projector.project(end))
        return tree.size

    def rebuild_cache(self) -> None:
        """Throw the cache away and make it again from the log."""
        with self.cache.database.writing():
            self.cache.reset()
            projector = Projector(self.log)
            for page in self.log.pages(0, self.log.tree().size):
                self.cache.add(projector.project([decode(row) for row in page]))
        self._latest = None

    def _ensure_cache(self, position: int) -> None:
        seen = self.cache.position() if self.cache.exists() else -1
        # Another writer may have moved both on, so the log is asked again before it is blamed.
        if seen > position and seen > self.log.tree().size:
            raise Damaged(phrase("The log is shorter than its cache, so it was cut short; run verify."))
        if seen < position:
            if self.database.read_only:
                self.cache = Cache(SqliteDatabase(None))
            self.rebuild_cache()
