"""A ledger in an SQLite file or in memory, through eventsourcing's datastore and recorder."""

import json
import sqlite3
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from itertools import chain
from pathlib import Path

from eventsourcing.persistence import PersistenceError
from eventsourcing.sqlite import SQLiteAggregateRecorder, SQLiteDatastore

from ledger.codec import Stored
from ledger.errors import StorageError
from ledger.phrases import phrase
from ledger.storage.database import LOCK_TIMEOUT_SECONDS, LOG_TABLE, STREAM, Database, Row

_REFUSE = "BEGIN SELECT RAISE(ABORT, 'the ledger is append-only'); END"
_TRIGGERS = {
    "log_no_update": f"BEFORE UPDATE ON {LOG_TABLE}",
    "log_no_delete": f"BEFORE DELETE ON {LOG_TABLE}",
    # INSERT OR REPLACE deletes without firing the delete trigger.
    "log_no_replace": f"""BEFORE INSERT ON {LOG_TABLE} WHEN EXISTS (SELECT 1 FROM {LOG_TABLE}
        WHERE originator_id = NEW.originator_id AND originator_version = NEW.originator_version)""",
}


class SqliteDatabase(Database[sqlite3.Cursor]):
    INTEGER_KEY = "INTEGER PRIMARY KEY"

    def __init__(self, path: Path | None, *, create: bool = False, read_only: bool = False) -> None:
        """Open the file at `path`, or with None a database in memory."""
        super().__init__(str(path or "memory"), read_only=read_only)
        mode = "ro" if read_only else "rwc" if create else "rw"
        self._datastore = SQLiteDatastore(
            f"{path.absolute().as_uri()}?mode={mode}" if path else ":memory:",
            lock_timeout=LOCK_TIMEOUT_SECONDS,
            pool_timeout=LOCK_TIMEOUT_SECONDS,
            # A database in memory lives in its one connection.
            pool_size=5 if path else 1,
            max_overflow=50 if path else 0,
            originator_id_type="text",
        )
        self._recorder = SQLiteAggregateRecorder(self._datastore, LOG_TABLE)

    def among(self, values: Collection[int] | Collection[str]) -> tuple[str, object]:
        return "IN (SELECT value FROM json_each(?))", json.dumps(list(values))

    def insert(self, table: str, rows: Iterable[Row]) -> None:
        remaining = iter(rows)
        if first := next(remaining, None):
            marks = ", ".join("?" * len(first))
            with self.writing() as cursor:
                cursor.executemany(f"INSERT INTO {table} VALUES ({marks})", chain([first], remaining))

    def append(self, events: Iterable[Stored]) -> None:
        with self.writing() as cursor:
            cursor.executemany(self._recorder.insert_events_statement, ((STREAM, *row) for row in events))

    def has_table(self, name: str) -> bool:
        return bool(self.query("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ?", [name]))

    def create_log(self) -> None:
        with self.writing():
            for statement in self._recorder.create_table_statements:
                self.execute(statement)
            for name, moment in _TRIGGERS.items():
                self.execute(f"CREATE TRIGGER IF NOT EXISTS {name} {moment} {_REFUSE}")

    def close(self) -> None:
        self._datastore.close()

    @contextmanager
    def _exclusive_transaction(self) -> Iterator[sqlite3.Cursor]:
        with self._cursor(writer=True) as cursor, cursor.connection:
            # The library's plain BEGIN would take the lock only at the first write, after validation.
            cursor.execute("BEGIN IMMEDIATE")
            yield cursor

    def _reading(self) -> AbstractContextManager[sqlite3.Cursor]:
        return self._cursor(writer=False)

    @contextmanager
    def _cursor(self, *, writer: bool) -> Iterator[sqlite3.Cursor]:
        try:
            with self._datastore.get_connection(commit=writer) as connection, connection.cursor() as cursor:
                cursor.row_factory = None
                yield cursor
        except (sqlite3.Error, PersistenceError) as error:
            raise StorageError(phrase("{ledger}: {cause}.", ledger=self.name, cause=str(error))) from error

    def _run(self, cursor: sqlite3.Cursor, statement: str, parameters: Sequence[object]) -> list[Row]:
        return cursor.execute(statement, parameters).fetchall()
