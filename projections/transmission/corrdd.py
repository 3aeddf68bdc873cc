"""CORRDD: the correction for what was really in service."""

from decimal import Decimal
from functools import partial

from ledger.facts import PerformanceCorrected
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import ZERO, Books, Reading, figure, total
from projections.kernel.corrections import Correction, carried_into
from projections.transmission.brought_forward import last_corrdd
from projections.transmission.items import actual_items, has_performance, has_remuneration, monthly
from projections.transmission.register import name_assets_off_plan
from projections.transmission.remuneration import recognised
from projections.transmission.scope import is_for_transmission
from projections.transmission.terms import ALL, BY_SUBSTAGE, substages
from projections.transmission.time_factors import return_factor, return_growth

STATED_DEVIATION = Reading(
    "stated deviation",
    "What a stated MDDT or CDD adds to the performance rows is spread over the substages by their recognised "
    "instalments, or equally if the month has none.",
)

_figure = partial(figure, article="Decreto 228/007, Anexo I, §2", regimes=ALL)


@_figure(
    "IN_SERVICE",
    "month",
    BY_SUBSTAGE,
    title="The month's instalment for what was in service",
    formula="as RECOGNISED, with the performance row's amounts where it gives them",
    listed=False,
)
def in_service(books: Books, month: Month, substage: str) -> Decimal:
    return monthly(books, month.year, actual_items(books, month, substage))


@_figure(
    "MDDT", "month", title="Remuneration for what was in service, items j) to l)", formula="Σ IN_SERVICE"
)
def mddt(books: Books, month: Month) -> Decimal:
    if books.is_stated(cdd, month) and not has_performance(books, month):
        return recognised(books, month) + cdd(books, month)
    return in_service(books, month)


@_figure("CDD", "month", title="The month's performance deviation", formula="MDDT − RECOGNISED")
def cdd(books: Books, month: Month) -> Decimal:
    if not has_remuneration(books, month.year) and _reports_no_deviation(books, month):
        return ZERO
    return mddt(books, month) - recognised(books, month)


def _reports_no_deviation(books: Books, month: Month) -> bool:
    rows = books.rows(PerformanceCorrected, month=month)
    blank = all(row == PerformanceCorrected(month=month, substage=row.substage) for row in rows)
    return bool(rows) and blank and not books.is_stated(mddt, month)


@_figure(
    "DEVIATION",
    "month",
    BY_SUBSTAGE,
    title="A substage's part of CDD",
    formula="IN_SERVICE − RECOGNISED",
    listed=False,
)
def deviation(books: Books, month: Month, substage: str) -> Decimal:
    if not has_remuneration(books, month.year):
        if whole := cdd(books, month):
            books.rely_on(STATED_DEVIATION)
        return whole / len(substages(books, month))
    if not books.is_stated(mddt, month) and not books.is_stated(cdd, month):
        return in_service(books, month, substage) - recognised(books, month, substage)
    books.rely_on(STATED_DEVIATION)
    own, unexplained = ZERO, cdd(books, month)
    if has_performance(books, month):
        own = in_service(books, month, substage) - recognised(books, month, substage)
        unexplained -= in_service(books, month) - recognised(books, month)
    if whole := recognised(books, month):
        return own + unexplained * recognised(books, month, substage) / whole
    return own + unexplained / len(substages(books, month))


@_figure(
    "CDD_AT_YEAR_END",
    "month",
    BY_SUBSTAGE,
    title="The deviation with its interest",
    formula="DEVIATION · p1^(12−m)",
    listed=False,
)
def cdd_at_year_end(books: Books, month: Month, substage: str) -> Decimal:
    return deviation(books, month, substage) * return_factor(books, month)


@_figure(
    "CORRDD",
    "year",
    BY_SUBSTAGE,
    title="Correction for the assets really in service",
    formula="Σ DEVIATION · p1^(12−m), over the months reported",
    when=is_for_transmission,
    lists_total=True,
)
def corrdd(books: Books, year: int, substage: str) -> Decimal:
    months, carried = months_of(year), carried_into(books, corrdd, year, substage)
    left_out = books.stated_refs(corrdd, year) and not books.is_stated(corrdd, year, substage)
    if left_out and all(books.optional(cdd, month) is None for month in months):
        books.note(phrase("Zero: {name} is stated for other substages, and not for this one.", name="CORRDD"))
        return carried
    name_assets_off_plan(books, year, substage)
    return total(books.reported(cdd_at_year_end, months, substage)) + carried


CORRECTION = Correction(
    figure=corrdd,
    payer=phrase("the network's users"),
    brought_forward=last_corrdd,
    expected=recognised,
    actual=mddt,
    difference=cdd,
    interest=return_factor,
    at_year_end=cdd_at_year_end,
    growth=return_growth,
)
