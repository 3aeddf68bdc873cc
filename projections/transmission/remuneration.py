"""The remuneration recognised to the transmitter, by year and by month."""

from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import RATIO, ZERO, Books, figure, total
from projections.transmission.brought_forward import last_corrdd, last_corrdem
from projections.transmission.items import has_remuneration, monthly, recognised_items
from projections.transmission.terms import ALL, BY_SUBSTAGE, OF_2007
from projections.transmission.time_factors import f1mes, f2mes, p1

_figure = partial(figure, article="Decreto 228/007, Anexo I, §2", regimes=ALL)
_weight = partial(figure, article="Decreto 228/007, Anexo I, §2", regimes=OF_2007, unit=RATIO)


@_figure(
    "RART_AVNR",
    "year",
    BY_SUBSTAGE,
    title="The annuity in the remuneration, item a)",
    formula="Σ avnr · p1^(12−m) / f1mes; in 2015, the mean of the months' avnr",
    listed=False,
)
def annuity(books: Books, year: int, substage: str) -> Decimal:
    avnr = {month.number: recognised_items(books, month, substage).avnr for month in months_of(year)}
    if books.regime(year) == "2015":
        return total(avnr.values()) / 12
    return total(amount * p1(books, year) ** (12 - m) for m, amount in avnr.items()) / f1mes(books, year)


@_figure(
    "RART_MES",
    "year",
    BY_SUBSTAGE,
    title="The costs in the remuneration, items b) to e)",
    formula="Σ (caoym + canon + other + reliability) / 12",
    listed=False,
)
def costs(books: Books, year: int, substage: str) -> Decimal:
    return total(recognised_items(books, month, substage).paid_in_twelfths for month in months_of(year)) / 12


@_figure(
    "RART",
    "year",
    BY_SUBSTAGE,
    title="Annual remuneration recognised",
    formula="RART_AVNR + RART_MES + LAST_CORRDD",
    lists_total=True,
)
def rart(books: Books, year: int, substage: str) -> Decimal:
    if books.stated_refs(rart, year) and not has_remuneration(books, year):
        books.note(phrase("Zero: {name} is stated for other substages, and not for this one.", name="RART"))
        return ZERO
    return annuity(books, year, substage) + costs(books, year, substage) + last_corrdd(books, year, substage)


@_figure("RATA", "year", title="Annual revenue allowed", formula="RART + LAST_CORRDEM")
def rata(books: Books, year: int) -> Decimal:
    return rart(books, year) + last_corrdem(books, year)


@_figure(
    "RECOGNISED",
    "month",
    BY_SUBSTAGE,
    title="The month's instalment as recognised, items g) and h)",
    formula="avnr / f1mes + (caoym + canon + other + reliability) / 12; in 2015, avnr / 12 too",
    listed=False,
)
def recognised(books: Books, month: Month, substage: str) -> Decimal:
    return monthly(books, month.year, recognised_items(books, month, substage))


@_figure("RMRT", "month", title="Monthly remuneration recognised", formula="RECOGNISED + LAST_CORRDD / f2mes")
def rmrt(books: Books, month: Month) -> Decimal:
    return recognised(books, month) + last_corrdd(books, month.year) / f2mes(books, month.year)


@_weight("ALPHA_AVNR", "year", title="The annuity's share of RART", formula="RART_AVNR / RART")
def alpha_avnr(books: Books, year: int) -> Decimal:
    return annuity(books, year) / rart(books, year)


@_weight("ALPHA_MES", "year", title="The costs' share of RART", formula="RART_MES / RART")
def alpha_mes(books: Books, year: int) -> Decimal:
    return costs(books, year) / rart(books, year)


@_weight("ALPHA_CORR", "year", title="The correction's share of RART", formula="LAST_CORRDD / RART")
def alpha_corr(books: Books, year: int) -> Decimal:
    return last_corrdd(books, year) / rart(books, year)


@_weight(
    "MONTHLY_SHARE",
    "year",
    title="What turns an annual amount into a monthly one",
    formula="ALPHA_AVNR / f1mes + ALPHA_MES / 12 + ALPHA_CORR / f2mes",
    listed=False,
)
def monthly_share(books: Books, year: int) -> Decimal:
    return (
        alpha_avnr(books, year) / f1mes(books, year)
        + alpha_mes(books, year) / 12
        + alpha_corr(books, year) / f2mes(books, year)
    )
