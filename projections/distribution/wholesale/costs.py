"""The formulas of art. 54, which serve both for a semester's forecast and for a real month."""

from decimal import Decimal
from typing import NoReturn

from ledger.facts import NodeCosted, WholesalePurchased
from ledger.facts.wholesale import Basis
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.terms import same
from projections.distribution.wholesale.semesters import purchases
from projections.kernel import ZERO, Books, Reading, total

LOST_TERMS = Reading(
    "equivalent_energy_price",
    "The printed PEE has lost terms that arts. 53 to 55 list. The energy ancillary services, the dispatch "
    "fee and last semester's deviation are added to it, the last two shared among nodes by energy.",
)
DISTRIBUTED = Reading(
    "distributed_purchases",
    "Purchases from distributed generation are valued at the equivalent prices in force (art. 41), so they "
    "neither move those prices nor deviate from them.",
)


def _absent(books: Books, table: str, month: Month, basis: Basis, node: str) -> NoReturn:
    message = phrase(
        "{node} has no {basis} row for {month}; the {table} table takes it.",
        node=node,
        basis=basis,
        month=month,
        table=table,
    )
    if basis == "real":
        books.unreported(table, month, message)
    books.lack(message)


def bought(books: Books, month: Month, basis: Basis, node: str) -> list[WholesalePurchased]:
    if books.facts.where(WholesalePurchased, month=month, basis=basis, market="distributed"):
        books.rely_on(DISTRIBUTED)
    rows = [books.cite(row) for row in purchases(books, month, basis) if same(row.node, node)]
    return rows or _absent(books, "purchases", month, basis, node)


def _node_costs(books: Books, month: Month, basis: Basis, node: str) -> NodeCosted:
    return books.fact(NodeCosted, month, basis, node) or _absent(books, "node-costs", month, basis, node)


def per(amount: Decimal, quantity: Decimal) -> Decimal:
    """A cost per unit. A node that was idle, and cost nothing, has a price of zero."""
    return amount / quantity if amount else ZERO


def power_price(books: Books, month: Month, basis: Basis, node: str, kw_months: Decimal) -> Decimal:
    costs = _node_costs(books, month, basis, node)
    return costs.reference_price + costs.transmission_charge + per(costs.power_services, kw_months)


def energy_cost(books: Books, month: Month, basis: Basis, node: str) -> Decimal:
    """All that is paid at a node and that the price of power does not recover."""
    rows, costs = bought(books, month, basis, node), _node_costs(books, month, basis, node)
    energy = total(row.energy_mwh * (row.energy_price or ZERO) for row in rows)
    premiums = total(
        row.kw_months * (row.power_price - costs.reference_price)
        for row in rows
        if row.power_price is not None
    )
    tolls_included = costs.transmission_charge * total(row.kw_months for row in rows if row.includes_tolls)
    return energy + premiums - tolls_included + costs.energy_services
