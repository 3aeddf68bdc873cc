"""CORRIT: the correction for the tariff income that node prices brought in."""

from decimal import Decimal
from functools import partial

from ledger.facts import TariffIncomeRecorded
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import ZERO, Books, Reading, figure, total
from projections.kernel.corrections import Correction, carried_into
from projections.transmission.brought_forward import last_corrit
from projections.transmission.scope import is_for_transmission
from projections.transmission.terms import OF_2007

TARIFF_INCOME_SIGN = Reading(
    "tariff_income_sign",
    "The text adds real minus expected tariff income to the next year's tolls, so a surplus is earned twice. "
    "tariff_income_sign=reversed subtracts it. Neither earns interest.",
)

_figure = partial(figure, article="Decreto 228/007, Anexo I, §3.2", regimes=OF_2007, when=is_for_transmission)


@_figure("IT_EXPECTED", "year", title="Tariff income expected in the year", formula="as stated, or else zero")
def it_expected(books: Books, year: int) -> Decimal:
    books.note(phrase("Zero: no tariff income is stated as expected."))
    return ZERO


@_figure(
    "IT_MONTH", "month", title="Tariff income expected in a month", formula="IT_EXPECTED / 12", listed=False
)
def it_month(books: Books, month: Month) -> Decimal:
    return it_expected(books, month.year) / 12


@_figure(
    "IT_REAL", "month", title="Real tariff income", formula="the month's tariff income row", listed=False
)
def it_real(books: Books, month: Month) -> Decimal:
    if row := books.fact(TariffIncomeRecorded, month):
        return row.tariff_income
    if it_expected(books, month.year):
        books.unreported(
            "tariff-income",
            month,
            phrase("{month} is not reported; the tariff-income table takes it.", month=month),
        )
    books.note(phrase("Zero: none is recorded, and none was expected."))
    return ZERO


@_figure(
    "CIT",
    "month",
    title="The month's tariff income deviation",
    formula="IT_REAL − IT_MONTH, negated if tariff_income_sign=reversed",
    listed=False,
)
def cit(books: Books, month: Month) -> Decimal:
    surplus = it_real(books, month) - it_month(books, month)
    if surplus:
        books.rely_on(TARIFF_INCOME_SIGN)
    return -surplus if books.year(month.year).tariff_income_sign == "reversed" else surplus


@_figure("CORRIT", "year", title="Correction for tariff income", formula="Σ CIT, over the months reported")
def corrit(books: Books, year: int) -> Decimal:
    return total(books.reported(cit, months_of(year))) + carried_into(books, corrit, year)


CORRECTION = Correction(
    figure=corrit,
    payer=phrase("the network's users"),
    brought_forward=last_corrit,
    expected=it_month,
    actual=it_real,
    difference=cit,
)
