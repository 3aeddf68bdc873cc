"""Why demand billing fell short: four causes that add up to CORRFAC."""

from decimal import Decimal
from functools import partial

from ledger.facts import PowerContracted
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, figure, total
from projections.transmission.corrdem import corrfac, facdeme
from projections.transmission.terms import ALL

_cause = partial(figure, period="month", article="Decreto 228/007, Anexo I, §3.4", regimes=ALL, listed=False)


def _owed(books: Books, month: Month, concept: str) -> Decimal:
    """What is due from each agent or, where that cannot be computed, what it was invoiced."""
    # A month that is not reported has no shortfall, and so no causes.
    corrfac(books, month)
    if books.facts.latest(PowerContracted, month) is None:
        books.lack(phrase("No contract is in force in {month}; the contracts table takes them.", month=month))
    bill = books.regulation.bills[concept]
    assert bill.due and bill.difference
    known = books.keys(bill.difference, month)
    unknown = [agent for agent in books.keys(bill.invoiced, month) if agent not in known]
    return total(bill.due(books, month, agent) for agent in known) + total(
        bill.invoiced(books, month, agent) for agent in unknown
    )


@_cause("CORRFAC_CONTRACTS", title="Contracted power against the divisors", formula="FACDEME − Σ DUE_POWER")
def from_contracts(books: Books, month: Month) -> Decimal:
    return facdeme(books, month) - _owed(books, month, "power")


@_cause("CORRFAC_EXPORTS", title="Exports", formula="− Σ DUE_EXPORT")
def from_exports(books: Books, month: Month) -> Decimal:
    return -_owed(books, month, "export")


@_cause("CORRFAC_EXCESS", title="Excess power", formula="− Σ DUE_EXCESS_POWER; in 2007, the excess invoiced")
def from_excess(books: Books, month: Month) -> Decimal:
    return -_owed(books, month, "excess-power")


@_cause(
    "CORRFAC_BILLING", title="Billing differences", formula="due − invoiced, which is the rest of CORRFAC"
)
def from_billing(books: Books, month: Month) -> Decimal:
    others = total(cause(books, month) for cause in (from_contracts, from_exports, from_excess))
    return total([corrfac(books, month), others.copy_negate()])


CAUSES = (from_contracts, from_exports, from_excess, from_billing)
