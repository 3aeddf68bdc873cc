"""Which closed years a batch would change, by whatever route."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from ledger.facts import (
    AgentRegistered,
    Fact,
    FigureStated,
    PowerContracted,
    RestatementCarried,
    TariffYearOpened,
    YearClosed,
)
from ledger.phrases import phrase
from projections.kernel import Books, Ref
from projections.kernel.corrections import carried, carry_key
from projections.kernel.listing import every_ref
from projections.kernel.rules import Fault, rule


def closed_years(books: Books) -> set[int]:
    return {closed.year for closed in books.facts.where(YearClosed)}


def own_year(fact: Fact) -> int | None:
    """The year that a fact is part of. An index or an agent belongs to none, though it may change any."""
    is_part = fact.table.needs_year or isinstance(fact, (TariffYearOpened, FigureStated))
    return fact.first_year if is_part else None


def changed_years(
    before: Books, after: Books, added: Iterable[Fact], retired: Iterable[Fact]
) -> dict[int, Ref | None]:
    """Each closed year that changes, with a figure that shows it, or None if a fact is dated in it."""
    closed = closed_years(before)
    if not closed:
        return {}
    # A new agent has no facts yet, so it is not worth comparing every closed year for.
    new, old = [fact for fact in added if not isinstance(fact, AgentRegistered)], list(retired)
    ends = _ends_moved(new, old)
    facts = [*new, *old]
    if ends:
        facts = [fact for fact in facts if not (isinstance(fact, PowerContracted) and fact.identity in ends)]
    samples = {(type(fact), fact.first_year): fact for fact in facts}.values()
    changed: dict[int, Ref | None] = {
        year: None for year in map(own_year, samples) if year and year in closed
    }
    earliest = min([*(fact.first_year or 0 for fact in samples), *ends.values()], default=max(closed) + 1)
    for year in sorted(year for year in closed - changed.keys() if year >= earliest):
        was, now = _state(before, year), _state(after, year)
        if moved := next((ref for ref in (*was, *now) if was.get(ref) != now.get(ref)), None):
            changed[year] = moved
    return dict(sorted(changed.items()))


def _ends_moved(added: list[Fact], retired: list[Fact]) -> dict[str, int]:
    """The contracts of which only the end changes, after their own year, with the first year that differs."""
    stored = {fact.identity: fact for fact in retired if isinstance(fact, PowerContracted)}
    found = {}
    for new in (fact for fact in added if isinstance(fact, PowerContracted)) if stored else ():
        if (old := stored.get(new.identity)) and [*new.changed_columns(old)] == ["until"]:
            last = min(filter(None, (old.until, new.until)))
            if (year := last.year + (last.number == 12)) > new.month.year:
                found[new.identity] = year
    return found


def _state(books: Books, year: int) -> dict[Ref, tuple[Decimal, str]]:
    outcomes = {ref: books.unsealed(ref) for ref in every_ref(books, year)}
    return {ref: (outcome.value, outcome.status) for ref, outcome in outcomes.items() if not outcome.needs}


@rule(TariffYearOpened)
def closed_year_keeps_its_terms(books: Books, year: TariffYearOpened) -> Iterator[Fault]:
    closing = books.snapshot.table(YearClosed).get(year.identity)
    if closing is None:
        return
    sealed_under = books.snapshot.at(closing.position).table(TariffYearOpened)[year.identity].event
    for column in sorted({"regime", "currency"}.intersection(year.changed_columns(sealed_under))):
        yield Fault(column, phrase("a closed year keeps it, since a change would alter what its seals mean"))


@rule(RestatementCarried)
def carry_keeps_its_place(books: Books, carry: RestatementCarried) -> Iterator[Fault]:
    """Checked when a year is amended or voided, since a carry that is lost cannot be made again."""
    for transfer in carry.transfers:
        correction = books.regulation.corrections[transfer.to_figure]
        keys = [part.key for part in correction.parts(books, carry.into)]
        is_opened = all(year in books.facts.years for year in range(carry.year, carry.into + 1))
        if not (is_opened and books.applies(correction.figure, carry.into) and transfer.to_key in keys):
            message = phrase(
                "{name} is carried into {year}, which would no longer take it",
                name=carry_key(transfer.to_figure, transfer.to_key),
                year=carry.into,
            )
            yield Fault("into", message)


@rule(FigureStated)
def stated_correction_hides_a_carry(books: Books, row: FigureStated) -> Iterator[Fault]:
    name = carry_key(row.figure, row.key)
    if (
        row.figure in books.regulation.corrections
        and isinstance(row.period, int)
        and name in books.keys(carried, row.period)
    ):
        message = phrase(
            "A restatement is carried into {name} of {year}. The stated value takes its place, so it must "
            "include it.",
            name=name,
            year=row.period,
        )
        yield Fault("figure", message, notice=True)
