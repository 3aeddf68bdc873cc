"""Reads an SQLite ledger through plain connections, and so starts sooner than a writer does."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ledger.storage.sqlite import BUSY_SECONDS, SqliteDatabase


class ReadOnlySqliteDatabase(SqliteDatabase):
    """Readers need not take turns, so a query takes any idle connection, or else opens one."""

    def __init__(self, path: Path) -> None:
        self._idle: list[sqlite3.Connection] = []
        super().__init__(path, read_only=True)

    @contextmanager
    def _reading(self) -> Iterator[sqlite3.Cursor]:
        with self._explained():
            connection = self._connection()
            try:
                with closing(connection.cursor()) as cursor:
                    yield cursor
            finally:
                self._idle.append(connection)
                if self._is_closed:
                    self._disconnect()

    def _connection(self) -> sqlite3.Connection:
        with suppress(IndexError):
            return self._idle.pop()
        return sqlite3.connect(str(self._uri), uri=True, timeout=BUSY_SECONDS, check_same_thread=False)

    def _disconnect(self) -> None:
        with suppress(IndexError):
            while True:
                self._idle.pop().close()
