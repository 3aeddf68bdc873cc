"""Compares a stored cache, row by row, with what a replay of the log gives."""

from collections import Counter
from collections.abc import Iterable

from ledger.audit.replay import Page
from ledger.errors import Problem, StorageError
from ledger.phrases import phrase
from ledger.storage.cache import KEYS, TOTALS, Cache, Projector
from ledger.storage.database import Row
from ledger.storage.log import Log


class CacheComparison:
    """Stops at the first difference, since those that follow may only be its consequences."""

    def __init__(self, log: Log, cache: Cache) -> None:
        self._log, self._cache = log, cache
        self._projector = Projector(log)
        self._problem: str | None = None

    def compare(self, page: Page) -> None:
        if self._problem:
            return
        try:
            expected = self._projector.project(page.entries)
            found = self._cache.rows(page.rows[0][0], page.rows[-1][0])
        except (StorageError, ArithmeticError):
            self._problem = phrase(
                "The cache cannot be compared with the log from position {position}.",
                position=page.rows[0][0],
            )
            return
        if found != expected:
            in_keys = _difference(KEYS, found.keys.rows(), expected.keys.rows(), position_column=0)
            self._problem = in_keys or _difference(TOTALS, found.totals, expected.totals, position_column=4)

    def problems(self) -> list[Problem]:
        if self._problem:
            return [Problem(self._problem)]
        if self._cache.count_strays():
            message = phrase(
                "The log ends at position {position}, but the cache knows of other events: "
                "the log was cut short, or the cache was changed.",
                position=self._log.position(),
            )
            return [Problem(message)]
        return []


def _difference(
    table: str, found: Iterable[Row], expected: Iterable[Row], position_column: int
) -> str | None:
    """Whatever the order of the rows."""
    surplus = Counter(found)
    surplus.subtract(Counter(expected))
    positions = [row[position_column] for row, count in surplus.items() if count]
    if not positions:
        return None
    return phrase(
        "The cache {table} differs from the log at position {position}. "
        "Figures read through it may be wrong; peaje rebuild makes it again.",
        table=table,
        position=min(positions),
    )
