"""The stamp toll on injections, and CORRINY, its correction."""

from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import RATIO, Books, Reading, figure, given, total
from projections.kernel.corrections import Correction, carried_into
from projections.transmission.brought_forward import last_corriny
from projections.transmission.charges.divisors import PER_MWH
from projections.transmission.invoicing import reported_invoices
from projections.transmission.requirement import cpeajeloct, mpeajeloct
from projections.transmission.scope import is_for_transmission
from projections.transmission.terms import STAMP
from projections.transmission.time_factors import (
    correction_factor,
    correction_growth,
    f2mes,
    f3mes,
    return_factor,
    return_growth,
)

CORRINY_RATE = Reading(
    "corriny_rate",
    "Anexo II names no rate. CORRINY earns the corrections rate, or with corriny_rate=return the rate "
    "of return.",
)
CORRINY_TARGET = Reading(
    "corriny_target",
    "Anexo II sets MPEAJELOCT alone as the monthly target, which would hand back the CORRINY that PUI "
    "collects. The target includes it, to keep present value, unless corriny_target=printed.",
)

_ARTICLE = "Decreto 228/007, Anexo II"
_figure = partial(figure, article=_ARTICLE, regimes=STAMP)

ea = given(
    "EA",
    "year",
    subject="transmission",
    title="Energy expected to be injected",
    unit="MWh",
    article=_ARTICLE,
    regimes=STAMP,
)


def _earns_return(books: Books, year: int) -> bool:
    books.rely_on(CORRINY_RATE)
    return books.regime(year) in STAMP and books.year(year).corriny_rate == "return"


def _growth(books: Books, year: int) -> Decimal:
    return return_growth(books, year) if _earns_return(books, year) else correction_growth(books, year)


@_figure(
    "PUI",
    "year",
    title="The price of injecting a MWh",
    formula="(CPEAJELOCT + LAST_CORRINY) / EA",
    unit=PER_MWH,
)
def pui(books: Books, year: int) -> Decimal:
    return (cpeajeloct(books, year) + last_corriny(books, year)) / ea(books, year)


@_figure("INYE", "month", title="Injection billing expected", formula="MPEAJELOCT + LAST_CORRINY / f3mes")
def inye(books: Books, month: Month) -> Decimal:
    year = month.year
    books.rely_on(CORRINY_TARGET)
    if books.year(year).corriny_target == "printed":
        return mpeajeloct(books, year)
    instalments = f2mes if _earns_return(books, year) else f3mes
    return mpeajeloct(books, year) + last_corriny(books, year) / instalments(books, year)


@_figure("INYR", "month", title="Injection billing, real", formula="Σ invoices of injection")
def inyr(books: Books, month: Month) -> Decimal:
    return reported_invoices(books, month, ["injection"], phrase("injection invoices"))


@_figure("CINY", "month", title="The month's injection billing shortfall", formula="INYE − INYR")
def ciny(books: Books, month: Month) -> Decimal:
    return inye(books, month) - inyr(books, month)


@_figure(
    "CORRINY_FACTOR",
    "month",
    title="Growth to the year's end at CORRINY's rate",
    formula="p3^(12−m), or p1^(12−m) if corriny_rate=return",
    unit=RATIO,
    listed=False,
)
def corriny_factor(books: Books, month: Month) -> Decimal:
    return (
        return_factor(books, month) if _earns_return(books, month.year) else correction_factor(books, month)
    )


@_figure(
    "CINY_AT_YEAR_END",
    "month",
    title="The injection shortfall with its interest",
    formula="CINY · CORRINY_FACTOR",
    listed=False,
)
def ciny_at_year_end(books: Books, month: Month) -> Decimal:
    return ciny(books, month) * corriny_factor(books, month)


def _formula(books: Books, year: int) -> str:
    if _earns_return(books, year):
        return phrase("Σ CINY · p1^(12−m), over the months reported")
    return phrase("Σ CINY · p3^(12−m), over the months reported")


@_figure(
    "CORRINY",
    "year",
    title="Correction for injection billing",
    formula="Σ CINY · p3^(12−m), or p1^(12−m) if corriny_rate=return, over the months reported",
    formula_by_year=_formula,
    when=is_for_transmission,
)
def corriny(books: Books, year: int) -> Decimal:
    return total(books.reported(ciny_at_year_end, months_of(year))) + carried_into(books, corriny, year)


CORRECTION = Correction(
    figure=corriny,
    payer=phrase("the generators"),
    brought_forward=last_corriny,
    expected=inye,
    actual=inyr,
    difference=ciny,
    interest=corriny_factor,
    at_year_end=ciny_at_year_end,
    growth=_growth,
)
