"""A sealed figure beside its restatement, line by line, with the events that came between them."""

from collections.abc import Iterable
from decimal import Decimal

from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import AnyPeriod, Number
from projections.kernel import ZERO, Books, Outcome, Ref
from projections.kernel.money import arithmetic, cents, total
from projections.kernel.outcomes import label
from projections.review.diff import MAX_EVENTS, Causes
from projections.review.events import LoggedEvent, all_logged


@immutable
class Sides:
    """A side that did not exist has no value. The difference is restated less sealed."""

    sealed: Number | None
    restated: Number | None
    difference: Number


@immutable(kw_only=True)
class SealedLine:
    """A figure that the sealed one reads. `events` are the positions of the first that changed it."""

    figure: str
    period: AnyPeriod
    key: str | None
    unit: str
    title: str
    values: Sides
    changed: bool
    events: tuple[int, ...]
    more_events: bool

    @property
    def label(self) -> str:
        return label(self.figure, self.period, self.key)


@immutable(kw_only=True)
class SealedLines:
    """`sealed_at` is the ledger's position just after the closing.

    Where the figure is the sum of its lines, `remainder` is what their cents leave of each total: the
    rounding, and on the sealed side whatever a later version of the rules computes differently.
    """

    sealed_at: int
    lines: tuple[SealedLine, ...]
    remainder: Sides | None
    total: Sides
    events: tuple[LoggedEvent, ...]

    @property
    def remainder_name(self) -> str:
        """Rounding leaves less than a cent for each line."""
        left = self.remainder.sealed if self.remainder else None
        is_rounding = abs(left or ZERO) * 100 <= len(self.lines)
        return phrase("Rounding") if is_rounding else phrase("Rounding, and changes in the rules")


@arithmetic()
def is_sum_of(books: Books, outcome: Outcome, parts: Iterable[Outcome]) -> bool:
    """Whether an amount is, to the cent, the sum of the amounts that it reads."""
    parts = list(parts)
    refs = [each.ref for each in (outcome, *parts) if each.ref]
    if not parts or outcome.needs or not refs[0].figure.adds_up:
        return False
    is_one_unit = len({books.unit(ref.figure, ref.period) for ref in refs}) == 1
    return is_one_unit and cents(total(part.value for part in parts)) == cents(outcome.value)


@arithmetic()
def sealed_lines(books: Books, ref: Ref) -> SealedLines | None:
    """None unless the figure is sealed, and today's facts give it or one of its lines another value."""
    seal, today = books.outcome(ref), books.unsealed(ref)
    if seal.origin != "sealed" or today.needs:
        return None
    closing = books.snapshot.batch_of(min(at for each in (seal, *seal.reads) for at in each.facts))
    if closing is None:
        return None
    then = books.over(books.snapshot.at(closing.last))
    if today is seal:
        # A total of seals has none of its own, so its lines are those seals.
        old = _values(seal.figures_read())
        parts = [books.unsealed(part) for part in old]
        if any(part.needs for part in parts):
            return None
        new = {part: cents(value) for part, value in _values(parts).items()}
        restated, adds_up = total(new.values()), True
    else:
        old, new = _values(then.unsealed(ref).figures_read()), _values(today.figures_read())
        restated, adds_up = cents(today.value), is_sum_of(books, today, today.figures_read())
    if old == new and restated == seal.value:
        return None
    causes = Causes(then, books)
    lines = tuple(_line(books, causes, part, old.get(part), new.get(part)) for part in new | old)
    left = (seal.value - total(map(cents, old.values())), restated - total(map(cents, new.values())))
    positions = {*causes.of(ref)[:MAX_EVENTS], *(at for line in lines for at in line.events)}
    return SealedLines(
        sealed_at=closing.last,
        lines=lines,
        remainder=_sides(*left) if adds_up else None,
        total=_sides(seal.value, restated),
        events=all_logged(books.snapshot, books.snapshot.entries(positions)),
    )


def _values(outcomes: Iterable[Outcome]) -> dict[Ref, Decimal]:
    return {each.ref: each.value for each in outcomes if each.ref and not each.needs}


def _sides(sealed: Decimal | None, restated: Decimal | None) -> Sides:
    return Sides(sealed, restated, (restated or ZERO) - (sealed or ZERO))


def _line(books: Books, causes: Causes, ref: Ref, old: Decimal | None, new: Decimal | None) -> SealedLine:
    events = causes.of(ref) if old != new else []
    # Amounts go to the cent, so that each row subtracts as it is shown.
    shown = (cents(side) if side is not None and ref.figure.adds_up else side for side in (old, new))
    return SealedLine(
        figure=ref.figure.name,
        period=ref.period,
        key=ref.key,
        unit=books.unit(ref.figure, ref.period),
        title=ref.figure.title,
        values=_sides(*shown),
        changed=old != new,
        events=tuple(events[:MAX_EVENTS]),
        more_events=len(events) > MAX_EVENTS,
    )
