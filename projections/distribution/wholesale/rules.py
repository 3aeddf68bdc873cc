"""What the wholesale tables refuse: a price that would be ignored, or semesters that overlap."""

from collections.abc import Iterator

from ledger.facts import FigureStated, NodeCosted, WholesalePurchased, YearClosed
from ledger.phrases import nearest, phrase
from ledger.values import Month, months_between
from projections.distribution.terms import same, unknown_key
from projections.distribution.wholesale.prices import pee
from projections.distribution.wholesale.semesters import (
    BUYING_NODE,
    FORECAST_NODE,
    SEMESTER_MONTHS,
    SET_FOR_A_SEMESTER,
    purchases,
    running,
    starts,
)
from projections.kernel import Books
from projections.kernel.rules import Fault, not_negative, rule

_OF_A_WHOLE_SEMESTER = ("CRADME", "DEP_BROUGHT_IN", "PEP_ZONE", "PEE_ZONE")
_PRICES = {"contract": ("power_price", "energy_price"), "spot": ("energy_price",), "distributed": ()}
_QUANTITIES = {"power_price": "kw_months", "energy_price": "energy_mwh"}


@rule(WholesalePurchased)
def purchase_has_its_prices(books: Books, row: WholesalePurchased) -> Iterator[Fault]:
    if row.market != "spot":
        yield from not_negative(row, "kw_months", "energy_mwh", "power_price", "energy_price")
    for price, quantity in _QUANTITIES.items():
        if price not in _PRICES[row.market] and getattr(row, price) is not None:
            yield Fault(
                price,
                phrase(
                    "the regulation sets this price for a {market} purchase; leave it blank",
                    market=row.market,
                ),
            )
        elif price in _PRICES[row.market] and getattr(row, price) is None and getattr(row, quantity):
            yield Fault(price, phrase("needed, as {column} is not zero", column=quantity))
    if row.includes_tolls and row.market != "contract":
        yield Fault("includes_tolls", phrase("only a contract's prices can include the transmission charges"))


def _overlaps(books: Books, start: Month, column: str) -> Iterator[Fault]:
    for other in starts(books):
        if 0 < abs(months_between(other, start)) < SEMESTER_MONTHS:
            message = phrase(
                "this starts a semester in {month}, which overlaps the one that starts in {other}",
                month=start,
                other=other,
            )
            yield Fault(column, message)
            return


@rule(WholesalePurchased, reads=("month", "basis"))
def forecast_starts_a_semester(books: Books, row: WholesalePurchased) -> Iterator[Fault]:
    if row.basis == "forecast":
        yield from _overlaps(books, row.month, "month")


@rule(FigureStated, reads=("figure", "period"))
def stated_price_starts_a_semester(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.figure in SET_FOR_A_SEMESTER and isinstance(row.period, Month):
        yield from _overlaps(books, row.period, "period")


@rule(FigureStated, reads=("figure", "period"))
def semesters_figure_is_stated_at_its_start(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.figure in _OF_A_WHOLE_SEMESTER and isinstance(row.period, Month):
        start = running(books, row.period)
        if start not in (None, row.period):
            message = phrase(
                "{name} is for a whole semester, and is stated in its first month", name=row.figure
            )
            yield Fault("period", message, start)


@rule(WholesalePurchased, NodeCosted, reads=("month",))
def restating_needs_the_prices_charged(books: Books, row: WholesalePurchased | NodeCosted) -> Iterator[Fault]:
    if not books.facts.get(YearClosed, row.month.year):
        return
    for start in starts(books):
        moves = row.month <= start and start.year == row.month.year
        if moves and not all(books.is_stated(pee, start, node) for node in books.keys(pee, start)):
            message = phrase(
                "PEE is not stated for {month}, so it moves with this and hides the restatement of DEP; "
                "state the prices that were charged",
                month=start,
            )
            yield Fault("month", message, notice=True)


@rule(NodeCosted)
def node_costs_go_with_purchases(books: Books, row: NodeCosted) -> Iterator[Fault]:
    yield from not_negative(row, "reference_price", "transmission_charge")
    nodes = [purchase.node for purchase in purchases(books, row.month, row.basis)]
    if not any(same(node, row.node) for node in nodes):
        message = phrase(
            "{node} has no {basis} purchases in {month}, so these costs are not counted yet",
            node=row.node,
            basis=row.basis,
            month=row.month,
        )
        yield Fault("node", message, nearest(row.node, nodes), notice=True)


@rule(FigureStated, reads=("figure", "key"))
def stated_node_has_purchases(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.figure in books.regulation.figures and books.regulation.figures[row.figure].keys in (
        FORECAST_NODE,
        BUYING_NODE,
    ):
        yield from unknown_key(books, row, WholesalePurchased, "node")
