"""What the log and its caches need from a database."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from datetime import UTC, datetime
from enum import IntEnum
from typing import Any, Generic, TypeAlias, TypeVar

from ledger.batches import STREAM
from ledger.codec import Stored
from ledger.errors import ReadOnly, StorageError
from ledger.phrases import phrase

LOG_TABLE = "stored_events"

PATIENCE_SECONDS = 2.0
LOCK_TIMEOUT_SECONDS = 600
"""How long a writer waits for its turn."""

Row: TypeAlias = tuple[Any, ...]
Cursor = TypeVar("Cursor")


class Turn(IntEnum):
    """What a writer waits for. On PostgreSQL each has its own lock, and SQLite has one for both."""

    LOG = 1
    TOKENS = 2


class Database(ABC, Generic[Cursor]):
    """A database that threads can share. Statements mark their parameters with `?`."""

    INTEGER_KEY = "BIGINT PRIMARY KEY"
    BYTEWISE_TEXT = "TEXT"
    BYTES = "BLOB"
    JOINED = "group_concat"
    TABLE_NAMES: str
    """The catalogue of tables, and the start of a condition on their names."""
    STORED_COLUMNS: str
    """Selects a row of the log with the types of `Stored`, whatever was written into it."""
    IS_POSITION = "originator_version >= 1"
    """Whether a row's version is one that an event can have."""
    PAGE_ROWS = 5000
    """Rows held at a time when the whole log is read or a large batch is written."""

    def __init__(self, name: str, *, read_only: bool) -> None:
        self.name = name
        """Where it is, with no password."""
        self._read_only = read_only
        self._is_closed = False
        self.on_wait: Callable[[], None] | None = None
        """Called, from another thread, when a writer has waited a while for its turn."""
        self._thread = threading.local()

    @property
    def read_only(self) -> bool:
        return self._read_only

    @property
    def may_alter(self) -> bool:
        """Whether tables can be dropped and made, and not only added to."""
        return not self.read_only

    def now(self) -> datetime:
        """The time by the clock that all the writers share."""
        return datetime.now(UTC)

    def close(self) -> None:
        """Let go of the connections, for good."""
        self._is_closed = True
        self._disconnect()

    def _require_open(self) -> None:
        if self._is_closed:
            raise StorageError(phrase("{ledger} was closed; open it again to use it.", ledger=self.name))

    @contextmanager
    def writing(self, turn: Turn = Turn.LOG) -> Iterator[Cursor]:
        """Be the only writer, in one transaction that this thread's reads share. It nests."""
        self._require_open()
        if self.read_only:
            raise ReadOnly(phrase("{ledger} is open read-only.", ledger=self.name))
        if (held := getattr(self._thread, "cursor", None)) is not None:
            yield held
            return
        with ExitStack() as stack:
            with self._waiting():
                cursor = stack.enter_context(self._exclusive_transaction(turn))
            self._thread.cursor = cursor
            try:
                yield cursor
            finally:
                self._thread.cursor = None

    @contextmanager
    def _waiting(self) -> Iterator[None]:
        timer = self.on_wait and threading.Timer(PATIENCE_SECONDS, self.on_wait)
        if timer:
            timer.start()
        try:
            yield
        finally:
            if timer:
                timer.cancel()

    def query(self, statement: str, parameters: Sequence[object] = ()) -> list[Row]:
        self._require_open()
        if (held := getattr(self._thread, "cursor", None)) is not None:
            return self._run(held, statement, parameters)
        with self._reading() as cursor:
            return self._run(cursor, statement, parameters)

    def columns(
        self, names: Sequence[str], source: str, parameters: Sequence[object]
    ) -> Sequence[Sequence[Any]]:
        """`SELECT names FROM source`, by column. A value that is neither text nor an integer may be None."""
        rows = self.query(f"SELECT {', '.join(names)} FROM {source}", parameters)
        return list(map(list, zip(*rows, strict=True))) or [[] for _ in names]

    def execute(self, statement: str) -> None:
        with self.writing() as cursor:
            self._run(cursor, statement, ())

    def pipelined(self) -> AbstractContextManager[object]:
        """A write whose inserts, and their errors, may be put off until its next query or its end."""
        return self.writing()

    def insert_by_position(self, table: str, rows: Iterable[Row]) -> None:
        """Rows of a position and two texts, in the order of their positions."""
        self.insert(table, rows)

    def append(self, events: Iterable[Stored]) -> None:
        self.insert(LOG_TABLE, [(STREAM, *row) for row in events])

    def make_empty(self, table: str, columns: str) -> None:
        """Leave a table with these columns and no rows, whatever was there."""
        self.execute(f"DROP TABLE IF EXISTS {table}")
        self.execute(f"CREATE TABLE {table} ({columns})")

    @abstractmethod
    def lookup(
        self, select: str, column: str, values: Collection[int] | Collection[str], *parameters: object
    ) -> list[Row]:
        """The rows of a `SELECT … WHERE …` whose indexed column has one of these values, in any order."""

    @abstractmethod
    def insert(self, table: str, rows: Iterable[Row]) -> None: ...

    def has_table(self, name: str, *others: str) -> bool:
        """Whether it has all of these."""
        names = [name, *others]
        select = f"SELECT COUNT(*) FROM {self.TABLE_NAMES} IN ({', '.join('?' * len(names))})"
        return bool(self.query(select, names)[0][0] == len(names))

    @abstractmethod
    def create_log(self) -> None:
        """Create the log's table, guarded."""

    @abstractmethod
    def guard_log(self) -> None:
        """Put in place the triggers that keep the log append-only."""

    @abstractmethod
    def missing_guards(self) -> list[str]:
        """The names of those triggers that are gone, disabled or changed."""

    def corruption(self) -> list[str]:
        """What the database's own check of its pages and indexes finds, if any reader may run one."""
        return []

    @abstractmethod
    def _disconnect(self) -> None: ...

    @abstractmethod
    def _exclusive_transaction(self, turn: Turn) -> AbstractContextManager[Cursor]:
        """Commits on a clean exit. Like `_reading`, it turns the driver's errors into `StorageError`."""

    @abstractmethod
    def _reading(self) -> AbstractContextManager[Cursor]: ...

    @abstractmethod
    def _run(self, cursor: Cursor, statement: str, parameters: Sequence[object]) -> list[Row]: ...
