"""Plain connections for reading an SQLite file, which cost far less than the writers' pool."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress


class Readers:
    """Readers need not take turns, so a query takes any idle connection, or else opens one."""

    def __init__(self, connect: Callable[[], sqlite3.Connection]) -> None:
        self._connect = connect
        self._idle: list[sqlite3.Connection] = []
        self._is_closed = False

    @contextmanager
    def cursor(self) -> Iterator[sqlite3.Cursor]:
        connection = self._connection()
        try:
            with closing(connection.cursor()) as cursor:
                yield cursor
        finally:
            self._idle.append(connection)
            if self._is_closed:
                self.close()

    def close(self) -> None:
        """A connection that is in use is closed when its query ends."""
        self._is_closed = True
        with suppress(IndexError):
            while True:
                self._idle.pop().close()

    def _connection(self) -> sqlite3.Connection:
        with suppress(IndexError):
            return self._idle.pop()
        return self._connect()
