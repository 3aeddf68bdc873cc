"""Inserts a large batch into SQLite on another core, while its next rows are being made.

SQLite runs a statement without the interpreter's lock, but needs the lock to bind each value. So thousands
of rows go in one statement, as one blob and a list of where each row's part of it is.
"""

import json
import sqlite3
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import accumulate

ROWS_A_STATEMENT = 10_000
_MOST_WAITING = 4
_ROWS = """SELECT ?1 + key AS position, ?2 AS label, substr(?3, value >> 32, value & 0xFFFFFFFF) AS part
    FROM json_each(?4)"""


class _Run:
    """Rows at consecutive positions that have one label."""

    def __init__(self, first: int, label: str) -> None:
        self.first, self.label = first, label
        self.parts: list[bytes] = []

    def parameters(self) -> tuple[int, str, bytes, str]:
        sizes = list(map(len, self.parts))
        places = [
            start << 32 | size for start, size in zip(accumulate(sizes, initial=1), sizes, strict=False)
        ]
        # SQLite takes any part of an empty blob for NULL.
        return self.first, self.label, b"".join(self.parts) or b" ", json.dumps(places)


class Pipeline:
    """No statement may run outside the transaction, where it would be committed alone.

    A failure can end the transaction, so none runs after one has failed, and `close` waits for the last.
    """

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._runs: dict[str, _Run] = {}
        self._worker = ThreadPoolExecutor(1)
        self._sent: deque[Future[None]] = deque()

    def add(self, statement: str, first: int, label: str, parts: Sequence[bytes]) -> None:
        """`statement` is an INSERT that selects `position`, `label` and `part`, and lacks its FROM."""
        run = self._runs.get(statement)
        if run and (run.first + len(run.parts), run.label) != (first, label):
            self._send(statement)
        run = self._runs.setdefault(statement, _Run(first, label))
        run.parts += parts
        if len(run.parts) >= ROWS_A_STATEMENT:
            self._send(statement)

    def flush(self) -> None:
        """Afterwards every row is in the transaction, and the connection is free."""
        for statement in list(self._runs):
            self._send(statement)
        self._wait(0)

    def close(self) -> None:
        """Even a second Ctrl-C waits for it, which takes milliseconds."""
        while True:
            with suppress(KeyboardInterrupt):
                return self._worker.shutdown(cancel_futures=True)

    def _send(self, statement: str) -> None:
        parameters = self._runs.pop(statement).parameters()
        before = self._sent[-1] if self._sent else None
        self._sent.append(self._worker.submit(self._execute, before, statement, parameters))
        self._wait(_MOST_WAITING)

    def _execute(self, before: Future[None] | None, statement: str, parameters: Sequence[object]) -> None:
        if before:
            before.result()
        self._connection.execute(f"{statement} FROM ({_ROWS})", parameters)

    def _wait(self, left: int) -> None:
        while len(self._sent) > left:
            self._sent[0].result()
            self._sent.popleft()
