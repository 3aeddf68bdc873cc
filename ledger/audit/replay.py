"""Reads a log from its start, trusting nothing: every event, the shape of every batch, and the tree."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from datetime import datetime
from typing import NamedTuple

from ledger.batches import FORMAT, BatchEnded, BatchOpened, Entry, FactVoided
from ledger.codec import Stored, decode, decode_all, leaves
from ledger.errors import Damaged
from ledger.events import Event
from ledger.facts import Fact
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.proofs.tree import Tree
from ledger.storage.log import ending


class Page(NamedTuple):
    rows: list[Stored]
    entries: list[Entry[Event]]


@immutable
class BatchPlace:
    """A batch by its number, from one, and what its opening event claims if that can be read."""

    number: int
    first: int
    last: int | None = None
    actor: str | None = None
    recorded_at: datetime | None = None


class Altered(Damaged):
    """The first batch that is not as it was recorded."""

    def __init__(self, batch: BatchPlace, cause: str) -> None:
        super().__init__(
            phrase(
                "Batch {number}, which begins at position {first}, is not as it was recorded. {cause}",
                number=batch.number,
                first=batch.first,
                cause=cause,
            )
        )
        self.batch = batch


class Replay:
    """One pass over a log, which holds a page at a time. It notes the root at the size `mark`."""

    def __init__(self, mark: int | None = None) -> None:
        self.tree = Tree()
        self.batches = 0
        self.marked_root = self.tree.root if mark == 0 else None
        self._mark = mark
        self._batch = BatchPlace(1, 1)

    def check(self, pages: Iterable[list[Stored]]) -> Iterator[Page]:
        """Pass on each page of consecutive rows. A batch is only known to be sound once it ends."""
        try:
            for rows in pages:
                yield Page(rows, self._read(rows))
            if self._batch.last is not None:
                raise Damaged(phrase("The log stops in the middle of it."))
        except Damaged as error:
            raise Altered(self._batch, error.message) from error

    def _read(self, rows: list[Stored]) -> list[Entry[Event]]:
        entries: list[Entry[Event]] = []
        while (start := len(entries)) < len(rows):
            position, last = rows[start][0], self._batch.last
            if last is None:
                run = [self._open(rows[start])]
            elif position == last:
                run = [self._end(rows[start])]
            else:
                run = _members(rows[start : start + last - position])
            self._hash(rows[start : start + len(run)])
            entries += run
        return entries

    def _open(self, row: Stored) -> Entry[Event]:
        entry = decode(row)
        opening, first = entry.event, entry.position
        if not isinstance(opening, BatchOpened) or opening.size < 0 or entry.replaces is not None:
            raise Damaged(phrase("Event {position} should open a batch.", position=first))
        last = first + opening.size + 1
        self._batch = BatchPlace(self.batches + 1, first, last, opening.actor, opening.recorded_at)
        return entry

    def _end(self, row: Stored) -> Entry[Event]:
        entry = decode(row)
        if not isinstance(entry.event, BatchEnded):
            raise Damaged(phrase("Event {position} should end the batch.", position=entry.position))
        if entry.event.format > FORMAT:
            raise Damaged(phrase("Or its format, {format}, needs a newer peaje.", format=entry.event.format))
        # Byte for byte, since no later hash covers the last ending of a log.
        if row[1:] != _as_stored(ending(self.tree).event):
            raise Damaged(phrase("Its events do not give the hashes stored at position {last}.", last=row[0]))
        self.batches += 1
        self._batch = BatchPlace(self.batches + 1, entry.position + 1)
        return entry

    def _hash(self, rows: list[Stored]) -> None:
        if self._mark is not None and 0 < (count := self._mark - self.tree.size) <= len(rows):
            self.tree.extend(leaves(rows[:count]))
            self.marked_root, rows = self.tree.root, rows[count:]
        self.tree.extend(leaves(rows))


def _as_stored(end: BatchEnded) -> tuple[str, bytes]:
    """The topic and the state that `encode` gives, without waiting for its serializer to load."""
    return end.topic, json.dumps({"event": asdict(end)}, separators=(",", ":")).encode()


def _members(rows: list[Stored]) -> list[Entry[Event]]:
    entries = decode_all(rows)
    for entry in [at for at in entries if at.replaces is not None or not isinstance(at.event, Fact)]:
        if not (isinstance(entry.event, (Fact, FactVoided)) and 0 < (entry.replaces or 0) < entry.position):
            raise Damaged(
                phrase(
                    "Event {position} should be a fact, or amend or void an earlier one.",
                    position=entry.position,
                )
            )
    return entries
