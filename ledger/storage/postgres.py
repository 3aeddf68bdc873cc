"""A ledger in a PostgreSQL database.

The log is eventsourcing's table, but the connections are made here: the library's datastore takes
no URL options and reports every failure to connect as a timeout, and its insert hangs on a large batch.
"""

import threading
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg import Connection, Cursor, errors
from psycopg.conninfo import make_conninfo

from ledger.errors import ReadOnly, StorageError
from ledger.phrases import phrase
from ledger.storage.database import LOCK_TIMEOUT_SECONDS, LOG_TABLE, Database, Row
from ledger.storage.postgres_url import parse_url

MAX_CONNECTIONS = 10
WRITER_LOCK = int.from_bytes(b"peaje")
"""An advisory lock needs no privilege, where a table lock would need more than INSERT."""

_DEFAULTS = {"connect_timeout": "10", "fallback_application_name": "peaje"}
_GUARD = "log_append_only"
_REFUSE = "BEGIN RAISE EXCEPTION 'the ledger is append-only'; END"
_BEFORE_UPDATE_DELETE_TRUNCATE = 2 | 16 | 8 | 32  # the bits of pg_trigger.tgtype

_RIGHTS = f"""SELECT
    current_setting('transaction_read_only')::boolean
        OR NOT COALESCE(has_table_privilege(log, 'INSERT'), TRUE),
    COALESCE((SELECT pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid = log), TRUE)
    FROM to_regclass('{LOG_TABLE}') AS log"""


class PostgresDatabase(Database[Cursor[Row]]):
    BYTEWISE_TEXT = 'TEXT COLLATE "C"'
    STORED_COLUMNS = "originator_version, COALESCE(topic, ''), COALESCE(state, '')"

    def __init__(self, url: str, *, read_only: bool = False) -> None:
        """Connect. A replica, or a role that may not insert, gives a read-only database."""
        name, options = parse_url(url)
        super().__init__(name, read_only=read_only)
        self._options = _DEFAULTS | options | {"client_encoding": "utf8"}
        self._idle: deque[Connection[Row]] = deque()
        self._slots = threading.Semaphore(MAX_CONNECTIONS)
        self._turn = threading.Lock()
        [(barred, owner)] = self.query(_RIGHTS)
        self.read_only = read_only or barred
        self.may_alter = owner and not self.read_only

    def lookup(
        self, select: str, column: str, values: Collection[int] | Collection[str], *parameters: object
    ) -> list[Row]:
        # OFFSET 0 forces one probe for each value. Statistics from before a large import would otherwise
        # have every row compared with every value.
        kind = "bigint" if isinstance(next(iter(values), ""), int) else "text"
        statement = f"""SELECT found.* FROM unnest(?::{kind}[]) AS wanted (value),
            LATERAL ({select} AND {column} = wanted.value OFFSET 0) AS found"""
        return self.query(statement, [list(dict.fromkeys(values)), *parameters])

    def insert(self, table: str, rows: Iterable[Row]) -> None:
        with self.writing() as cursor, self._explained(), cursor.copy(f"COPY {table} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)

    def has_table(self, name: str) -> bool:
        # A query of the catalogue, since to_regclass can miss a table made while waiting for the lock.
        return bool(
            self.query("SELECT 1 FROM pg_class WHERE relname = ? AND pg_table_is_visible(oid)", [name])
        )

    def create_log(self) -> None:
        with self.writing():
            self.execute(
                f"""CREATE TABLE {LOG_TABLE} (
                    originator_id {self.BYTEWISE_TEXT} NOT NULL, originator_version BIGINT NOT NULL,
                    topic TEXT NOT NULL, state BYTEA NOT NULL,
                    PRIMARY KEY (originator_id, originator_version))"""
            )
            self.guard_log()

    def guard_log(self) -> None:
        with self.writing():
            for statement in (
                f"CREATE OR REPLACE FUNCTION {_GUARD}() RETURNS trigger LANGUAGE plpgsql AS $${_REFUSE}$$",
                f"DROP TRIGGER IF EXISTS {_GUARD} ON {LOG_TABLE}",
                f"""CREATE TRIGGER {_GUARD} BEFORE UPDATE OR DELETE OR TRUNCATE ON {LOG_TABLE}
                    FOR EACH STATEMENT EXECUTE FUNCTION {_GUARD}()""",
                f"ALTER TABLE {LOG_TABLE} ENABLE ALWAYS TRIGGER {_GUARD}",
            ):
                self.execute(statement)

    def missing_guards(self) -> list[str]:
        intact = self.query(
            f"""SELECT 1 FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid
                WHERE tgrelid = '{LOG_TABLE}'::regclass AND tgname = ? AND tgenabled IN ('A', 'O')
                AND tgtype = ? AND tgqual IS NULL AND tgattr::text = '' AND prosrc = ?""",
            [_GUARD, _BEFORE_UPDATE_DELETE_TRUNCATE, _REFUSE],
        )
        return [] if intact else [_GUARD]

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()

    @contextmanager
    def _exclusive_transaction(self) -> Iterator[Cursor[Row]]:
        # Threads queue here, so that waiting writers do not use up the readers' connections.
        with self._turn, self._reading() as cursor, cursor.connection.transaction():
            cursor.execute(f"SET LOCAL lock_timeout = '{LOCK_TIMEOUT_SECONDS}s'")
            cursor.execute(f"SELECT pg_advisory_xact_lock({WRITER_LOCK})")
            yield cursor

    @contextmanager
    def _reading(self) -> Iterator[Cursor[Row]]:
        with self._slots, self._explained():
            connection = self._live_connection()
            try:
                with connection.cursor(binary=True) as cursor:
                    yield cursor
            finally:
                self._idle.append(connection)

    def _live_connection(self) -> Connection[Row]:
        """An idle connection that the server still answers, or else a new one."""
        while True:
            try:
                connection = self._idle.pop()
            except IndexError:
                break
            try:
                connection.execute("")
            except psycopg.Error:
                connection.close()
            else:
                return connection
        connection = psycopg.connect(make_conninfo(**self._options), autocommit=True, prepare_threshold=None)
        # At a stricter level, a writer would see the ledger as it was before it got the lock.
        connection.isolation_level = psycopg.IsolationLevel.READ_COMMITTED
        # Every look-up has an index, which stale statistics would pass over; and none repays compiling.
        connection.execute("SET enable_seqscan = off; SET jit = off")
        return connection

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except psycopg.Error as error:
            barred = isinstance(error, (errors.InsufficientPrivilege, errors.ReadOnlySqlTransaction))
            cause = " ".join((error.diag.message_primary or str(error)).split()).rstrip(".")
            message = phrase("{ledger}: {cause}.", ledger=self.name, cause=cause)
            # Not chained: the driver's error carries the connection, and with it the password.
            raise (ReadOnly if barred else StorageError)(message) from None

    def _run(self, cursor: Cursor[Any], statement: str, parameters: Sequence[object]) -> list[Row]:
        with self._explained():
            cursor.execute(statement.replace("?", "%s"), parameters or None)
            return cursor.fetchall() if cursor.description else []
