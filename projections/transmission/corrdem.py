"""CORRDEM: the correction for what demand was really billed."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import Books, Figure, Reading, figure, total
from projections.kernel.corrections import Correction, carried_into
from projections.transmission.brought_forward import last_corrdem
from projections.transmission.charges.divisors import has_divisors, pot1, pot4, pot4p, pot5
from projections.transmission.charges.in_force import charge_in, has_its_own
from projections.transmission.charges.transmission import (
    cargo_dif,
    cargo_pmax,
    cargo_pp,
    cargo_t150,
    peak_at_150,
)
from projections.transmission.invoicing import DEMAND_CONCEPTS, reported_invoices
from projections.transmission.requirement import cs
from projections.transmission.scope import is_for_transmission
from projections.transmission.terms import ALL, MESH
from projections.transmission.time_factors import correction_factor, correction_growth

CONSUMER_CONNECTIONS = Reading(
    "consumers' connections",
    "Consumers' connection charges are negotiated, so they are reconciled against CS[CC] but stay out "
    "of CORRDEM.",
)

_figure = partial(figure, article="Decreto 228/007, Anexo I, §3.4", regimes=ALL)


@_figure(
    "TO_RECOVER",
    "year",
    title="The monthly cost that demand's charges must recover",
    formula="Σ CS over the mesh and T150; in 2015, the mesh alone",
    listed=False,
)
def to_recover(books: Books, year: int) -> Decimal:
    charged = MESH if books.regime(year) == "2015" else (*MESH, "T150")
    return total(cs(books, year, substage) for substage in charged)


@_figure(
    "AT_DIVISORS",
    "year",
    title="What the charges in force bring in each month at the divisor powers",
    formula="CARGO_PMAX · POT1 + CARGO_PP · (POT4P + POT5 · FPP150) + CARGO_DIF · (POT4 − POT4P) + "
    "CARGO_T150 · POT5; in 2015, without FPP150 and the last term",
    listed=False,
)
def at_divisors(books: Books, year: int) -> Decimal:
    return _brought_in(books, year, lambda charge: charge(books, year))


def _brought_in(books: Books, year: int, price: Callable[[Figure], Decimal]) -> Decimal:
    mesh = (
        price(cargo_pmax) * pot1(books, year)
        + price(cargo_pp) * peak_at_150(books, year)
        + price(cargo_dif) * (pot4(books, year) - pot4p(books, year))
    )
    return mesh if books.regime(year) == "2015" else mesh + price(cargo_t150) * pot5(books, year)


def has_own_charges(books: Books, month: Month) -> bool:
    """Whether any charge on demand is not the year's in this month."""
    return any(has_its_own(books, month, each) for each in (cargo_pmax, cargo_pp, cargo_dif, cargo_t150))


def at_divisors_in(books: Books, month: Month) -> Decimal:
    """AT_DIVISORS, at the month's charges."""
    if has_own_charges(books, month):
        return _brought_in(books, month.year, partial(charge_in, books, month))
    return at_divisors(books, month.year)


@_figure(
    "FACDEME",
    "month",
    title="Demand billing expected",
    formula="AT_DIVISORS, or TO_RECOVER in a year with no divisors",
)
def facdeme(books: Books, month: Month) -> Decimal:
    if has_divisors(books, month.year):
        if has_own_charges(books, month):
            books.note(phrase("AT_DIVISORS is worked out at the charges in force in {month}.", month=month))
        return at_divisors_in(books, month)
    if books.optional(to_recover, month.year) is None:
        to_recover(books, month.year)
        books.lack(phrase("Or state FACDEME for each month of {year} in the figures table.", year=month.year))
    return to_recover(books, month.year)


@_figure(
    "FACDEMR", "month", title="Demand billing, real", formula="Σ invoices of power, excess-power and export"
)
def facdemr(books: Books, month: Month) -> Decimal:
    return reported_invoices(books, month, DEMAND_CONCEPTS, phrase("demand invoices"))


@_figure("CORRFAC", "month", title="The month's demand billing shortfall", formula="FACDEME − FACDEMR")
def corrfac(books: Books, month: Month) -> Decimal:
    return facdeme(books, month) - facdemr(books, month)


@_figure(
    "CORRFAC_AT_YEAR_END",
    "month",
    title="The demand shortfall with its interest",
    formula="CORRFAC · p3^(12−m)",
    listed=False,
)
def corrfac_at_year_end(books: Books, month: Month) -> Decimal:
    return corrfac(books, month) * correction_factor(books, month)


@_figure(
    "CORRDEM",
    "year",
    title="Correction for demand billing",
    formula="Σ CORRFAC · p3^(12−m), over the months reported",
    when=is_for_transmission,
    readings=[CONSUMER_CONNECTIONS],
)
def corrdem(books: Books, year: int) -> Decimal:
    return total(books.reported(corrfac_at_year_end, months_of(year))) + carried_into(books, corrdem, year)


CORRECTION = Correction(
    figure=corrdem,
    payer=phrase("the consumers"),
    brought_forward=last_corrdem,
    expected=facdeme,
    actual=facdemr,
    difference=corrfac,
    interest=correction_factor,
    at_year_end=corrfac_at_year_end,
    growth=correction_growth,
)
