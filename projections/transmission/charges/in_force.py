"""The charge in force in each month: that of the charges table, or else the year's."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from ledger.facts import ChargeSet
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Figure, Gap, Ref
from projections.transmission.charges.divisors import is_given

STALE_CHARGES = "charges"
"""The gap of a year that bills at the charges of the year before."""
IN_FORCE = "IN_FORCE_"
"""With a charge's name, that of its monthly figure."""
DERIVED_FROM = {"CARGO_EXP500": "CARGO_PMAX", "CARGO_EXP150": "CARGO_PP"}
"""The charges of occasional exports follow those of power, unless they are given."""


def monthly_figure(books: Books, charge: Figure) -> Figure:
    return books.regulation.figures[IN_FORCE + charge.name]


def row_in_force(books: Books, month: Month, charge: Figure) -> ChargeSet | None:
    return books.facts.latest(ChargeSet, month, first_year=month.year, charge=charge.name)


def followed(books: Books, year: int, charge: Figure) -> Figure | None:
    """The charge of power from which an export charge is derived, unless it is stated for the year."""
    name = DERIVED_FROM.get(charge.name)
    return books.regulation.figures[name] if name and not books.is_stated(charge, year) else None


def has_its_own(books: Books, month: Month, charge: Figure) -> bool:
    """Whether a month has a charge of its own, in place of the year's."""
    if row_in_force(books, month, charge) or books.is_stated(monthly_figure(books, charge), month):
        return True
    base = followed(books, month.year, charge)
    return base is not None and has_its_own(books, month, base)


def ref_in_force(books: Books, month: Month, charge: Figure) -> Ref:
    if has_its_own(books, month, charge):
        return Ref(monthly_figure(books, charge), month)
    return Ref(charge, month.year)


def charge_in(books: Books, month: Month, charge: Figure) -> Decimal:
    """The charge at which a month is billed."""
    return books.read(ref_in_force(books, month, charge))


def is_stale(books: Books, ref: Ref, year: int) -> bool:
    """Whether a charge of `year` is only the one left from the year before."""
    outcome = books.outcome(ref)
    return not outcome.needs and Gap(STALE_CHARGES, str(year)) in outcome.gaps


def continues(books: Books, year: int) -> bool:
    """Whether a year and the one before it are both of regime 2015, and in one currency."""
    this, last = books.facts.years.get(year), books.facts.years.get(year - 1)
    return bool(this and last and this.regime == last.regime == "2015" and this.currency == last.currency)


def last_decembers(books: Books, year: int, charge: Figure) -> Decimal | None:
    """A 2015 charge stays in force until the next one is approved (Decreto 277/015, art. 8)."""
    previous = books.optional(*ref_in_force(books, Month.of(year - 1, 12), charge))
    if previous is not None:
        books.provisional(STALE_CHARGES, year)
        books.note(
            phrase(
                "Neither stated nor computable, so it stays as in {year} (Decreto 277/015, art. 8).",
                year=year - 1,
            )
        )
    return previous


def or_last_years(
    books: Books, charge: Figure, year: int, compute: Callable[[], Decimal], divisors: Sequence[Figure] = ()
) -> Decimal:
    """The computed charge, or else last December's. Half a set of divisors gets no fallback."""
    is_half_a_set = any(books.is_stated(divisor, year) for divisor in divisors) and not all(
        is_given(books, year, divisor) for divisor in divisors
    )
    if continues(books, year) and not is_half_a_set:
        if (computed := books.attempt(compute)) is not None:
            return computed
        if (previous := last_decembers(books, year, charge)) is not None:
            return previous
    return compute()
