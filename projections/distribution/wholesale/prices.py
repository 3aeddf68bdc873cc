"""The equivalent prices of power and energy that a semester passes on to tariffs."""

from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.terms import PER_KW, PER_MWH, any_name, article, stated, weighted_mean
from projections.distribution.wholesale.balance import dep_brought_in
from projections.distribution.wholesale.costs import LOST_TERMS, bought, energy_cost, per, power_price
from projections.distribution.wholesale.semesters import BUYING_NODE, FORECAST_NODE, buys, semester_of
from projections.kernel import Books, Figure, Reading, figure, total
from projections.kernel.currency import into_next_year

AS_CHARGED = Reading(
    "price_as_charged",
    "Where no approved PEP or PEE is stated, the computed one is taken to have been charged. It moves "
    "if its inputs are amended, which a price that was charged does not: state it once it is approved.",
)

_figure = partial(figure, when=buys)

cradme = stated(
    "CRADME",
    "month",
    title="Dispatch fee expected for the semester that starts in this month",
    article=article("53"),
)
sales_kw = stated(
    "NODE_SALES_KW",
    "year",
    any_name("node"),
    title="Power expected to be sold from a node in the year",
    article=article("56"),
    unit="kW",
)
sales_mwh = stated(
    "NODE_SALES_MWH",
    "year",
    any_name("node"),
    title="Energy expected to be sold from a node in the year",
    article=article("56"),
    unit="MWh",
)


@_figure(
    "POWER_FORECAST",
    "month",
    FORECAST_NODE,
    title="Firm power to be bought in the semester",
    formula="Σ kw_months of the forecast purchases",
    article=article("53"),
    unit="kW-month",
    listed=False,
)
def power_forecast(books: Books, start: Month, node: str) -> Decimal:
    return total(row.kw_months for row in bought(books, start, "forecast", node))


@_figure(
    "ENERGY_FORECAST",
    "month",
    FORECAST_NODE,
    title="Energy to be bought in the semester",
    formula="Σ energy_mwh of the forecast purchases",
    article=article("53"),
    unit="MWh",
    listed=False,
)
def energy_forecast(books: Books, start: Month, node: str) -> Decimal:
    return total(row.energy_mwh for row in bought(books, start, "forecast", node))


@_figure(
    "PEP",
    "month",
    FORECAST_NODE,
    title="Equivalent price of power for the semester that starts in this month",
    formula="pPs + cT + CSAP / POWER_FORECAST",
    article=article("54"),
    unit=PER_KW,
)
def pep(books: Books, start: Month, node: str) -> Decimal:
    return power_price(books, start, "forecast", node, power_forecast(books, start, node))


@_figure(
    "PEE",
    "month",
    FORECAST_NODE,
    title="Equivalent price of energy for the semester that starts in this month",
    formula="(Σ E·pE + Σ P·(pP − pPs) − cT·Σ P·τ + CSAE) / ENERGY_FORECAST + (CRADME + DEP_BROUGHT_IN) "
    "/ Σ ENERGY_FORECAST",
    article=article("53-55"),
    unit=PER_MWH,
    readings=[LOST_TERMS],
)
def pee(books: Books, start: Month, node: str) -> Decimal:
    own = per(energy_cost(books, start, "forecast", node), energy_forecast(books, start, node))
    everywhere = total(energy_forecast(books, start, each) for each in books.keys(energy_forecast, start))
    return own + per(cradme(books, start) + dep_brought_in(books, start), everywhere)


def _for_the_zone(books: Books, price: Figure, sales: Figure, start: Month) -> Decimal:
    nodes = list(books.keys(price, start))
    if not nodes:
        books.lack(
            phrase("No semester starts in {month}; the purchases table takes its forecast.", month=start)
        )
    if len(nodes) == 1:
        return price(books, start, nodes[0])
    return weighted_mean((price(books, start, node), sales(books, start.year, node)) for node in nodes)


@_figure(
    "PEP_ZONE",
    "month",
    title="The service zone's single price of power",
    formula="the mean of PEP, weighted by NODE_SALES_KW",
    article=article("56"),
    unit=PER_KW,
)
def pep_zone(books: Books, start: Month) -> Decimal:
    return _for_the_zone(books, pep, sales_kw, start)


@_figure(
    "PEE_ZONE",
    "month",
    title="The service zone's single price of energy",
    formula="the mean of PEE, weighted by NODE_SALES_MWH",
    article=article("56"),
    unit=PER_MWH,
)
def pee_zone(books: Books, start: Month) -> Decimal:
    return _for_the_zone(books, pee, sales_mwh, start)


def _in_force(books: Books, price: Figure, month: Month, node: str) -> Decimal:
    start = semester_of(books, month)
    if not books.is_stated(price, start, node):
        books.rely_on(AS_CHARGED)
    value = price(books, start, node)
    crosses = start.year < month.year and start.year in books.facts.years
    return into_next_year(books, value, start.year) if crosses else value


@_figure(
    "PEP_IN_FORCE",
    "month",
    BUYING_NODE,
    title="Price of power charged in a month",
    formula="the PEP of the month's semester",
    article=article("55"),
    unit=PER_KW,
    listed=False,
)
def pep_in_force(books: Books, month: Month, node: str) -> Decimal:
    return _in_force(books, pep, month, node)


@_figure(
    "PEE_IN_FORCE",
    "month",
    BUYING_NODE,
    title="Price of energy charged in a month",
    formula="the PEE of the month's semester",
    article=article("55"),
    unit=PER_MWH,
    listed=False,
)
def pee_in_force(books: Books, month: Month, node: str) -> Decimal:
    return _in_force(books, pee, month, node)
