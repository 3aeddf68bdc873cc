"""The charges to propose for a 2015 year with no divisors: last year's, adjusted as the remuneration was."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import RATIO, Books, Figure, Reading, figure, total
from projections.transmission.charges import subtransmission, transmission
from projections.transmission.charges.divisors import OF_SUBTRANSMISSION, OF_TRANSMISSION
from projections.transmission.charges.in_force import continues, is_stale, ref_in_force
from projections.transmission.remuneration import rart
from projections.transmission.terms import MESH, OF_2015

ADJUSTMENT = Reading(
    "yearly adjustment",
    "Anexos II and III adjust the charges as the remuneration is adjusted. Those of transmission follow "
    "the mesh's RART, and those of subtransmission the RART of T150 and L63.",
)

_figure = partial(figure, period="year", article="Decreto 277/015, Anexos II and III", regimes=OF_2015)


def _growth(books: Books, year: int, substages: Sequence[str]) -> Decimal:
    if not continues(books, year):
        books.lack(phrase("{year} does not follow a year of regime 2015 in the same currency.", year=year))
    books.rely_on(ADJUSTMENT)
    now, before = (total(rart(books, each, substage) for substage in substages) for each in (year, year - 1))
    return now / before


@_figure(
    "ADJUSTMENT_TRANSMISSION",
    title="Growth of the transmission remuneration in a year",
    formula="Σ mesh RART / the same in the year before",
    unit=RATIO,
    listed=False,
)
def transmission_adjustment(books: Books, year: int) -> Decimal:
    return _growth(books, year, MESH)


@_figure(
    "ADJUSTMENT_SUBTRANSMISSION",
    title="Growth of the subtransmission remuneration in a year",
    formula="(RART[T150] + RART[L63]) / the same in the year before",
    unit=RATIO,
    listed=False,
)
def subtransmission_adjustment(books: Books, year: int) -> Decimal:
    return _growth(books, year, ("T150", "L63"))


def _declare(charge: Figure, adjustment: Figure, divisors: Sequence[Figure]) -> Figure:
    def is_needed(books: Books, year: int) -> bool:
        return continues(books, year) and not any(books.is_stated(each, year) for each in (charge, *divisors))

    @_figure(
        f"PROPOSED_{charge.name}",
        title=phrase("The {name} to propose, in a year with no divisors", name=charge.name),
        formula="last December's charge · the growth of the remuneration",
        unit=charge.unit,
        when=is_needed,
    )
    def proposed(books: Books, year: int) -> Decimal:
        growth, last = adjustment(books, year), ref_in_force(books, Month.of(year - 1, 12), charge)
        # A year that was never approved billed at an older charge, and its own adjustment is still due.
        unapproved = books.optional(proposed, year - 1) if is_stale(books, last, year - 1) else None
        return growth * (books.read(last) if unapproved is None else unapproved)

    return proposed


PROPOSED = {
    charge.name: _declare(charge, transmission_adjustment, OF_TRANSMISSION)
    for charge in (
        transmission.cargo_pmax,
        transmission.cargo_pp,
        transmission.cargo_dif,
        transmission.cargo_exp500,
        transmission.cargo_exp150,
    )
} | {
    charge.name: _declare(charge, subtransmission_adjustment, OF_SUBTRANSMISSION)
    for charge in (subtransmission.cargo_pcp, subtransmission.cargo_pcll, subtransmission.cargo_pcv)
}
"""By the charge's name. CARGO_FIJO is not here: it follows an index of its own."""
