"""A batch in the making: which facts are new, which amend, which are already there, and what is wrong."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ledger.batches import Draft, Entry, FactVoided, Source
from ledger.errors import Problem
from ledger.events import Event
from ledger.facts import TABLES, AgentRegistered, Fact, FigureStated, TariffYearOpened
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.values import plain
from projections.kernel import Books
from projections.stating import respelt_agent, respelt_figure


def as_text(value: object) -> str:
    return "" if value is None else plain(value) if isinstance(value, Decimal) else str(value)


class Proposal:
    def __init__(self, snapshot: Snapshot, sources: Sequence[Source] = ()) -> None:
        self.snapshot = snapshot
        self.before = Books(snapshot)
        """The books without this batch."""
        self.sources = sources
        self.entries: list[Entry[Event]] = []
        self.facts: dict[type[Fact], list[Entry[Any]]] = {}
        """The entries that add or amend a fact, by its kind."""
        self.retired: list[Fact] = []
        """The facts that it amends or voids."""
        self.added: Counter[str] = Counter()
        self.amended: Counter[str] = Counter()
        self.skipped: Counter[str] = Counter()
        self.problems: list[Problem] = []
        self.conflicts: list[Problem] = []

    def books(self) -> Books:
        """The books as they would be with this batch."""
        return Books(self.snapshot.plus(self.entries))

    def add(self, drafts: Iterable[Draft], *, amend: bool = False) -> None:
        tables: defaultdict[type[Fact], list[Draft]] = defaultdict(list)
        for draft in drafts:
            tables[type(draft.fact)].append(draft)
        # Agents come first, since other tables take their spelling; stated figures take keys from any table.
        ranks = {table.kind: rank for rank, table in enumerate(TABLES.values())}
        ranks |= {AgentRegistered: -1, FigureStated: len(ranks)}
        for kind in sorted(tables, key=ranks.__getitem__):
            self._add_table(kind, self._respelt(kind, tables[kind]), amend=amend)

    def void(self, entry: Entry[Fact]) -> None:
        voiding = FactVoided(table=entry.event.table.name, identity=entry.event.identity)
        self.entries.append(Entry(self._next_position, voiding, replaces=entry.position))
        self.retired.append(entry.event)

    def problem(
        self, at: Draft | Entry[Any], message: str, column: str | None = None, suggestion: str | None = None
    ) -> Problem:
        fact = at.fact if isinstance(at, Draft) else at.event
        source = None if at.source is None else self.sources[at.source]
        # A fact given in code has no file, so its table and key say which it is.
        file = source.file if source else f"{fact.table.name} {self.key_of(fact)}"
        value = as_text(getattr(fact, column)) if column else None
        return Problem(message, file, source.sheet if source else None, at.row, column, value, suggestion)

    @staticmethod
    def key_of(fact: Fact) -> str:
        return " ".join(filter(None, map(as_text, fact.table.key_of(fact))))

    @property
    def _next_position(self) -> int:
        return self.snapshot.position + 2 + len(self.entries)

    def _respelt(self, kind: type[Fact], drafts: list[Any]) -> list[Draft]:
        if kind is FigureStated:
            books = self.books()
            return [draft._replace(fact=respelt_figure(books, draft.fact)) for draft in drafts]
        if kind is AgentRegistered or "agent" not in kind.table.columns:
            return drafts
        books = Books(self.snapshot.plus(self.facts.get(AgentRegistered, [])))
        codes = {code: respelt_agent(books, code) for code in {draft.fact.agent for draft in drafts} if code}
        if all(code == registered for code, registered in codes.items()):
            return drafts
        return [
            draft._replace(fact=replace(draft.fact, agent=codes.get(draft.fact.agent))) for draft in drafts
        ]

    def _add_table(self, kind: type[Fact], drafts: list[Draft], *, amend: bool) -> None:
        unique = self._unique(drafts)
        stored, name = self.snapshot.find(kind, unique.keys()), kind.table.name
        entries: list[Entry[Any]] = []
        start = self._next_position
        for identity, draft in unique.items():
            if (old := stored.get(identity)) is None:
                entries.append(Entry(start + len(entries), *draft))
            elif not (changed := self._changed(draft.fact, old.event)):
                self.skipped[name] += 1
            elif amend:
                # The key keeps the spelling that other facts and past answers know it by.
                key = {column: getattr(old.event, column) for column in kind.table.key}
                fact = replace(draft.fact, **key)  # type: ignore[type-var]
                entries.append(Entry(start + len(entries), fact, draft.source, draft.row, old.position))
                self.retired.append(old.event)
                self.amended[name] += 1
            else:
                self.conflicts += [self._conflict(draft, old, column) for column in changed]
        self.added[name] = len(entries) - self.amended[name]
        self.facts[kind] = entries
        self.entries += entries

    def _changed(self, new: Any, old: Any) -> list[str]:
        """A blank currency is the year's, so spelling that one out, as `US$ 5` does, changes nothing."""
        changed: list[str] = new.changed_columns(old)
        if changed == ["currency"] and None in (new.currency, old.currency):
            years = self.snapshot.table(TariffYearOpened).values()
            if (new.first_year, new.currency or old.currency) in {
                (at.event.year, at.event.currency) for at in years
            }:
                return []
        return changed

    def _unique(self, drafts: list[Draft]) -> dict[str, Draft]:
        unique: dict[str, Draft] = {}
        for draft in drafts:
            if (first := unique.setdefault(draft.fact.identity, draft)) is not draft:
                place = self.problem(first, "")
                message = phrase(
                    "the key {key} is twice in this import; it is also in {file}, row {row}",
                    key=self.key_of(draft.fact),
                    file=" ".join(filter(None, [place.file, place.sheet])),
                    row=place.row or "-",
                )
                self.problems.append(self.problem(draft, message))
        return unique

    def _conflict(self, draft: Draft, old: Entry[Fact], column: str) -> Problem:
        message = phrase(
            "{key} is recorded at position {position} with {old}; to change it, use --amend with --reason",
            key=self.key_of(old.event),
            position=old.position,
            old=as_text(getattr(old.event, column)) or phrase("a blank"),
        )
        return self.problem(draft, message, column)
