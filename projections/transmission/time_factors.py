"""Monthly interest, from a year's two annual rates."""

from decimal import Decimal
from functools import partial

from ledger.values import Month
from projections.kernel import RATIO, Books, figure, total
from projections.transmission.terms import ALL

MONTHS = range(1, 13)

_factor = partial(figure, unit=RATIO, regimes=ALL)


def return_growth(books: Books, year: int) -> Decimal:
    return 1 + books.year(year).return_rate


def correction_growth(books: Books, year: int) -> Decimal:
    return 1 + books.year(year).correction_rate


@_factor(
    "p1",
    "year",
    title="A month's growth at the rate of return",
    formula="(1 + return_rate)^(1/12)",
    article="Decreto 228/007, Anexo I, §2",
)
def p1(books: Books, year: int) -> Decimal:
    return return_growth(books, year) ** (Decimal(1) / 12)


@_factor(
    "p2",
    "year",
    title="A month's discount at the rate of return",
    formula="1 / p1",
    article="Decreto 228/007, Anexo I, §3.2.3.1",
)
def p2(books: Books, year: int) -> Decimal:
    return 1 / p1(books, year)


@_factor(
    "p3",
    "year",
    title="A month's growth at the corrections rate",
    formula="(1 + correction_rate)^(1/12)",
    article="Decreto 228/007, Anexo I, §3.4",
)
def p3(books: Books, year: int) -> Decimal:
    return correction_growth(books, year) ** (Decimal(1) / 12)


@_factor(
    "p4",
    "year",
    title="A month's discount at the corrections rate",
    formula="1 / p3",
    article="Decreto 228/007, Anexo I, §3.4",
)
def p4(books: Books, year: int) -> Decimal:
    return 1 / p3(books, year)


@_factor(
    "f1mes",
    "year",
    title="Year-end value of twelve unit payments, at the rate of return",
    formula="Σ p1^(n−1), n = 1..12",
    article="Decreto 228/007, Anexo I, §3.2.3.1",
)
def f1mes(books: Books, year: int) -> Decimal:
    return total(p1(books, year) ** (n - 1) for n in MONTHS)


@_factor(
    "f2mes",
    "year",
    title="Present value of twelve unit payments, at the rate of return",
    formula="Σ p2^n, n = 1..12",
    article="Decreto 228/007, Anexo I, §3.2.3.1",
)
def f2mes(books: Books, year: int) -> Decimal:
    return total(p2(books, year) ** n for n in MONTHS)


@_factor(
    "f3mes",
    "year",
    title="Present value of twelve unit payments, at the corrections rate",
    formula="Σ p4^n, n = 1..12",
    article="Decreto 228/007, Anexo I, §3.4",
)
def f3mes(books: Books, year: int) -> Decimal:
    return total(p4(books, year) ** n for n in MONTHS)


@_factor(
    "RETURN_FACTOR",
    "month",
    title="Growth to the year's end at the rate of return",
    formula="p1^(12−m)",
    article="Decreto 228/007, Anexo I, §2",
    listed=False,
)
def return_factor(books: Books, month: Month) -> Decimal:
    return p1(books, month.year) ** (12 - month.number)


@_factor(
    "CORRECTION_FACTOR",
    "month",
    title="Growth to the year's end at the corrections rate",
    formula="p3^(12−m)",
    article="Decreto 228/007, Anexo I, §3.4",
    listed=False,
)
def correction_factor(books: Books, month: Month) -> Decimal:
    return p3(books, month.year) ** (12 - month.number)
