"""What the log and its caches need from a database."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any, Generic, TypeAlias, TypeVar

from ledger.codec import Stored
from ledger.errors import ReadOnly
from ledger.phrases import phrase

LOG_TABLE = "stored_events"
STREAM = "ledger"
"""The one eventsourcing stream. Its `originator_version` is the gapless position."""

PATIENCE_SECONDS = 2.0
LOCK_TIMEOUT_SECONDS = 600
"""How long a writer waits for its turn."""

Row: TypeAlias = tuple[Any, ...]
Cursor = TypeVar("Cursor")


class Database(ABC, Generic[Cursor]):
    """A database that threads can share. Statements mark their parameters with `?`."""

    INTEGER_KEY = "BIGINT PRIMARY KEY"
    BYTEWISE_TEXT = "TEXT"
    STORED_COLUMNS: str
    """Selects a row of the log with the types of `Stored`, whatever was written into it."""
    IS_POSITION = "originator_version >= 1"
    """Whether a row's version is one that an event can have."""

    def __init__(self, name: str, *, read_only: bool) -> None:
        self.name = name
        """Where it is, with no password."""
        self.read_only = read_only
        self.may_alter = not read_only
        """Whether tables can be dropped and made, and not only added to."""
        self.on_wait: Callable[[], None] | None = None
        """Called, from another thread, when a writer has waited a while for its turn."""
        self._thread = threading.local()

    @contextmanager
    def writing(self) -> Iterator[Cursor]:
        """Be the only writer, in one transaction that this thread's reads share. It nests."""
        if self.read_only:
            raise ReadOnly(phrase("{ledger} is open read-only.", ledger=self.name))
        if (held := getattr(self._thread, "cursor", None)) is not None:
            yield held
            return
        with ExitStack() as turn:
            with self._waiting():
                cursor = turn.enter_context(self._exclusive_transaction())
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
        if (held := getattr(self._thread, "cursor", None)) is not None:
            return self._run(held, statement, parameters)
        with self._reading() as cursor:
            return self._run(cursor, statement, parameters)

    def execute(self, statement: str) -> None:
        with self.writing() as cursor:
            self._run(cursor, statement, ())

    def append(self, events: Iterable[Stored]) -> None:
        self.insert(LOG_TABLE, [(STREAM, *row) for row in events])

    @abstractmethod
    def lookup(
        self, select: str, column: str, values: Collection[int] | Collection[str], *parameters: object
    ) -> list[Row]:
        """The rows of a `SELECT … WHERE …` whose indexed column has one of these values, in any order."""

    @abstractmethod
    def insert(self, table: str, rows: Iterable[Row]) -> None: ...

    @abstractmethod
    def has_table(self, name: str) -> bool: ...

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
    def close(self) -> None: ...

    @abstractmethod
    def _exclusive_transaction(self) -> AbstractContextManager[Cursor]:
        """Commits on a clean exit. Like `_reading`, it turns the driver's errors into `StorageError`."""

    @abstractmethod
    def _reading(self) -> AbstractContextManager[Cursor]: ...

    @abstractmethod
    def _run(self, cursor: Cursor, statement: str, parameters: Sequence[object]) -> list[Row]: ...
