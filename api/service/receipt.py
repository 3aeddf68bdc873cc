"""What a write did, or in a dry run would do."""

from dataclasses import dataclass

from ledger.values import AnyPeriod
from projections.corrections import CORRECTIONS, corrections_of
from projections.kernel import Books, Ref
from projections.review.history import State, state


@dataclass(frozen=True, slots=True)
class TableCount:
    table: str
    added: int
    amended: int
    skipped: int


@dataclass(frozen=True, slots=True)
class Effect:
    """How a batch moves one correction."""

    figure: str
    period: AnyPeriod
    unit: str
    old: State | None
    new: State | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Receipt:
    """`effects` is filled for a dry run, an amendment, a voiding, a restatement, a closing and a carry."""

    position: int
    dry_run: bool
    added: int
    amended: int
    skipped: int
    voided: int
    tables: tuple[TableCount, ...]
    restates: tuple[int, ...]
    effects: tuple[Effect, ...]
    notices: tuple[str, ...]


def effects(before: Books, after: Books) -> tuple[Effect, ...]:
    found = []
    for year in sorted({*before.facts.years, *after.facts.years}):
        generated = [*corrections_of(before, year), *corrections_of(after, year)]
        for figure in (each.figure for each in CORRECTIONS.values() if each in generated):
            old, new = (state(books, Ref(figure, year)) for books in (before, after))
            if old != new:
                found.append(Effect(figure.name, year, after.unit(figure, year), old, new))
    return tuple(found)
