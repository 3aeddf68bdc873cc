"""Contracts in force and meter readings, as the bills read them."""

from collections.abc import Callable
from decimal import Decimal
from typing import Literal, TypeAlias

from ledger.facts import MeterRead, PowerContracted
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Keys
from projections.transmission.terms import by_agent

Power: TypeAlias = Literal["peak_kw", "shoulder_kw", "max_kw"]
Measure: TypeAlias = Literal[
    "peak_demand_kw", "shoulder_demand_kw", "valley_demand_kw", "withdrawn_mwh", "injected_mwh"
]


def is_subtransmission(contract: PowerContracted) -> bool:
    return contract.use == "demand" and contract.kv < 150


def powers_used(contract: PowerContracted) -> tuple[Power, ...]:
    """The powers that a contract's bill needs, lowest first."""
    if contract.use == "occasional-export":
        return ()
    if contract.use == "station":
        return ("peak_kw",)
    if contract.kv == 500:
        return ("max_kw",)
    return ("peak_kw", "max_kw") if contract.kv == 150 else ("peak_kw", "shoulder_kw", "max_kw")


def by_contract(kind: str, billed: Callable[[PowerContracted], bool]) -> Keys:
    """The agents whose contract in force is billed in this way."""

    def present(books: Books, month: Month) -> list[str]:
        latest = {row.agent: row for row in books.facts.where(PowerContracted) if row.month <= month}
        return sorted(agent for agent, contract in latest.items() if billed(contract))

    return by_agent(kind, present)


def contract_of(
    books: Books, month: Month, agent: str, billed: Callable[[PowerContracted], bool]
) -> PowerContracted:
    contract = books.in_force(PowerContracted, month, agent=agent)
    if contract is None or not billed(contract):
        books.lack(
            phrase(
                "{agent} has no such contract in {month}; the contracts table takes it.",
                agent=agent,
                month=month,
            )
        )
    return contract


def contracted(books: Books, contract: PowerContracted, power: Power) -> Decimal:
    kw: Decimal | None = getattr(contract, power)
    if kw is None:
        books.lack(
            phrase("{agent} has no {column} in the contracts table.", agent=contract.agent, column=power)
        )
    return kw


def metered(books: Books, month: Month, agent: str, measure: Measure) -> Decimal:
    reading = books.fact(MeterRead, month, agent)
    value: Decimal | None = getattr(reading, measure, None)
    if reading is None or value is None:
        books.unreported(
            "meters",
            month,
            phrase(
                "{agent} has no {column} for {month}; the meters table takes it.",
                agent=agent,
                column=measure,
                month=month,
            ),
        )
    if reading.missing_intervals:
        books.note(
            phrase("The reading lacks {count} of the month's intervals.", count=reading.missing_intervals)
        )
    return value
