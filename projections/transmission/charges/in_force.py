"""A 2015 charge stays in force until the next one (Decreto 277/015, art. 8)."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from ledger.phrases import phrase
from projections.kernel import Books, Figure

STALE_CHARGES = "charges"
"""The gap of a year that bills at the charges of the year before."""


def or_last_years(
    books: Books, charge: Figure, year: int, compute: Callable[[], Decimal], divisors: Sequence[Figure] = ()
) -> Decimal:
    """The computed charge, or else last year's. Half a set of divisors is a mistake, and gets no fallback."""
    this, last = books.terms(year), books.facts.years.get(year - 1)
    continues = last and this.regime == last.regime == "2015" and this.currency == last.currency
    if continues and len({books.is_stated(divisor, year) for divisor in divisors}) < 2:
        if (computed := books.attempt(compute)) is not None:
            return computed
        if (previous := books.optional(charge, year - 1)) is not None:
            books.provisional(STALE_CHARGES, year)
            books.note(
                phrase(
                    "Neither stated nor computable, so it stays as in {year} (Decreto 277/015, art. 8).",
                    year=year - 1,
                )
            )
            return previous
    return compute()
