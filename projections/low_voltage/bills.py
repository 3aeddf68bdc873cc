"""A free client's bill."""

from decimal import Decimal

from ledger.facts import FreeClientContracted
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, cents, figure, total
from projections.low_voltage.charges import contracted_charge, fixed_charge
from projections.low_voltage.losses import losses_charge
from projections.low_voltage.terms import STUDY
from projections.transmission.bills.contracts import metered
from projections.transmission.bills.reconciliation import declare_bill
from projections.transmission.terms import ALL, by_agent

KWH_PER_MWH = 1000


def powers(contract: FreeClientContracted) -> dict[str, Decimal]:
    return {"peak": contract.peak_kw, "shoulder": contract.shoulder_kw, "valley": contract.valley_kw}


def _free_clients(books: Books, month: Month) -> list[str]:
    latest = {row.agent: row for row in books.facts.where(FreeClientContracted) if row.month <= month}
    return sorted(agent for agent, contract in latest.items() if any(powers(contract).values()))


@figure(
    "DUE_LOW_VOLTAGE",
    "month",
    by_agent("agent with a contract in the free-clients table", _free_clients),
    title="Due from a low-voltage free client",
    formula="CF_BT + Σ CPC_BT · the band's contracted kW + CE_BT · kWh withdrawn",
    article=f"{STUDY}, §3.1",
    regimes=ALL,
)
def due_low_voltage(books: Books, month: Month, agent: str) -> Decimal:
    year, contract = month.year, books.in_force(FreeClientContracted, month, agent=agent)
    if contract is None:
        books.lack(
            phrase(
                "{agent} has no contract in {month}; the free-clients table takes it.",
                agent=agent,
                month=month,
            )
        )
    return cents(
        fixed_charge(books, year)
        + total(contracted_charge(books, year, band) * kw for band, kw in powers(contract).items())
        + losses_charge(books, year) * metered(books, month, agent, "withdrawn_mwh") * KWH_PER_MWH
    )


BILL = declare_bill("low-voltage", due_low_voltage, of_the_distributor=True)
