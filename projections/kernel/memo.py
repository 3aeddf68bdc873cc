"""Results that are worked out once, and kept for as long as nothing that they consulted changes."""

import threading
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")

ANYTHING = "anything"
"""What a result consulted if it went straight to the snapshot. Every batch changes it."""


class _Working(threading.local):
    consulted: list[object] | None = None
    """What the result being worked out, if any, has consulted so far."""


class _Readers:
    """Which results rest on each look-up or other result.

    Only a program that sees a later batch ever asks, so the notes are not indexed until then.
    """

    def __init__(self) -> None:
        self.notes: list[tuple[Hashable, Sequence[object]]] = []
        self._index: defaultdict[object, set[Hashable]] = defaultdict(set)
        self._lock = threading.Lock()

    def resting_on(self, sources: Iterable[object]) -> set[object]:
        """These sources, and each result that rests on one of them, however indirectly."""
        with self._lock:
            while self.notes:
                key, consulted = self.notes.pop()
                for source in consulted:
                    self._index[source].add(key)
            found = set(sources)
            waiting = list(found)
            while waiting:
                for key in self._index.get(waiting.pop(), ()):
                    if key not in found:
                        found.add(key)
                        waiting.append(key)
            return found


class Memo:
    """Threads may share it. Two may work out one result at once, and then both get the first."""

    def __init__(self) -> None:
        self.results: dict[Any, Any] = {}
        self._readers = _Readers()
        self._working = _Working()

    def consult(self, source: object) -> None:
        """Note that the result being worked out, if any, rests on a look-up or on another result."""
        if (consulted := self._working.consulted) is not None:
            consulted.append(source)

    def once(self, key: K, work: Callable[[K], T]) -> T:
        """`work(key)`, unless it is already known."""
        working = self._working
        if (by_reader := working.consulted) is not None:
            by_reader.append(key)
        result: T = self.results.get(key, self)
        if result is not self:
            return result
        consulted: list[object] = []
        working.consulted = consulted
        try:
            result = work(key)
        except BaseException:
            # There is no result, but whatever catches the error rests on all that led to it.
            if by_reader is not None:
                by_reader += consulted
            raise
        finally:
            working.consulted = by_reader
        self._readers.notes.append((key, consulted))
        first: T = self.results.setdefault(key, result)
        return first

    def copy(self) -> "Memo":
        """The copies share their notes of who read what, since a note too many only drops a result early."""
        other = Memo()
        other.results, other._readers = self.results.copy(), self._readers
        return other

    def forget(self, changed: Iterable[object]) -> None:
        """Drop each result that rests on one of these look-ups, however indirectly."""
        for key in self._readers.resting_on(changed):
            self.results.pop(key, None)
