"""Each unit charge month by month, in a year in which the charges table changes it."""

from decimal import Decimal

from ledger.values import Month, months_of
from projections.kernel import Books, Figure, figure
from projections.transmission.charges import subtransmission, transmission
from projections.transmission.charges.in_force import (
    IN_FORCE,
    charge_in,
    followed,
    has_its_own,
    row_in_force,
)
from projections.transmission.corriny import pui

CHARGES: tuple[Figure, ...] = (
    transmission.cargo_pmax,
    transmission.cargo_pp,
    transmission.cargo_dif,
    transmission.cargo_t150,
    transmission.cargo_exp500,
    transmission.cargo_exp150,
    subtransmission.cargo_pcp,
    subtransmission.cargo_pcll,
    subtransmission.cargo_pcv,
    subtransmission.cargo_fijo,
    pui,
)
"""The yearly figures that the charges table can replace."""


def _declare(charge: Figure) -> Figure:
    @figure(
        IN_FORCE + charge.name,
        "month",
        title=charge.title,
        formula="the charge's latest row of the year in the charges table, or else the year's charge",
        article="Decreto 228/007, Anexo I, §2; Decreto 277/015, art. 8",
        unit=charge.unit,
        regimes=charge.regimes,
        when=lambda books, year: any(has_its_own(books, month, charge) for month in months_of(year)),
    )
    def in_force(books: Books, month: Month) -> Decimal:
        if row := row_in_force(books, month, charge):
            return books.cite(row).value
        if (base := followed(books, month.year, charge)) and has_its_own(books, month, base):
            return transmission.per_mwh(charge_in(books, month, base))
        return charge(books, month.year)

    return in_force


MONTHLY = {charge.name: _declare(charge) for charge in CHARGES}
