"""Moves a large write from SQLite's write-ahead log into the ledger's file, while the writer goes on.

SQLite calls that a checkpoint, and would otherwise do it inside COMMIT. The write is durable either way.
"""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Thread

from ledger.errors import StorageError

LARGE_WRITE_ROWS = 20_000
_SQLITES_DEFAULT_PAGES = 1000


class Checkpointer:
    def __init__(self, query: Callable[[str], object]) -> None:
        self._query = query
        self._thread: Thread | None = None

    @contextmanager
    def committing(self, connection: sqlite3.Connection, rows: int) -> Iterator[None]:
        """Goes round the commit of a transaction that wrote so many rows."""
        is_large = rows >= LARGE_WRITE_ROWS
        connection.execute(f"PRAGMA wal_autocheckpoint = {0 if is_large else _SQLITES_DEFAULT_PAGES}").close()
        yield
        if is_large:
            thread = Thread(target=self._checkpoint)
            thread.start()
            self._thread = thread

    def wait(self) -> None:
        if self._thread:
            self._thread.join()

    def _checkpoint(self) -> None:
        # As in SQLite itself, one that fails is left for the next to finish.
        with suppress(StorageError):
            self._query("PRAGMA wal_checkpoint(PASSIVE)")
