"""What a subscriber is owed for the energy that rationing kept from it, and how its bills pay that."""

from decimal import Decimal
from functools import partial
from operator import attrgetter

from ledger.facts import CustomerBilled, FigureStated, RationingDecreed
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.customers.bills import billed
from projections.distribution.terms import PESOS, article, same
from projections.kernel import ZERO, Books, Keys, Reading, cents, figure, step, total

KWH_PER_MWH = 1000

STEPS = Reading(
    "rationing_steps",
    "The text does not say how a subscriber's lost energy falls into the rationing steps. Each step takes "
    "the slice of its normal consumption from that step's start to the next one's.",
)


def _rationed(books: Books, month: Month) -> list[str]:
    if not books.facts.where(RationingDecreed, month=month):
        return []
    return [row.customer for row in books.facts.where(CustomerBilled, month=month)]


def _credits_begin(books: Books, customer: str) -> Month | None:
    """The first month in which a customer was rationed, or has a compensation or a credit stated."""
    decreed = {row.month for row in books.facts.where(RationingDecreed)}
    months = [month for month in decreed if books.facts.get(CustomerBilled, month, customer)]
    for name in ("RATIONING_COMPENSATION", "RATIONING_CREDIT"):
        rows = books.facts.where(FigureStated, figure=name)
        months += [row.period for row in rows if isinstance(row.period, Month) and same(row.key, customer)]
    return min(months, default=None)


def _credited(books: Books, month: Month) -> list[str]:
    customers = (row.customer for row in books.facts.where(CustomerBilled, month=month))
    return [each for each in customers if (first := _credits_begin(books, each)) and first <= month]


RATIONED = Keys("customer billed in a month of rationing", _rationed)
CREDITED = Keys("customer billed since a month of rationing", _credited)

_figure = partial(figure, period="month", article=article("58"))


@_figure(
    "NORMAL_KWH",
    keys=RATIONED,
    title="A subscriber's normal consumption",
    formula="the mean consumption of the same month a year earlier, the month before it and the month after",
    unit="kWh",
)
def normal_kwh(books: Books, month: Month, customer: str) -> Decimal:
    return total(billed(books, month.plus(-ago), customer, "consumed_kwh") for ago in (13, 12, 11)) / 3


@_figure(
    "UNSERVED_KWH",
    keys=RATIONED,
    title="Energy not supplied",
    formula="max(0, NORMAL_KWH − consumed_kwh)",
    unit="kWh",
)
def unserved_kwh(books: Books, month: Month, customer: str) -> Decimal:
    return max(ZERO, normal_kwh(books, month, customer) - billed(books, month, customer, "consumed_kwh"))


@_figure(
    "RATIONING_COMPENSATION",
    keys=RATIONED,
    title="Compensation for the energy not supplied",
    formula="Σ over the steps: the part of UNSERVED_KWH in the step · its cost of unserved energy",
    unit=PESOS,
)
def compensation(books: Books, month: Month, customer: str) -> Decimal:
    steps = sorted(books.rows(RationingDecreed, month=month), key=attrgetter("starts_at"), reverse=True)
    if not steps:
        books.note(phrase("Zero: no rationing was decreed for {month}.", month=month))
        return ZERO
    if steps[-1].starts_at:
        books.lack(phrase("{month} has no step that starts at 0; the rationing table takes it.", month=month))
    if len(steps) > 1:
        books.rely_on(STEPS)
    left, owed = unserved_kwh(books, month, customer), ZERO
    for each in steps:
        below = min(left, each.starts_at * normal_kwh(books, month, customer)) if each.starts_at else ZERO
        owed += (left - below) * each.unserved_uyu_mwh / KWH_PER_MWH
        left = below
    return cents(owed)


@step
def _owed(books: Books, month: Month, customer: str) -> Decimal:
    first = _credits_begin(books, customer)
    left_over = credit(books, month.plus(-1), customer) if first and first < month else ZERO
    return left_over + compensation(books, month, customer)


@_figure(
    "RATIONING_DISCOUNT",
    keys=CREDITED,
    title="Discount on the month's bill",
    formula="min(billed_uyu, last month's RATIONING_CREDIT + RATIONING_COMPENSATION)",
    unit=PESOS,
)
def discount(books: Books, month: Month, customer: str) -> Decimal:
    owed = _owed(books, month, customer)
    return min(owed, billed(books, month, customer, "billed_uyu")) if owed else ZERO


@_figure(
    "RATIONING_CREDIT",
    keys=CREDITED,
    title="Compensation left for later bills",
    formula="last month's RATIONING_CREDIT + RATIONING_COMPENSATION − RATIONING_DISCOUNT",
    unit=PESOS,
    adds_up=False,
)
def credit(books: Books, month: Month, customer: str) -> Decimal:
    return _owed(books, month, customer) - discount(books, month, customer)
