"""A figure's tree of formulas, articles and values, down to events and file rows."""

from dataclasses import replace
from itertools import islice

from ledger.batches import Entry
from ledger.events import Event
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import AnyPeriod, Number, year_of
from projections.kernel import Books, Outcome, Reading, Ref
from projections.kernel.gaps import described
from projections.kernel.listing import FigureValue
from projections.kernel.money import arithmetic, cents, rounded, total
from projections.kernel.outcomes import Status, label
from projections.review.events import LoggedEvent, logged_with
from projections.review.sealed_lines import SealedLines, is_sum_of, sealed_lines


@immutable(kw_only=True)
class Node:
    """A figure and what it read. A `folded` one is opened elsewhere, or by explaining it in turn.

    Where its parts add up, `total` is their sum to the cent, which under a seal is the restated amount.
    `rounding` is what that total has over the sum of the parts' own cents.
    """

    figure: str
    period: AnyPeriod
    key: str | None
    value: Number
    unit: str
    status: Status
    title: str
    formula: str
    article: str
    notes: tuple[str, ...] = ()
    parts: tuple["Node", ...] = ()
    events: tuple[LoggedEvent, ...] = ()
    more_events: int = 0
    folded: bool = False
    total: Number | None = None
    rounding: Number | None = None

    @property
    def label(self) -> str:
        return label(self.figure, self.period, self.key)

    @property
    def cell(self) -> FigureValue:
        return FigureValue(self.figure, self.period, self.key, self.value, self.unit, self.status)


@immutable(kw_only=True)
class Explanation:
    position: int
    tree: Node
    readings: tuple[Reading, ...]
    provisional: tuple[str, ...]
    restatement: SealedLines | None = None
    """For a sealed figure that later facts have changed, the two side by side."""


def explain(books: Books, ref: Ref, *, depth: int | None = None, events: int | None = 3) -> Explanation:
    """Open each figure of the year once, down to `depth`, with at most `events` events under each."""
    outcome = books.outcome(ref).or_raise()
    tree = _Explainer(books, year_of(ref.period), events).node(outcome, depth)
    basis = books.unsealed(ref)
    return Explanation(
        position=books.snapshot.position,
        tree=tree,
        readings=tuple(sorted(outcome.readings | basis.readings, key=lambda reading: reading.name)),
        provisional=described(outcome.gaps),
        restatement=sealed_lines(books, ref),
    )


class _Explainer:
    def __init__(self, books: Books, year: int, limit: int | None) -> None:
        self._books, self._year, self._limit = books, year, limit
        self._opened: set[Outcome] = set()

    @arithmetic()
    def node(self, outcome: Outcome, depth: int | None) -> Node:
        assert outcome.ref
        figure, period, key = ref = outcome.ref
        node = Node(
            figure=figure.name,
            period=period,
            key=key,
            value=outcome.value,
            unit=self._books.unit(figure, period),
            status=outcome.status,
            title=figure.title,
            formula=_formula(self._books, ref),
            article=figure.article,
        )
        of_another_year = year_of(period) != self._year and bool(outcome.reads)
        if outcome in self._opened or of_another_year or depth == 0:
            return replace(node, folded=True)
        self._opened.add(outcome)
        notes, behind = self._behind(outcome, ref)
        steps = [step for each in behind for step in each.unfolded()]
        parts = [part for each in behind for part in each.figures_read()]
        # What comes straight from facts goes first, or a long calculation would bury its rows.
        calculated = {part.ref.figure for part in parts if part.ref and part.figures_read()}
        parts.sort(key=lambda part: part.ref is not None and part.ref.figure in calculated)
        events, more = self._events(steps)
        if parts[1:] and is_sum_of(self._books, behind[-1], parts):
            whole = cents(behind[-1].value)
            node = replace(node, total=whole, rounding=whole - total(cents(part.value) for part in parts))
        return replace(
            node,
            notes=tuple(dict.fromkeys([*notes, *(note for step in steps for note in step.notes)])),
            parts=tuple(self.node(part, depth and depth - 1) for part in parts),
            events=events,
            more_events=more,
        )

    def _behind(self, outcome: Outcome, ref: Ref) -> tuple[list[str], list[Outcome]]:
        """A seal opens onto today's calculation, and a stated value tells what its formula gives."""
        today = self._books.unsealed(ref)
        if today is not outcome:
            if today.needs:
                return [phrase("Sealed. Today it can no longer be computed.")], [outcome]
            notes: list[str] = []
            if (restated := rounded(today.value, 2)) != outcome.value:
                notes.append(phrase("Sealed. Today's facts give {value}.", value=restated))
            return notes, [outcome, today] if year_of(ref.period) == self._year else [outcome]
        if (
            outcome.origin == "stated"
            and not (computed := self._books.computed(ref)).needs
            and computed.reads
        ):
            return [phrase("Stated. Its formula gives {value}.", value=rounded(computed.value, 6))], [outcome]
        return [], [outcome]

    def _events(self, steps: list[Outcome]) -> tuple[tuple[LoggedEvent, ...], int]:
        snapshot = self._books.snapshot
        facts = {position: entry for step in steps for position, entry in step.facts.items()}
        groups = [group for step in steps for group in step.invoices]
        count = len(facts) + sum(group.lines for group in groups)
        shown: list[Entry[Event]] = list(islice(facts.values(), self._limit))
        for group in groups:
            room = None if self._limit is None else self._limit - len(shown)
            if room != 0:
                shown += snapshot.entries(snapshot.invoice_positions(group.group)[:room])
        return tuple(logged_with(snapshot, entry, None) for entry in shown), count - len(shown)


def _formula(books: Books, ref: Ref) -> str:
    if ref.figure.period == "month" and isinstance(ref.period, int):
        return phrase("Σ of its months")
    if ref.figure.keys and ref.key is None:
        return phrase("Σ of its parts")
    return ref.figure.formula_in(books, year_of(ref.period))
