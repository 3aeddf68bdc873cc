"""What each of a year's six readings is worth against its alternative."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from ledger.facts.terms import Regime
from ledger.phrases import phrase
from projections.kernel import Books, Figure, Ref, cents, total
from projections.kernel.checks import Found, check
from projections.kernel.listing import refs_in
from projections.transmission.bills.excess import due_excess_power
from projections.transmission.bills.power import due_power
from projections.transmission.corriny import ciny_at_year_end, corriny
from projections.transmission.corrit import corrit
from projections.transmission.remuneration import rata
from projections.transmission.terms import OF_2007, OF_2015, STAMP


class Choice(NamedTuple):
    column: str
    options: tuple[str, str]
    regimes: tuple[Regime, ...]
    moves: Figure
    also: Figure | None = None
    """Another amount due that it moves. The two are then compared bill by bill."""
    about: Figure | None = None
    """What its finding starts from, where another reading moves the same figure."""


CHOICES = (
    Choice("tariff_income_sign", ("printed", "reversed"), OF_2007, corrit),
    Choice("corriny_target", ("make-whole", "printed"), STAMP, corriny),
    Choice("corriny_rate", ("correction", "return"), STAMP, corriny, about=ciny_at_year_end),
    Choice("excess_pricing", ("bracket", "slices"), OF_2015, due_excess_power),
    Choice("carry_corrections", ("no", "yes"), OF_2015, rata),
    Choice("station_billing", ("peak", "as-demand"), OF_2015, due_power, due_excess_power),
)


def _both(choice: Choice, sides: Sequence[Books], year: int) -> list[Decimal | None]:
    """The amount under each reading. A bill that only one of them can compute is left out of both."""
    if choice.also is None:
        return [side.optional(choice.moves, year) for side in sides]
    refs = [ref for figure in (choice.moves, choice.also) for ref in refs_in(sides[0], figure, year)]
    known = [ref for ref in refs if not any(side.outcome(ref).needs for side in sides)]
    return [total(map(side.read, known)) for side in sides]


@check(
    "reading-matters",
    "The other reading of an ambiguous passage would move a figure by this much.",
    kind="reading",
)
def readings_that_matter(books: Books, year: int) -> Iterator[Found]:
    for choice in (choice for choice in CHOICES if books.regime(year) in choice.regimes):
        terms = books.facts.years[year]
        value = getattr(terms, choice.column)
        chosen = choice.options[value] if isinstance(value, bool) else value or choice.options[0]
        other = choice.options[chosen == choice.options[0]]
        # Both sides go without this year's seals, so that the reading alone makes the difference.
        changes: list[dict[str, Any]] = [{choice.column: option} for option in (chosen, other)]
        sides = [books.supposing([replace(terms, **change)], {}) for change in changes]
        ours, theirs = _both(choice, sides, year)
        if ours is not None and theirs is not None and cents(theirs - ours):
            message = phrase(
                "With {column}={other} instead of {chosen}, {name} would be {theirs} instead of {ours}.",
                column=choice.column,
                other=other,
                chosen=chosen,
                name=" + ".join(each.name for each in (choice.moves, choice.also) if each),
                theirs=cents(theirs),
                ours=cents(ours),
            )
            yield Found(message, theirs - ours, Ref(choice.about or choice.moves, year))
