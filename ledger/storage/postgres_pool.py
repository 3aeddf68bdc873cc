"""Transactions on connections from psycopg_pool, with the server's own words when none can be made."""

import logging
import time
import weakref
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, Self

import psycopg
from psycopg import Connection, Cursor
from psycopg.conninfo import make_conninfo
from psycopg_pool import ConnectionPool, PoolTimeout

from ledger.storage.database import LOCK_TIMEOUT_SECONDS, Row

MAX_CONNECTIONS = 10
_STALL_SECONDS = LOCK_TIMEOUT_SECONDS // 2
"""Unless it has a limit of its own, the server drops a stalled client in time for those that wait."""

_DEFAULTS = {
    "connect_timeout": "10",
    "fallback_application_name": "peaje",
    "keepalives_idle": "30",
    "keepalives_interval": "10",
    "keepalives_count": "3",
    # Keepalives are not sent while a statement is still unacknowledged.
    "tcp_user_timeout": "60000",
}

# Every setting is LOCAL, so that none reaches another client through a transaction pooler.
# At a stricter isolation level, a writer would see the ledger as it was before it got the lock.
# Every look-up has an index, which stale statistics would pass over; and none repays compiling.
_BEGIN = f"""BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL enable_seqscan = off; SET LOCAL jit = off;
    SELECT set_config('idle_in_transaction_session_timeout', '{_STALL_SECONDS}s', TRUE)
    WHERE current_setting('idle_in_transaction_session_timeout') = '0'"""

# The pool logs each failure, which with no handler Python would print beside our own error.
logging.getLogger("psycopg.pool").addHandler(logging.NullHandler())


class Connections:
    def __init__(self, options: Mapping[str, str]) -> None:
        failures = self._failures = deque[tuple[float, str]](maxlen=1)

        class Reporting(Connection[Row]):
            """The pool connects in a thread of its own, and would tell its client only that time ran out."""

            @classmethod
            def connect(cls, *arguments: Any, **keywords: Any) -> Self:
                try:
                    return super().connect(*arguments, **keywords)
                except Exception as error:
                    failures.append((time.monotonic(), str(error)))
                    raise

        self._pool = ConnectionPool(
            make_conninfo(**{**_DEFAULTS, **options, "client_encoding": "utf8"}),
            connection_class=Reporting,
            kwargs={"autocommit": True, "prepare_threshold": None},
            min_size=0,
            max_size=MAX_CONNECTIONS,
            # The next client tries again, so the pool need not.
            reconnect_timeout=0,
            num_workers=1,
            open=True,
        )
        # Also at exit, for a program that never closes its ledger.
        self.close = weakref.finalize(self, self._pool.close)

    @contextmanager
    def transaction(self) -> Iterator[Cursor[Row]]:
        """Commits on a clean exit."""
        # Each idle connection may have died with its server, and the last attempt gets a new one.
        for attempts_left in range(MAX_CONNECTIONS, -1, -1):
            with self._borrowed() as connection:
                try:
                    connection.execute(_BEGIN)
                except psycopg.Error:
                    if connection.closed and attempts_left:
                        continue
                    raise
                with connection.cursor(binary=True) as cursor:
                    yield cursor
                connection.commit()
                return

    @contextmanager
    def _borrowed(self) -> Iterator[Any]:
        connection = self._next_free()
        try:
            yield connection
        finally:
            with suppress(psycopg.Error):
                connection.rollback()
            self._pool.putconn(connection)

    def _next_free(self) -> Any:
        asked = time.monotonic()
        while True:
            try:
                return self._pool.getconn(timeout=0.1)
            except PoolTimeout:
                for when, cause in self._failures.copy():
                    if when >= asked:
                        raise psycopg.OperationalError(cause) from None
                if time.monotonic() - asked > LOCK_TIMEOUT_SECONDS:
                    raise
