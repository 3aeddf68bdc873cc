"""One invoice is one fact: finds the lines of a batch that it, or the ledger, has under another number."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from operator import attrgetter
from typing import Any

from ledger.batches import Draft, Entry
from ledger.facts import TollInvoiced
from ledger.facts.income import UNNUMBERED
from ledger.facts.numbers import (
    has_kind,
    is_note,
    is_unnumbered,
    normalised,
    number_of,
    repeated,
    without_series,
)
from ledger.snapshot import Snapshot
from ledger.values import MAX_CODE_LENGTH, Month
from projections.admission.pairing import Line, Match, Pairing, grouped, month_key
from projections.admission.proposal import Proposal
from projections.admission.versions import Versions

MAX_COMPARED = 20_000
"""How many stored invoice lines an import reads, whatever they turn out to be."""
SAMPLED_GROUPS = 500


def with_keys(kind: Any, drafts: list[Any]) -> list[Draft]:
    """A row with no number gets its month and its agent for one."""
    column = kind.table.key[0]
    if UNNUMBERED not in map(attrgetter(f"fact.{column}"), drafts):
        return drafts

    def keyed(fact: Any) -> Any:
        parts = (UNNUMBERED, fact.month, getattr(fact, "income", None), fact.agent)
        return replace(fact, **{column: " ".join(filter(None, parts))[:MAX_CODE_LENGTH]})

    return [
        row._replace(fact=keyed(row.fact)) if number_of(row.fact) == UNNUMBERED else row for row in drafts
    ]


class Rows:
    """Drafts or stored entries of one table. Few have a twin, so they become lines only when one may."""

    def __init__(self, proposal: Proposal, rows: Iterable[Any]) -> None:
        self._proposal = proposal
        self.rows = list(rows)
        are_drafts = self.rows and isinstance(self.rows[0], Draft)
        self.facts = list(map(attrgetter("fact" if are_drafts else "event"), self.rows))
        written = attrgetter(self.facts[0].table.key[0]) if self.facts else number_of
        self.numbers = normalised(list(map(written, self.facts)))
        self.stems = list(map(without_series, self.numbers))
        self.has_unnumbered = UNNUMBERED in "".join(self.numbers)

    def stems_shared_with(self, other: "Rows") -> set[str]:
        """Where one side has a number of the other's, whole or shortened. Two series alone share none."""
        ours, theirs = set(self.numbers), set(other.numbers)
        shared = (ours & theirs) | ours.intersection(other.stems) | theirs.intersection(self.stems)
        notes = {number for number in chain(ours, theirs) if has_kind(number)}
        return set(map(without_series, shared | notes))

    def lines(self, stems: Collection[str] | None = None) -> list[Line]:
        """Those whose number, without its series, is one of these. By default, all."""
        return [
            Line(self.rows[index], self.facts[index], self.numbers[index], self._source(index))
            for index, stem in enumerate(self.stems)
            if stems is None or stem in stems
        ]

    def _source(self, index: int) -> Any:
        return self._proposal.source_of(self.rows[index])


def stored_near(proposal: Proposal, kind: Any, given: Rows) -> Collection[Entry[Any]]:
    """The stored lines that some rows may be another spelling of.

    In a large ledger they are those of the rows' months and agents. If even those are many, a sample of
    them says whether they are worth reading.
    """
    snapshot = proposal.snapshot
    totals = [total for year in proposal.before.facts.years for total in snapshot.invoice_totals(year)]
    if kind is not TollInvoiced or sum(total.lines for total in totals) <= MAX_COMPARED:
        return snapshot.table(kind).values()
    months = set(map(attrgetter("month", "agent"), given.facts))
    near = [total for total in totals if (total.month, total.agent) in months]
    if sum(total.lines for total in near) > MAX_COMPARED and not given.has_unnumbered:
        spread = (
            snapshot.invoice_positions(total.group) for total in near[:: len(near) // SAMPLED_GROUPS + 1]
        )
        sample = Rows(proposal, snapshot.entries({at[end] for at in spread for end in (0, -1)}))
        if not (sample.has_unnumbered or given.stems_shared_with(sample)):
            return ()
    return snapshot.entries(chain.from_iterable(snapshot.invoice_positions(total.group) for total in near))


def repeated_within(rows: Rows, recorded: Collection[int], versions: Versions) -> Iterator[Match]:
    """The rows that are an earlier row of the batch again. Those whose `id` is `recorded` come first."""
    twice = repeated(rows.stems)
    lines = rows.lines(None if rows.has_unnumbered else twice) if twice or rows.has_unnumbered else []
    lines.sort(key=lambda line: id(line.at) not in recorded)
    dropped: set[Line] = set()
    for alike in grouped(lines, attrgetter("stem")).values():
        kept, *others = _copies(alike) if alike[1:] else [alike]
        for copy in others:
            pairing = Pairing([line for line in copy if id(line.at) not in recorded], kept, versions)
            pairing.by_number(stored=False)
            # In one file, a blank line and a line 1 of other amounts are two lines.
            matches = [match for match in pairing.matches if match.agrees or not _is_one_copy(match)]
            dropped.update(line for match in matches for line in match.new)
            kept += (line for line in copy if line not in dropped)
            yield from matches
    for alike in grouped(set(lines) - dropped, month_key).values() if rows.has_unnumbered else ():
        alike.sort(key=lambda line: (id(line.at) in recorded, line.at.source or 0, line.at.row or 0))
        sides = grouped(alike, lambda line: is_unnumbered(line.fact))
        if len(sides) == 2:
            new, old = sorted((sides[True], sides[False]), key=lambda side: id(side[-1].at) in recorded)
            pairing = Pairing(new, old, versions)
            pairing.by_month()
            yield from pairing.matches


def _spelling(line: Line) -> tuple[object, ...]:
    return line.at.source, number_of(line.fact).casefold()


def _copies(lines: Sequence[Line]) -> Iterable[list[Line]]:
    """One file's lines of an invoice are one copy of it, but a blank line beside a line 1 may be another."""
    firsts = {_spelling(line) for line in lines if line.line == "1"}
    return grouped(
        lines, lambda line: (_spelling(line), not line.line and _spelling(line) in firsts)
    ).values()


def _is_one_copy(match: Match) -> bool:
    return _spelling(match.new[0]) == _spelling(match.old[0])


def already_stored(new: Rows, old: Rows, same_file: Collection[int], versions: Versions) -> list[Match]:
    """The rows that the ledger has. `same_file` are the positions of what came from their files before."""
    if not old.rows:
        return []
    is_broad = new.has_unnumbered or old.has_unnumbered or same_file
    stems = None if is_broad else new.stems_shared_with(old)
    if stems == set():
        return []
    pairing = Pairing(new.lines(stems), old.lines(stems), versions)
    pairing.by_number(stored=True)
    pairing.by_month()
    return pairing.matches


def invoice_months(snapshot: Snapshot) -> Callable[[str], Month | None]:
    """Looks up the month of a stored invoice by any spelling of its number, if it has only one."""

    @cache
    def index() -> dict[str, set[Month]]:
        facts = [entry.event for entry in snapshot.table(TollInvoiced).values()]
        months = defaultdict(set)
        for fact, number in zip(facts, normalised([fact.invoice for fact in facts]), strict=True):
            # A credit with no prefix may be a note that has its invoice's number.
            if fact.amount >= 0 or is_note(number):
                months[number].add(fact.month)
        return months

    def month_of(number: str) -> Month | None:
        months = index().get(normalised([number])[0], set())
        return min(months) if len(months) == 1 else None

    return month_of
