"""How a permanence guarantee is given back: in cash, in energy, in network service, or by its release."""

from decimal import Decimal
from functools import partial

from ledger.facts import GuaranteeLodged
from ledger.values import Month
from projections.distribution.customers.guarantees import ENDING_A_YEAR, guarantee_named, kept, year_ends
from projections.distribution.terms import PESOS, article
from projections.indexation import series
from projections.kernel import ZERO, Books, Keys, Reading, cents, figure
from projections.kernel.annuity import frc

CONSUMER_PRICES = "IPC"

INDEX_LAG = Reading(
    "guarantee_index",
    "The month's lag applies at both ends: the IPC of the month before payment, over that of the month "
    "before the guarantee was lodged.",
)
IN_KIND = Reading(
    "guarantee_in_kind",
    "A year's instalment in kind is given as twelve equal discounts in the year after. The limit of five "
    "years bounds the years that earn one.",
)

_figure = partial(figure, period="month", article=article("19"))


def _year_repaid(row: GuaranteeLodged, month: Month) -> Month | None:
    """The end of the year whose instalment falls due, whole or in part, in a month."""
    if row.repaid_in in ("cash", "bond"):
        return month if month in year_ends(row) else None
    return next((end for end in year_ends(row) if end < month <= end.plus(12)), None)


def _repaid_in(form: str) -> Keys:
    def due(books: Books, month: Month) -> list[str]:
        rows = books.facts.where(GuaranteeLodged, repaid_in=form)
        return [row.guarantee for row in rows if _year_repaid(row, month)]

    return Keys(f"guarantee with repaid_in={form}, in a month in which it falls due", due, due)


@_figure(
    "GUARANTEE_INSTALMENT",
    keys=ENDING_A_YEAR,
    title="A year's instalment, in pesos of the month in which it was lodged",
    formula="lodged_uyu · frc(capital_rate, term_years); for a bond, lodged_uyu / term_years",
    unit=PESOS,
)
def instalment(books: Books, end: Month, name: str) -> Decimal:
    row = guarantee_named(books, name)
    if row.repaid_in != "bond":
        return row.lodged_uyu * frc(row.capital_rate or ZERO, row.term_years)
    # Rounding what is released to date, rather than each part, makes the parts add up to the bond.
    earlier, part = year_ends(row).index(end), row.lodged_uyu / row.term_years
    return cents(part * (earlier + 1)) - cents(part * earlier)


def _not_kept(books: Books, end: Month, name: str) -> Decimal:
    return instalment(books, end, name) * (1 - kept(books, end, name))


def _prices_before(books: Books, month: Month) -> Decimal:
    return series.mean(books, CONSUMER_PRICES, [month.plus(-1)])


@_figure(
    "GUARANTEE_CASH",
    keys=_repaid_in("cash"),
    title="Cash paid back in the month's last week",
    formula="GUARANTEE_INSTALMENT · (1 − GUARANTEE_KEPT) · IPC / IPC when lodged, each a month behind",
    unit=PESOS,
    readings=[INDEX_LAG],
)
def cash(books: Books, end: Month, name: str) -> Decimal:
    lodged = guarantee_named(books, name).month
    return cents(_not_kept(books, end, name) * _prices_before(books, end) / _prices_before(books, lodged))


@_figure(
    "GUARANTEE_RELEASED",
    keys=_repaid_in("bond"),
    title="The part of a bond that is released",
    formula="GUARANTEE_INSTALMENT · (1 − GUARANTEE_KEPT)",
    unit=PESOS,
)
def released(books: Books, end: Month, name: str) -> Decimal:
    return cents(_not_kept(books, end, name))


def _in_kind(books: Books, month: Month, name: str) -> Decimal:
    row = guarantee_named(books, name)
    end = _year_repaid(row, month)
    return _not_kept(books, end, name) / row.mean_tariff / 12 if end and row.mean_tariff else ZERO


_IN_KIND = "the last year's GUARANTEE_INSTALMENT · (1 − GUARANTEE_KEPT) / mean_tariff / 12"

energy = _figure(
    "GUARANTEE_KWH",
    keys=_repaid_in("energy"),
    title="Energy taken off the month's bill",
    formula=_IN_KIND,
    unit="kWh",
    readings=[IN_KIND],
)(_in_kind)
network = _figure(
    "GUARANTEE_KW",
    keys=_repaid_in("network"),
    title="Network service taken off the month's bill",
    formula=_IN_KIND,
    unit="kW",
    readings=[IN_KIND],
)(_in_kind)
