"""Values that stand in place of a formula: stated, sealed, or assumed by a what-if."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Literal, TypeAlias

from ledger.batches import Entry
from ledger.facts import Fact, FigureStated, YearClosed
from ledger.facts.base import identify
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.values import Period
from projections.kernel.outcomes import Outcome, Ref

Override: TypeAlias = tuple[str, Period, str | None, Decimal, Entry[Fact] | None]


class Overrides:
    def __init__(self, origin: Literal["stated", "sealed"], values: Iterable[Override]) -> None:
        self._origin = origin
        self._values: dict[tuple[str, Period], dict[str, Override]] = {}
        self._outcomes: dict[Ref, Outcome] = {}
        for value in values:
            self._values.setdefault(value[:2], {})[identify([value[2]])] = value
        self.names = frozenset(name for name, _ in self._values)

    def keys(self, name: str, period: Period) -> list[str | None]:
        return [value[2] for _, value in sorted(self._values.get((name, period), {}).items())]

    def get(self, ref: Ref) -> Outcome | None:
        values = self._values.get((ref.figure.name, ref.period))
        if not values or not (found := values.get(identify([ref.key]))):
            return None
        if ref not in self._outcomes:
            *_, value, entry = found
            outcome = Outcome(ref, value, self._origin)
            if entry:
                outcome.facts[entry.position] = entry
            else:
                outcome.notes[phrase("Assumed for this what-if.")] = None
            self._outcomes.setdefault(ref, outcome)
        return self._outcomes[ref]


def stated(snapshot: Snapshot) -> Overrides:
    rows = ((entry.event, entry) for entry in snapshot.table(FigureStated).values())
    return Overrides("stated", ((row.figure, row.period, row.key, row.value, entry) for row, entry in rows))


def sealed(snapshot: Snapshot, before: int | None) -> Overrides:
    seals = (
        (seal.figure, seal.period, seal.key, seal.value, entry)
        for entry in snapshot.table(YearClosed).values()
        if before is None or entry.event.year < before
        for seal in entry.event.seals
    )
    return Overrides("sealed", seals)


def assumed(values: Mapping[Ref, Decimal]) -> Overrides:
    return Overrides(
        "stated", ((ref.figure.name, ref.period, ref.key, value, None) for ref, value in values.items())
    )
