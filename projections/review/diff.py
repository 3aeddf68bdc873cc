"""The figures of a year that changed between two points, and the events behind each."""

from collections.abc import Collection, Iterator
from heapq import nsmallest
from typing import TypeAlias

from ledger.facts import Fact, TariffYearOpened
from ledger.immutable import immutable
from ledger.values import AnyPeriod, year_of
from projections.kernel import Books, Outcome, Ref
from projections.kernel.listing import listed_refs
from projections.kernel.years import require_opened
from projections.review.events import LoggedEvent, all_logged
from projections.review.history import State, state

MAX_EVENTS = 50
"""How many of the events behind one change are named."""

_Part: TypeAlias = Ref | frozenset[Outcome]
"""A figure, or the steps that one took. A step that every generator shares is then followed once."""


@immutable(kw_only=True)
class Change:
    """`events` are the positions of the first events behind the change."""

    figure: str
    period: AnyPeriod
    key: str | None
    unit: str
    old: State | None
    new: State | None
    events: tuple[int, ...]
    more_events: bool


@immutable(kw_only=True)
class Diff:
    year: int
    from_position: int
    position: int
    changes: tuple[Change, ...]
    events: tuple[LoggedEvent, ...]


def diff(before: Books, after: Books, year: int) -> Diff:
    causes, changes = Causes(before, after), []
    refs = dict.fromkeys([*listed_refs(after, year), *listed_refs(before, year)])
    if not any(state(books, ref) for ref in refs for books in (before, after)):
        require_opened(after, year)
    for ref in refs:
        old, new = state(before, ref), state(after, ref)
        if old != new:
            events = causes.of(ref)
            changes.append(
                Change(
                    figure=ref.figure.name,
                    period=ref.period,
                    key=ref.key,
                    unit=(after if new else before).unit(ref.figure, ref.period),
                    old=old,
                    new=new,
                    events=tuple(events[:MAX_EVENTS]),
                    more_events=len(events) > MAX_EVENTS,
                )
            )
    entries = after.snapshot.entries({position for change in changes for position in change.events})
    return Diff(
        year=year,
        from_position=before.snapshot.position,
        position=after.snapshot.position,
        changes=tuple(changes),
        events=all_logged(after.snapshot, entries),
    )


class Causes:
    """Follows a change down through the figures that also changed, to the events between the two points."""

    def __init__(self, before: Books, after: Books) -> None:
        self._sides = (before, after)
        self._since, self._latest = before.snapshot.position, after.snapshot
        self._found: dict[_Part, list[int]] = {}
        self._replacements: dict[type[Fact], dict[int | None, int]] = {}

    def of(self, root: Ref) -> list[int]:
        # A stack of its own, since a change can come down through any number of years.
        stack: list[_Part] = [root]
        entered, year = set(stack), year_of(root.period)
        while stack:
            top = stack[-1]
            outcomes = (
                self._outcomes(top, through_seal=year_of(top.period) == year) if isinstance(top, Ref) else top
            )
            parts = self._changed_parts(outcomes, year)
            if waiting := [part for part in parts if part not in self._found and part not in entered]:
                entered.add(top)
                stack += waiting
                continue
            positions = {*self._events(outcomes), *(at for part in parts for at in self._found.get(part, ()))}
            if not positions and isinstance(top, Ref):
                positions = set(self._terms(top))
            self._found[stack.pop()] = nsmallest(MAX_EVENTS + 1, positions)
        return self._found[root]

    def _outcomes(self, ref: Ref, *, through_seal: bool) -> list[Outcome]:
        outcomes = [books.outcome(ref) for books in self._sides]
        return [*outcomes, *(books.unsealed(ref) for books in self._sides if through_seal)]

    def _changed_parts(self, outcomes: Collection[Outcome], year: int) -> list[_Part]:
        def mark(books: Books, ref: Ref) -> object:
            if year_of(ref.period) == year and (now := state(books, ref)):
                return now
            outcome = books.outcome(ref)
            return outcome.needs or (outcome.value, outcome.status)

        before, after = self._sides
        reads = [read for outcome in outcomes for read in outcome.reads]
        refs, steps = (
            dict.fromkeys(read.ref for read in reads),
            frozenset(read for read in reads if not read.ref),
        )
        changed = [ref for ref in refs if ref and mark(before, ref) != mark(after, ref)]
        return [*changed, steps] if steps else [*changed]

    def _events(self, steps: Collection[Outcome]) -> Iterator[int]:
        positions = []
        for entry in (entry for step in steps for entry in step.facts.values()):
            positions += [entry.position, self._replacement(type(entry.event), entry.position)]
        for group in {group.group for step in steps for group in step.invoices}:
            for movement in self._latest.invoice_movements(group):
                positions += [*movement.added, *movement.retired.values()]
        return (position for position in positions if position > self._since)

    def _replacement(self, kind: type[Fact], position: int) -> int:
        if kind not in self._replacements:
            self._replacements[kind] = {
                entry.replaces: entry.position for entry in self._latest.history(kind)
            }
        return self._replacements[kind].get(position, 0)

    def _terms(self, ref: Ref) -> list[int]:
        """Formulas do not cite a year's regime and currency, so what nothing else explains is due to them."""
        entries = (entry for entry in self._latest.history(TariffYearOpened) if entry.position > self._since)
        year = str(year_of(ref.period))
        return [entry.position for entry in entries if getattr(entry.event, "identity", None) == year]
