"""A ledger in a PostgreSQL database."""

import re
import threading
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

import psycopg
from psycopg import Cursor, errors

from ledger.errors import NotFound, ReadOnly, StorageError
from ledger.phrases import phrase
from ledger.storage.database import LOCK_TIMEOUT_SECONDS, LOG_TABLE, Database, Row, Turn
from ledger.storage.postgres_pool import Connections
from ledger.storage.postgres_url import parse_url

WRITER_LOCK = int.from_bytes(b"peaje")
"""The first release's one lock for a whole database. Holding it shared keeps that release's writers out."""

# An advisory lock needs no privilege, where a table lock would need more than INSERT.
# Its second key is the schema, so that ledgers do not wait for each other.
_LOCK = f"""SELECT pg_advisory_xact_lock({WRITER_LOCK >> 8} + ?::int, COALESCE(
    (SELECT relnamespace FROM pg_class WHERE oid = to_regclass('{LOG_TABLE}')),
    (SELECT oid FROM pg_namespace WHERE nspname = current_schema()), 0)::int)"""

# The server drops a writer whose machine has been silent for a minute, and so frees its lock.
_WRITERS_LIMITS = f"""SET LOCAL lock_timeout = '{LOCK_TIMEOUT_SECONDS}s'; SET LOCAL tcp_user_timeout = '60s';
    SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10;
    SET LOCAL tcp_keepalives_count = 3"""

_GUARD = "log_append_only"
_REFUSE = "BEGIN RAISE EXCEPTION 'the ledger is append-only'; END"
_BEFORE_UPDATE_DELETE_TRUNCATE = 2 | 16 | 8 | 32  # the bits of pg_trigger.tgtype

_RIGHTS = f"""SELECT
    current_setting('transaction_read_only')::boolean
        OR NOT COALESCE(has_table_privilege(log, 'INSERT'), TRUE),
    COALESCE((SELECT pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid = log), TRUE)
    FROM to_regclass('{LOG_TABLE}') AS log"""

_COLUMNS = """SELECT attname::text, format_type(atttypid, NULL)
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE attrelid = to_regclass(?) AND attnum > 0 AND NOT attisdropped
        AND relkind = 'r' AND NOT (relhastriggers OR relhasrules OR relrowsecurity OR relhassubclass)
    ORDER BY attnum"""


class PostgresDatabase(Database[Cursor[Row]]):
    BYTEWISE_TEXT = 'TEXT COLLATE "C"'
    BYTES = "BYTEA"
    JOINED = "string_agg"
    # to_regclass can miss a table that was made while waiting for the lock.
    TABLE_NAMES = "pg_class WHERE pg_table_is_visible(oid) AND relname"
    STORED_COLUMNS = "originator_version, COALESCE(topic, ''), COALESCE(state, '')"

    def __init__(self, url: str, *, read_only: bool = False) -> None:
        """Connect. A replica, or a role that may not insert, gives a read-only database."""
        name, options = parse_url(url)
        super().__init__(name, read_only=read_only)
        self._connections = Connections(options)
        self._turns = {turn: threading.Lock() for turn in Turn}
        self._is_barred, self._is_owner = True, False
        try:
            self._check_schema()
        except BaseException:
            self.close()
            raise

    @property
    def read_only(self) -> bool:
        # A refusal is not remembered, since a replica may be promoted, or a role be given more.
        if self._is_barred and not self._read_only:
            [(barred, self._is_owner)] = self.query(_RIGHTS)
            self._is_barred = barred
        return self._is_barred

    @property
    def may_alter(self) -> bool:
        return not self.read_only and self._is_owner

    def _check_schema(self) -> None:
        """PostgreSQL passes in silence over a schema that is missing or that the role may not use."""
        if self.has_table(LOG_TABLE):
            return
        [(role, path, current)] = self.query(
            "SELECT current_user, current_setting('search_path'), current_schema()"
        )
        wanted = [quoted or bare.lower() for quoted, bare in re.findall(r'"([^"]*)"|([^\s,]+)', path)]
        for (schema,) in self.query(
            "SELECT nspname FROM pg_namespace WHERE NOT has_schema_privilege(oid, 'USAGE')"
        ):
            if schema in wanted:
                message = phrase(
                    "{ledger}: the role {role} may not use the schema {schema}. "
                    "Its owner can GRANT USAGE ON SCHEMA to that role.",
                    ledger=self.name,
                    role=role,
                    schema=schema,
                )
                raise StorageError(message)
        if current is None:
            raise NotFound(phrase("{ledger} has no schema {schema}.", ledger=self.name, schema=path))

    def now(self) -> datetime:
        moment: datetime = self.query("SELECT clock_timestamp()")[0][0]
        return moment.astimezone(UTC)

    def make_empty(self, table: str, columns: str) -> None:
        # Dropping a table shuts its readers out until the commit, so a sound one is emptied instead.
        if self.query(_COLUMNS, [table]) == re.findall(r"(?:^|,)\s*(\w+) (\w+)", columns.lower()):
            self.execute(f"DELETE FROM {table}")
        else:
            super().make_empty(table, columns)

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
            # Replacing a trigger makes readers wait, so one that is intact is left alone.
            if not self.missing_guards():
                return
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

    def _disconnect(self) -> None:
        self._connections.close()

    @contextmanager
    def _exclusive_transaction(self, turn: Turn) -> Iterator[Cursor[Row]]:
        # Threads queue here, so that waiting writers do not use up the readers' connections.
        if not self._turns[turn].acquire(timeout=LOCK_TIMEOUT_SECONDS):
            raise StorageError(phrase("{ledger}: another writer has not finished.", ledger=self.name))
        try:
            with self._reading() as cursor:
                cursor.connection.execute(_WRITERS_LIMITS)
                if turn is Turn.LOG:
                    cursor.execute(f"SELECT pg_advisory_xact_lock_shared({WRITER_LOCK})")
                self._run(cursor, _LOCK, [turn.value])
                yield cursor
        finally:
            self._turns[turn].release()

    @contextmanager
    def _reading(self) -> Iterator[Cursor[Row]]:
        with self._explained(), self._connections.transaction() as cursor:
            yield cursor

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
