"""What each of a year's five readings is worth against its alternative."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ledger.facts.terms import Regime
from ledger.phrases import phrase
from projections.kernel import Books, Figure, Ref, cents
from projections.kernel.checks import Found, check
from projections.transmission.bills.excess import due_excess_power
from projections.transmission.corriny import corriny
from projections.transmission.corrit import corrit
from projections.transmission.remuneration import rata
from projections.transmission.terms import OF_2007, OF_2015, STAMP


class Choice(NamedTuple):
    column: str
    options: tuple[str, str]
    regimes: tuple[Regime, ...]
    moves: Figure


CHOICES = (
    Choice("tariff_income_sign", ("printed", "reversed"), OF_2007, corrit),
    Choice("corriny_target", ("make-whole", "printed"), STAMP, corriny),
    Choice("corriny_rate", ("correction", "return"), STAMP, corriny),
    Choice("excess_pricing", ("bracket", "slices"), OF_2015, due_excess_power),
    Choice("carry_corrections", ("no", "yes"), OF_2015, rata),
)


@check(
    "reading-matters",
    "The other reading of an ambiguous passage would move a figure by this much.",
    kind="reading",
)
def readings_that_matter(books: Books, year: int) -> Iterator[Found]:
    for choice in (choice for choice in CHOICES if books.regime(year) in choice.regimes):
        terms = books.facts.years[year]
        value = getattr(terms, choice.column)
        chosen = choice.options[value] if isinstance(value, bool) else value
        other = choice.options[chosen == choice.options[0]]
        # Both sides go without this year's seals, so that the reading alone makes the difference.
        changes: list[dict[str, Any]] = [{choice.column: option} for option in (chosen, other)]
        sides = (books.supposing([replace(terms, **change)], {}) for change in changes)
        ours, theirs = (side.optional(choice.moves, year) for side in sides)
        if ours is not None and theirs is not None and cents(theirs - ours):
            message = phrase(
                "With {column}={other} instead of {chosen}, {name} would be {theirs} instead of {ours}.",
                column=choice.column,
                other=other,
                chosen=chosen,
                name=choice.moves.name,
                theirs=cents(theirs),
                ours=cents(ours),
            )
            yield Found(message, theirs - ours, Ref(choice.moves, year))
