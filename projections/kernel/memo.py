"""Results that are worked out once, and kept for as long as nothing that they consulted changes."""

import threading
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

T = TypeVar("T")

ANYTHING = "anything"
"""What a result consulted if it went straight to the snapshot. Every batch changes it."""


class _Working(threading.local):
    def __init__(self) -> None:
        self.keys: list[Hashable] = []


class Memo:
    """Threads may share it. Two may work out one result at once, and then both get the first."""

    def __init__(self) -> None:
        self.results: dict[Hashable, Any] = {}
        self._readers: defaultdict[object, set[Hashable]] = defaultdict(set)
        self._working = _Working()

    def consult(self, source: object) -> None:
        """Note that the result being worked out, if any, rests on a look-up or on another result."""
        if keys := self._working.keys:
            self._readers[source].add(keys[-1])

    def once(self, key: Hashable, work: Callable[..., T], *arguments: object) -> T:
        keys = self._working.keys
        if keys:
            self._readers[key].add(keys[-1])
        result: T = self.results.get(key, self)
        if result is self:
            keys.append(key)
            try:
                result = self.results.setdefault(key, work(*arguments))
            finally:
                keys.pop()
        return result

    def copy(self) -> "Memo":
        """The copies share their notes of who read what, since a note too many only drops a result early."""
        other = Memo()
        other.results, other._readers = self.results.copy(), self._readers
        return other

    def forget(self, changed: Iterable[object]) -> None:
        """Drop each result that rests on one of these look-ups, however indirectly."""
        stale = set(changed)
        waiting = list(stale)
        # Work that raised has no result, but what caught its error rests on it, so the walk goes through.
        while waiting:
            for key in tuple(self._readers.get(waiting.pop(), ())):
                if key not in stale:
                    stale.add(key)
                    waiting.append(key)
                    self.results.pop(key, None)
