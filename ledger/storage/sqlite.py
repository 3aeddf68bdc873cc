"""A ledger in an SQLite file or in memory, through eventsourcing's datastore and recorder."""

import json
import sqlite3
import time
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import cached_property, partial
from itertools import chain, groupby, islice
from operator import itemgetter
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any

from ledger.batches import STREAM
from ledger.codec import Stored
from ledger.errors import Damaged, StorageError
from ledger.phrases import phrase
from ledger.storage.database import LOCK_TIMEOUT_SECONDS, LOG_TABLE, Database, Row, Turn
from ledger.storage.sqlite_readers import Readers
from ledger.storage.sqlite_wal import Checkpointer

if TYPE_CHECKING:
    from eventsourcing.sqlite import SQLiteDatastore

    from ledger.storage.sqlite_pipeline import Pipeline

BUSY_SECONDS = 1
"""SQLite's own wait for a lock is deaf to Ctrl-C, so it is kept short and repeated."""

_WRITERS_CACHE_KB = 32_000
_ROWS_A_STATEMENT = 100
"""Each statement has a fixed cost, and a trigger raises it."""

_REFUSE = "BEGIN SELECT RAISE(ABORT, 'the ledger is append-only'); END"
_TRIGGERS = {
    "log_no_update": f"BEFORE UPDATE ON {LOG_TABLE}",
    "log_no_delete": f"BEFORE DELETE ON {LOG_TABLE}",
    # INSERT OR REPLACE deletes without firing the delete trigger.
    "log_no_replace": f"""BEFORE INSERT ON {LOG_TABLE} WHEN EXISTS (SELECT 1 FROM {LOG_TABLE}
        WHERE originator_id = NEW.originator_id AND originator_version = NEW.originator_version)""",
}


def _trigger(name: str) -> str:
    return f"CREATE TRIGGER {name} {_TRIGGERS[name]} {_REFUSE}"


def uri_of(path: PurePath) -> str:
    """SQLite takes no host in a URI, so the server of a Windows network path goes into the path."""
    uri = path.as_uri()
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)


class SqliteDatabase(Database[sqlite3.Cursor]):
    INTEGER_KEY = "INTEGER PRIMARY KEY"
    TABLE_NAMES = "sqlite_master WHERE type = 'table' AND name"
    STORED_COLUMNS = """CAST(originator_version AS INTEGER),
        COALESCE(CAST(topic AS TEXT), ''), COALESCE(CAST(state AS BLOB), x'')"""
    # The column takes any type, and a text or a fraction could pass for the end of the log.
    IS_POSITION = "originator_version >= 1 AND typeof(originator_version) = 'integer'"
    # With no round trip to spare, a page is best kept small enough for the processor's cache.
    PAGE_ROWS = 500

    def __init__(self, path: Path | None, *, create: bool = False, read_only: bool = False) -> None:
        """Open the file at `path`, or with None a database in memory."""
        super().__init__(str(path or "memory"), read_only=read_only)
        # Even a reader opens it "rw": only so does SQLite tidy away its -wal and -shm files on closing.
        mode = "rwc" if create else "rw"
        self._uri = path and f"{uri_of(path.absolute())}?mode={mode}"
        self._readers = Readers(
            partial(sqlite3.connect, str(self._uri), uri=True, timeout=BUSY_SECONDS, check_same_thread=False)
        )
        self._checkpointer = Checkpointer(self.query)
        try:
            self._claim(create=create and not read_only)
        except StorageError:
            self.close()
            raise

    @cached_property
    def _datastore(self) -> "SQLiteDatastore":
        from eventsourcing.sqlite import SQLiteDatastore

        datastore = SQLiteDatastore(
            self._uri or ":memory:",
            lock_timeout=BUSY_SECONDS,
            pool_timeout=LOCK_TIMEOUT_SECONDS,
            # Writers take turns, and a database in memory lives in its one connection.
            pool_size=1,
            max_overflow=0,
            originator_id_type="text",
        )
        # Left alone, the library would switch any file to WAL on opening it, even one that is not ours.
        datastore.pool.is_journal_mode_wal = True
        return datastore

    def _claim(self, *, create: bool) -> None:
        tables = {name for (name,) in self.query("SELECT name FROM sqlite_master")}
        if tables and LOG_TABLE not in tables:
            raise self._not_a_ledger()
        if create and not tables:
            self.query("PRAGMA journal_mode = WAL")

    def lookup(
        self, select: str, column: str, values: Collection[int] | Collection[str], *parameters: object
    ) -> list[Row]:
        statement = f"{select} AND {column} IN (SELECT value FROM json_each(?))"
        return self.query(statement, [*parameters, json.dumps(list(values))])

    def columns(
        self, names: Sequence[str], source: str, parameters: Sequence[object]
    ) -> Sequence[Sequence[Any]]:
        # Python's driver spends longer on each value than JSON does. It might pass a blob off as text,
        # though, and has no spelling for some floats.
        values = (
            f"CASE typeof({name}) WHEN 'text' THEN {name} WHEN 'integer' THEN {name} END" for name in names
        )
        arrays = ", ".join(f"json_group_array({value})" for value in values)
        return list(map(json.loads, self.query(f"SELECT {arrays} FROM {source}", parameters)[0]))

    def insert(self, table: str, rows: Iterable[Row]) -> None:
        remaining = iter(rows)
        with self.writing() as cursor:
            while some := list(islice(remaining, _ROWS_A_STATEMENT)):
                self._flush()
                marks = ", ".join([f"({', '.join('?' * len(some[0]))})"] * len(some))
                cursor.execute(f"INSERT INTO {table} VALUES {marks}", list(chain.from_iterable(some)))

    def append(self, events: Iterable[Stored]) -> None:
        statement = f"INSERT INTO {LOG_TABLE} SELECT '{STREAM}', position, label, part"
        with self.writing():
            for topic, group in groupby(events, itemgetter(1)):
                if pipeline := self._pipeline_for(run := list(group)):
                    pipeline.add(statement, run[0][0], topic, [row[2] for row in run])
                else:
                    # sqlite3 binds a bytearray at once, but first searches for an adapter for bytes.
                    self.insert(LOG_TABLE, [(STREAM, at, topic, bytearray(state)) for at, _, state in run])

    def insert_by_position(self, table: str, rows: Iterable[Row]) -> None:
        statement = f"INSERT INTO {table} SELECT position, label, CAST(part AS TEXT)"
        with self.writing():
            for label, group in groupby(rows, itemgetter(1)):
                if pipeline := self._pipeline_for(run := list(group)):
                    pipeline.add(statement, run[0][0], label, [row[2].encode() for row in run])
                else:
                    self.insert(table, run)

    @contextmanager
    def pipelined(self) -> Iterator[None]:
        from ledger.storage.sqlite_pipeline import Pipeline

        with self.writing() as cursor, closing(Pipeline(cursor.connection)) as pipeline:
            self._thread.pipeline = pipeline
            try:
                yield
                pipeline.flush()
            finally:
                self._thread.pipeline = None

    def _pipeline_for(self, run: Sequence[Row]) -> "Pipeline | None":
        """It is only worth it for a whole page of one kind."""
        is_page = len(run) == self.PAGE_ROWS and run[-1][0] - run[0][0] == len(run) - 1
        return getattr(self._thread, "pipeline", None) if is_page else None

    def _flush(self) -> None:
        if pipeline := getattr(self._thread, "pipeline", None):
            pipeline.flush()

    def create_log(self) -> None:
        from eventsourcing.sqlite import SQLiteAggregateRecorder

        with self.writing():
            for statement in SQLiteAggregateRecorder(self._datastore, LOG_TABLE).create_table_statements:
                self.execute(statement)
            self.guard_log()

    def guard_log(self) -> None:
        with self.writing():
            for name in self.missing_guards():
                self.execute(f"DROP TRIGGER IF EXISTS {name}")
                self.execute(_trigger(name))

    def missing_guards(self) -> list[str]:
        found = self.query("SELECT sql FROM sqlite_master WHERE type = 'trigger'")
        definitions = [sql.split() for (sql,) in found]
        return [name for name in _TRIGGERS if _trigger(name).split() not in definitions]

    def corruption(self) -> list[str]:
        return [finding for (finding,) in self.query("PRAGMA integrity_check(3)") if finding != "ok"]

    def _disconnect(self) -> None:
        self._checkpointer.wait()
        self._readers.close()
        if "_datastore" in vars(self):
            self._datastore.close()

    @contextmanager
    def _exclusive_transaction(self, turn: Turn) -> Iterator[sqlite3.Cursor]:
        with self._cursor(writer=True) as cursor, cursor.connection:
            # The write-ahead log is only reused once it has all been moved.
            self._checkpointer.wait()
            # The library's plain BEGIN would take the lock only at the first write, after validation.
            self._run(cursor, "BEGIN IMMEDIATE", ())
            self._run(cursor, f"PRAGMA cache_size = -{_WRITERS_CACHE_KB}", ())
            before = cursor.connection.total_changes
            yield cursor
            written = cursor.connection.total_changes - before if self._uri else 0
            with self._checkpointer.committing(cursor.connection, written):
                self._run(cursor, "COMMIT", ())

    @contextmanager
    def _reading(self) -> Iterator[sqlite3.Cursor]:
        with self._explained(), self._readers.cursor() if self._uri else self._cursor(writer=False) as cursor:
            yield cursor

    @contextmanager
    def _cursor(self, *, writer: bool) -> Iterator[sqlite3.Cursor]:
        from eventsourcing.persistence import PersistenceError

        with (
            self._explained(PersistenceError),
            self._datastore.get_connection(commit=writer) as connection,
            connection.cursor() as cursor,
        ):
            cursor.row_factory = None
            yield cursor

    @contextmanager
    def _explained(self, *others: type[Exception]) -> Iterator[None]:
        expected: tuple[type[Exception], ...] = (sqlite3.Error, *others)
        try:
            yield
        except expected as error:
            if _code(error) == sqlite3.SQLITE_NOTADB:
                raise self._not_a_ledger() from error
            kind = Damaged if _code(error) == sqlite3.SQLITE_CORRUPT else StorageError
            raise kind(phrase("{ledger}: {cause}.", ledger=self.name, cause=str(error))) from error

    def _not_a_ledger(self) -> StorageError:
        return StorageError(phrase("{ledger} is not a peaje ledger.", ledger=self.name))

    def _run(self, cursor: sqlite3.Cursor, statement: str, parameters: Sequence[object]) -> list[Row]:
        deadline = time.monotonic() + LOCK_TIMEOUT_SECONDS
        with self._explained():
            self._flush()
            while True:
                try:
                    return cursor.execute(statement, parameters).fetchall()
                except sqlite3.OperationalError as error:
                    if _code(error) == sqlite3.SQLITE_BUSY and time.monotonic() < deadline:
                        time.sleep(0.01)
                    elif not _code(error) and cursor.connection.text_factory is str:
                        # Not SQLite's error but Python's, at bytes that are not UTF-8. Reading on, at some
                        # cost in speed, lets verify say which event they are in.
                        cursor.connection.text_factory = partial(str, errors="replace")
                    else:
                        raise


def _code(error: Exception) -> int:
    """SQLite's primary result code, without its extended part."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF
