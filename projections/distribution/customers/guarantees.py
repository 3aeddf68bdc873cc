"""Permanence guarantees: the most that may be asked, and the years in which one may be kept."""

from decimal import Decimal
from functools import partial

from ledger.facts import GuaranteeLodged
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.customers.bills import billed
from projections.distribution.terms import PESOS, article
from projections.kernel import SHARE, ZERO, Books, Keys, Reading, figure

EXEMPT_KW = 50
OF_VADE = Decimal("0.5")
OF_WORKS = Decimal("0.8")
LOW_SHARE = Decimal("0.5")
LOW_MONTHS_TO_KEEP = 4
MAX_TERM_YEARS = 5

KEEPING = Reading(
    "guarantee_kept",
    "The distributor may keep a year's instalment, and is taken to do so. State GUARANTEE_KEPT as 0 where "
    "it waives that.",
)


def guarantee_named(books: Books, name: str) -> GuaranteeLodged:
    row = books.fact(GuaranteeLodged, name)
    if row is None:
        books.lack(phrase("{name} is not lodged; the guarantees table takes it.", name=name))
    return row


def year_ends(row: GuaranteeLodged) -> list[Month]:
    """The last month of each of its years, which run from the planned connection."""
    return [row.planned_connection.plus(12 * year - 1) for year in range(1, row.term_years + 1)]


def _lodged(books: Books, month: Month) -> list[str]:
    return [row.guarantee for row in books.facts.where(GuaranteeLodged, month=month)]


def _ending_a_year(books: Books, month: Month) -> list[str]:
    return [row.guarantee for row in books.facts.where(GuaranteeLodged) if month in year_ends(row)]


LODGED = Keys("guarantee, in the month in which it is lodged", _lodged, _lodged)
ENDING_A_YEAR = Keys("guarantee, in the last month of each of its years", _ending_a_year, _ending_a_year)

_figure = partial(figure, period="month")


@_figure(
    "GUARANTEE_MAX",
    keys=LODGED,
    title="The largest guarantee that may be asked",
    formula="50% · annual_vade · committed_kw + 80% · works_uyu; nothing up to 50 kW",
    article=article("18"),
    unit=PESOS,
)
def guarantee_max(books: Books, month: Month, name: str) -> Decimal:
    row = guarantee_named(books, name)
    if row.committed_kw <= EXEMPT_KW:
        return ZERO
    return OF_VADE * row.annual_vade * row.committed_kw + OF_WORKS * row.works_uyu


@_figure(
    "GUARANTEE_EXCESS",
    keys=LODGED,
    title="What a guarantee has above the limit",
    formula="max(0, lodged_uyu − GUARANTEE_MAX)",
    article=article("18"),
    unit=PESOS,
)
def guarantee_excess(books: Books, month: Month, name: str) -> Decimal:
    return max(ZERO, guarantee_named(books, name).lodged_uyu - guarantee_max(books, month, name))


@_figure(
    "GUARANTEE_LOW_MONTHS",
    keys=ENDING_A_YEAR,
    title="Months of the guarantee's year with little power billed",
    formula="the months with billed_kw under 50% of committed_kw",
    article=article("19"),
    unit="months",
)
def low_months(books: Books, end: Month, name: str) -> Decimal:
    row, low = guarantee_named(books, name), 0
    for month in (end.plus(-ago) for ago in range(12)):
        kw = books.attempt(partial(billed, books, month, row.customer, "billed_kw"))
        if kw is None:
            books.provisional("customer-bills", month)
        elif kw < LOW_SHARE * row.committed_kw:
            low += 1
    return Decimal(low)


@_figure(
    "GUARANTEE_KEPT",
    keys=ENDING_A_YEAR,
    title="The share of the year's instalment that the distributor keeps",
    formula="1 if GUARANTEE_LOW_MONTHS is 4 or more, or else 0",
    article=article("19"),
    unit=SHARE,
)
def kept(books: Books, end: Month, name: str) -> Decimal:
    if low_months(books, end, name) < LOW_MONTHS_TO_KEEP:
        return ZERO
    books.rely_on(KEEPING)
    return Decimal(1)
