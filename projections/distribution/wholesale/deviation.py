"""What a month's purchases really cost, against what the prices in force passed on to tariffs."""

from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.terms import PER_KW, PER_MWH, article
from projections.distribution.wholesale.balance import dep, last_dep
from projections.distribution.wholesale.costs import LOST_TERMS, bought, energy_cost, per, power_price
from projections.distribution.wholesale.prices import pee_in_force, pep_in_force
from projections.distribution.wholesale.semesters import BUYING_NODE, buys
from projections.kernel import Books, figure, total
from projections.kernel.corrections import Correction

_figure = partial(figure, period="month", keys=BUYING_NODE, article=article("55"), when=buys)


@_figure("CRADME_REAL", keys=None, title="Dispatch fee paid for a month", formula="")
def cradme_real(books: Books, month: Month) -> Decimal:
    message = phrase("{figure} is not stated; the figures table takes it.", figure=f"CRADME_REAL[{month}]")
    books.unreported("figures", month, message)


@_figure(
    "POWER_BOUGHT",
    title="Firm power really bought",
    formula="Σ kw_months of the real purchases",
    unit="kW",
    listed=False,
)
def power_bought(books: Books, month: Month, node: str) -> Decimal:
    return total(row.kw_months for row in bought(books, month, "real", node))


@_figure(
    "ENERGY_BOUGHT",
    title="Energy really bought",
    formula="Σ energy_mwh of the real purchases",
    unit="MWh",
    listed=False,
)
def energy_bought(books: Books, month: Month, node: str) -> Decimal:
    return total(row.energy_mwh for row in bought(books, month, "real", node))


@_figure(
    "PEPR", title="Real equivalent price of power", formula="pPs + cT + CSAP / POWER_BOUGHT", unit=PER_KW
)
def pepr(books: Books, month: Month, node: str) -> Decimal:
    return power_price(books, month, "real", node, power_bought(books, month, node))


@_figure(
    "PEER",
    title="Real equivalent price of energy",
    formula="(Σ E·pE + Σ P·(pP − pPs) − cT·Σ P·τ + CSAE) / ENERGY_BOUGHT + CRADME_REAL / Σ ENERGY_BOUGHT",
    unit=PER_MWH,
    readings=[LOST_TERMS],
)
def peer(books: Books, month: Month, node: str) -> Decimal:
    own = per(energy_cost(books, month, "real", node), energy_bought(books, month, node))
    everywhere = total(energy_bought(books, month, each) for each in books.keys(energy_bought, month))
    return own + per(cradme_real(books, month), everywhere)


@_figure(
    "COST_PASSED_ON",
    title="Wholesale cost passed on to tariffs",
    formula="POWER_BOUGHT · PEP_IN_FORCE + ENERGY_BOUGHT · PEE_IN_FORCE",
)
def cost_passed_on(books: Books, month: Month, node: str) -> Decimal:
    power = power_bought(books, month, node) * pep_in_force(books, month, node)
    return power + energy_bought(books, month, node) * pee_in_force(books, month, node)


@_figure(
    "COST_REAL", title="Real recognised wholesale cost", formula="POWER_BOUGHT · PEPR + ENERGY_BOUGHT · PEER"
)
def cost_real(books: Books, month: Month, node: str) -> Decimal:
    power = power_bought(books, month, node) * pepr(books, month, node)
    return power + energy_bought(books, month, node) * peer(books, month, node)


@_figure(
    "DEP_POWER",
    title="The part of a month's deviation that is due to power",
    formula="POWER_BOUGHT · (PEPR − PEP_IN_FORCE)",
)
def dep_power(books: Books, month: Month, node: str) -> Decimal:
    return power_bought(books, month, node) * (pepr(books, month, node) - pep_in_force(books, month, node))


@_figure(
    "DEP_ENERGY",
    title="The part of a month's deviation that is due to energy",
    formula="ENERGY_BOUGHT · (PEER − PEE_IN_FORCE)",
)
def dep_energy(books: Books, month: Month, node: str) -> Decimal:
    return energy_bought(books, month, node) * (peer(books, month, node) - pee_in_force(books, month, node))


@_figure(
    "DEP_MONTH",
    title="The month's deviation of power and energy",
    formula="COST_REAL − COST_PASSED_ON",
    lists_total=True,
)
def dep_month(books: Books, month: Month, node: str) -> Decimal:
    return cost_real(books, month, node) - cost_passed_on(books, month, node)


CORRECTION = Correction(
    figure=dep,
    payer=phrase("the distributor's customers"),
    payee=phrase("the distributor"),
    expected=cost_passed_on,
    actual=cost_real,
    difference=dep_month,
    brought_forward=last_dep,
    opening=last_dep,
)
