"""The factor by which each formula moves its amount, for the tariff year in which the result is in force."""

from decimal import Decimal
from functools import partial

from ledger.facts import IndexFormulaAdopted, IndexWeighted
from ledger.facts.terms import Currency
from ledger.phrases import phrase
from ledger.values import Month
from projections.indexation.formulas import (
    BY_FORMULA,
    BY_TERM,
    SEPARATOR,
    adopted,
    base_months,
    is_at_base_prices,
    term_key,
    terms,
    window,
)
from projections.indexation.series import mean
from projections.kernel import RATIO, Books, Reading, figure, total
from projections.kernel.currency import converted
from projections.kernel.money import rounded

AVAILABLE_MONTHS = Reading(
    "available months",
    "The texts take the last months available. Where one is not published, an earlier one takes its place, "
    "and the result is provisional until the month is imported or the index value is stated.",
)
BASE_YEAR = Reading(
    "base year", "An amount stays at its base until an adjustment can read a month later than the base."
)

_figure = partial(
    figure,
    period="year",
    unit=RATIO,
    article="Decreto 228/007, Paramétrica de ajuste; Decreto 277/015, Anexo III; URSEA, VADE BT, §5",
)


def _kept(formula: IndexFormulaAdopted, value: Decimal) -> Decimal:
    return value if formula.decimals is None else rounded(value, formula.decimals)


@_figure(
    "INDEX_VALUE",
    keys=BY_TERM,
    title="A series' value for the year's adjustment",
    formula="the mean of the last months available, up to the formula's last month of the year before",
)
def index_value(books: Books, year: int, key: str) -> Decimal:
    name, _, series = key.partition(SEPARATOR)
    formula = adopted(books, year, name)
    taken, missing = window(books, formula, year, series)
    if len(taken) < formula.months:
        books.lack(
            phrase(
                "{series} has no value for {months}; the indices table takes them, and the index-links "
                "table continues a series that has ended.",
                series=series,
                months=", ".join(missing),
            )
        )
    for month in missing:
        books.rely_on(AVAILABLE_MONTHS)
        books.provisional("indices", month)
        books.note(phrase("{series} has no value for {month}.", series=series, month=month))
    return _kept(formula, mean(books, series, taken))


@_figure(
    "INDEX_BASE",
    keys=BY_TERM,
    title="A series' base value",
    formula="as printed; else the series' mean over the base period",
)
def index_base(books: Books, year: int, key: str) -> Decimal:
    name, _, series = key.partition(SEPARATOR)
    formula = adopted(books, year, name)
    if term := books.fact(IndexWeighted, formula.year, name, series):
        printed = term.base_value
    else:
        printed = formula.exchange_base
    return printed or _kept(formula, mean(books, series, base_months(formula)))


@_figure(
    "INDEX_FACTOR",
    keys=BY_FORMULA,
    title="What a formula multiplies its base by",
    formula="Σ weight · INDEX_VALUE / INDEX_BASE, times TC / TC0 for a series in dollars",
)
def index_factor(books: Books, year: int, name: str) -> Decimal:
    formula = adopted(books, year, name)
    if is_at_base_prices(formula, year):
        books.rely_on(BASE_YEAR)
        books.note(
            phrase("One: {year} is still at the prices of {base}.", year=year, base=formula.base_period)
        )
        return Decimal(1)
    weighted = [books.cite(term) for term in terms(books, formula)]
    if (whole := total(term.weight for term in weighted)) != 1:
        books.lack(
            phrase(
                "The weights of {name} sum to {total}, not 1; the index-weights table takes them.",
                name=name,
                total=whole,
            )
        )

    def growth(series: str) -> Decimal:
        key = term_key(name, series)
        return index_value(books, year, key) / index_base(books, year, key)

    return total(
        term.weight * growth(term.series) * (growth(formula.exchange_series) if term.in_dollars else 1)
        for term in weighted
    )


@_figure(
    "INDEXED",
    keys=BY_FORMULA,
    title="A formula's amount at the year's prices",
    formula="base_amount · INDEX_FACTOR",
    unit="UYU",
)
def indexed(books: Books, year: int, name: str) -> Decimal:
    return base_amount(books, year, name) * index_factor(books, year, name)


def base_amount(books: Books, year: int, name: str) -> Decimal:
    amount = adopted(books, year, name).base_amount
    if amount is None:
        books.lack(phrase("{name} has no base_amount in the index-formulas table.", name=name))
    return amount


def set_for(books: Books, year: int, amount: Decimal, currency: Currency) -> Decimal:
    """An amount in the currency of a tariff year. It is set before the year begins, so at December's rate."""
    opened = books.facts.years.get(year)
    if opened is None or opened.currency == currency:
        return amount
    return converted(books, amount, currency, opened.currency, Month.of(year - 1, 12))
