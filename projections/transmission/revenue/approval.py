"""What an approval fixes for a year: its unit charges, and the figures that its bills rest on."""

from decimal import Decimal

from ledger.facts import ChargeSet, FigureStated
from ledger.values import Month
from projections.kernel import Books, Figure, Ref, cents
from projections.kernel.listing import refs_in
from projections.transmission.brought_forward import last_corrdd, last_corrdem, last_corriny, last_corrit
from projections.transmission.charges.divisors import has_divisors
from projections.transmission.charges.in_force import continues, is_stale, row_in_force
from projections.transmission.charges.monthly import CHARGES
from projections.transmission.charges.proposed import PROPOSED
from projections.transmission.charges.transmission import cargo_pmax
from projections.transmission.connection import ccg, ccg_base
from projections.transmission.register import INSTALLATION, names_installations
from projections.transmission.remuneration import monthly_share
from projections.transmission.requirement import mpeajeloct

APPROVAL = "approval"
"""The source of the rows that an approval records."""
APPROVAL_OF_AN_ESTIMATE = "approval, from the outlook"

BILLED_FROM: tuple[Figure, ...] = (monthly_share, mpeajeloct, ccg)
TAKEN_IN: tuple[Figure, ...] = (last_corrdd, last_corrdem, last_corrit, last_corriny)

_NEGLIGIBLE = Decimal("1e-8")
"""A charge moves by less than this share of itself when a correction is only rounded to the cent."""


def has_moved(old: Decimal, new: Decimal) -> bool:
    return abs(new - old) > abs(old) * _NEGLIGIBLE


def is_from_an_approval(row: ChargeSet | FigureStated) -> bool:
    return row.source in (APPROVAL, APPROVAL_OF_AN_ESTIMATE)


def approved_rows(books: Books, year: int) -> list[ChargeSet | FigureStated]:
    rows: list[ChargeSet | FigureStated] = [
        *books.facts.where(ChargeSet, first_year=year),
        *books.facts.where(FigureStated, first_year=year),
    ]
    return [row for row in rows if is_from_an_approval(row)]


def is_approved(books: Books, year: int) -> bool:
    return bool(approved_rows(books, year))


def unit_charges(books: Books, year: int) -> list[Figure]:
    return [charge for charge in CHARGES if books.applies(charge, year)]


def fixed_figures(books: Books, year: int) -> list[Ref]:
    """What generators are billed from, and the corrections taken in."""
    figures = (figure for figure in (*BILLED_FROM, *TAKEN_IN) if books.applies(figure, year))
    refs = [ref for figure in figures for ref in refs_in(books, figure, year)]
    return [*refs, *_of_installations(books, year)]


def _of_installations(books: Books, year: int) -> list[Ref]:
    """What divides CCG among the months. An installation that is worth nothing yet is left open."""
    if not (books.applies(ccg, year) and names_installations(books, year)):
        return []
    figures = (ccg_base, books.regulation.figures[INSTALLATION])
    return [ref for figure in figures for ref in refs_in(books, figure, year) if books.optional(*ref)]


def corrdem_in_no_charge(books: Books, year: int) -> Decimal | None:
    """Last year's CORRDEM, where it is taken in by a year whose charges only follow last year's."""
    if not continues(books, year) or has_divisors(books, year) or books.is_stated(cargo_pmax, year):
        return None
    row = row_in_force(books, Month.of(year, 12), cargo_pmax)
    if row and not is_from_an_approval(row):
        return None
    taken = books.optional(last_corrdem, year)
    return cents(taken) if taken and books.optional(cargo_pmax, year) is not None else None


def charge_to_approve(books: Books, year: int, charge: Figure) -> Decimal | None:
    """The year's charge or, where that only stays as it was, last year's as adjusted."""
    if charge.name in PROPOSED and is_stale(books, Ref(charge, year), year):
        proposed = books.optional(PROPOSED[charge.name], year)
        if proposed is not None:
            return proposed
    return books.optional(charge, year)
