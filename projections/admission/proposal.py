"""A batch in the making: its entries, what they replace, and what is wrong with it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ledger.batches import Draft, Entry, FactVoided, Source
from ledger.errors import Problem
from ledger.events import Event
from ledger.facts import Fact
from ledger.phrases import field_text, joined, phrase
from ledger.snapshot import Snapshot
from ledger.values import plain
from projections.kernel import Books

MAX_NAMED = 5
"""How many rows a message names before it counts the rest."""


def as_text(value: object) -> str:
    return "" if value is None else plain(value) if isinstance(value, Decimal) else str(value)


def text_of(fact: Fact, column: str) -> str:
    return field_text(fact.table.name, column, as_text(getattr(fact, column)))


def key_of(fact: Fact) -> str:
    return joined(" ", filter(None, (text_of(fact, column) for column in fact.table.key)))


def described(fact: Fact) -> str:
    """Its key and its values, such as `A-12 power (2025-03, ACERO, 1000)`."""
    values = (text_of(fact, name) for name in fact.table.columns if name not in fact.table.key)
    shown = joined(", ", filter(None, values))
    return joined("", [key_of(fact), " (", shown, ")"]) if shown else key_of(fact)


def listed(names: Sequence[str]) -> str:
    first = joined("; ", names[:MAX_NAMED])
    rest = len(names) - MAX_NAMED
    return phrase("{first} and {count} more", first=first, count=rest) if rest > 0 else first


class Proposal:
    def __init__(self, snapshot: Snapshot, sources: Sequence[Source] = ()) -> None:
        self.snapshot = snapshot
        self.before = Books(snapshot)
        """The books without this batch."""
        self.sources = sources
        self.entries: list[Entry[Event]] = []
        self.facts: dict[type[Fact], list[Entry[Any]]] = {}
        """The entries that add or amend a fact, by its kind."""
        self.replaced: list[tuple[Entry[Any], Fact | None]] = []
        """Each stored fact that it amends, with the new version, or that it voids."""
        self.added: Counter[str] = Counter()
        self.amended: Counter[str] = Counter()
        self.skipped: Counter[str] = Counter()
        self.problems: list[Problem] = []
        self.conflicts: list[Problem] = []
        self.notices: list[str] = []

    @property
    def retired(self) -> list[Fact]:
        return [old.event for old, _ in self.replaced]

    def books(self) -> Books:
        """The books as they would be with this batch."""
        return Books(self.snapshot.plus(self.entries))

    def add(self, kind: type[Fact], drafts: Iterable[Draft]) -> None:
        """Add facts whose keys are not in force."""
        entries: list[Entry[Any]] = [
            Entry(position, *draft) for position, draft in enumerate(drafts, self._next_position)
        ]
        self.added[kind.table.name] += len(entries)
        self.facts.setdefault(kind, []).extend(entries)
        self.entries += entries

    def amend(self, old: Entry[Any], draft: Draft) -> None:
        table = draft.fact.table
        # The key keeps the spelling that other facts and past answers know it by.
        key = {column: getattr(old.event, column) for column in table.key}
        fact = replace(draft.fact, **key)  # type: ignore[type-var]
        entry = Entry(self._next_position, fact, draft.source, draft.row, old.position)
        self.facts.setdefault(table.kind, []).append(entry)
        self.entries.append(entry)
        self.replaced.append((old, fact))
        self.added[table.name] += 0
        self.amended[table.name] += 1

    def void(self, entry: Entry[Any]) -> None:
        voiding = FactVoided(table=entry.event.table.name, identity=entry.event.identity)
        self.entries.append(Entry(self._next_position, voiding, replaces=entry.position))
        self.replaced.append((entry, None))

    def source_of(self, at: Draft | Entry[Any]) -> Source | None:
        """The file of a draft, of one of this batch's entries, or of a stored one."""
        if at.source is None:
            return None
        batch = self.snapshot.batch_of(at.position) if isinstance(at, Entry) else None
        return (batch.opening.sources if batch else self.sources)[at.source]

    def place_of(self, at: Draft | Entry[Any]) -> str:
        """Where a stored fact or a draft is, to follow "is at"."""
        if isinstance(at, Entry):
            return phrase("position {position}", position=at.position)
        if (source := self.source_of(at)) is None:
            return phrase("another row of this batch")
        file = " ".join(filter(None, [source.file, source.sheet]))
        return phrase("{file}, row {row}", file=file, row=at.row or "-")

    def problem(
        self, at: Draft | Entry[Any], message: str, column: str | None = None, suggestion: str | None = None
    ) -> Problem:
        fact = at.fact if isinstance(at, Draft) else at.event
        source = self.source_of(at)
        # A fact given in code has no file, so its table and key say which it is.
        file = source.file if source else f"{fact.table.name} {key_of(fact)}"
        value = text_of(fact, column) if column else None
        # Marked as a column of ours, for the service to replace with the sheet's own heading.
        column = column and field_text(fact.table.name, column, column)
        return Problem(message, file, source.sheet if source else None, at.row, column, value, suggestion)

    @property
    def _next_position(self) -> int:
        return self.snapshot.position + 2 + len(self.entries)
