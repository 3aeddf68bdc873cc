"""How one figure moved, batch by batch."""

from collections.abc import Sequence
from datetime import datetime

from ledger.batches import Batch
from ledger.immutable import immutable
from ledger.values import AnyPeriod, Number
from projections.kernel import Books, Ref
from projections.kernel.money import arithmetic, cents, total
from projections.kernel.outcomes import Status


@immutable
class State:
    """A figure at one point. `restated` is there only where today's facts differ from a seal."""

    value: Number
    status: Status
    restated: Number | None = None


@immutable(kw_only=True)
class Move:
    """A batch that moved a figure. `position` is the ledger's just after it."""

    position: int
    batch: int
    recorded_at: datetime
    actor: str
    reason: str | None
    old: State | None
    new: State | None


@immutable(kw_only=True)
class History:
    position: int
    figure: str
    period: AnyPeriod
    key: str | None
    unit: str
    moves: tuple[Move, ...]


@arithmetic()
def state(books: Books, ref: Ref) -> State | None:
    outcome = books.outcome(ref)
    if outcome.needs:
        return None
    restated = None
    if outcome.origin == "sealed":
        parts = [books.unsealed(part.ref) for part in outcome.figures_read() or [outcome] if part.ref]
        if not any(part.needs for part in parts):
            restated = total(cents(part.value) for part in parts)
    return State(outcome.value, outcome.status, None if restated == outcome.value else restated)


def history(books: Books, ref: Ref) -> History:
    return histories(books, [ref])[ref]


def histories(books: Books, refs: Sequence[Ref]) -> dict[Ref, History]:
    """The books go from batch to batch, once for all the figures, so each batch costs only what it moved."""
    moves: dict[Ref, list[Move]] = {ref: [] for ref in refs}
    then = books
    for batch in books.snapshot.batches:
        then = then.over(books.snapshot.at(batch.last))
        for ref, sofar in moves.items():
            old, new = sofar[-1].new if sofar else None, state(then, ref)
            if new != old:
                sofar.append(_move(batch, old, new))
    return {
        ref: History(
            position=books.snapshot.position,
            figure=ref.figure.name,
            period=ref.period,
            key=ref.key,
            unit=books.unit(ref.figure, ref.period),
            moves=tuple(found),
        )
        for ref, found in moves.items()
    }


def _move(batch: Batch, old: State | None, new: State | None) -> Move:
    by = batch.opening
    return Move(
        position=batch.last,
        batch=batch.first,
        recorded_at=by.recorded_at,
        actor=by.actor,
        reason=by.reason,
        old=old,
        new=new,
    )
