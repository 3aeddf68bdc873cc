"""Contracts in force and meter readings, as the bills read them."""

from collections.abc import Callable
from decimal import Decimal
from typing import Literal, TypeAlias, get_args

from ledger.facts import MeterRead, PowerContracted
from ledger.facts.metering import SoleContract
from ledger.facts.terms import ContractKind
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Keys, Reading
from projections.transmission.terms import by_agent

Power: TypeAlias = Literal["peak_kw", "shoulder_kw", "max_kw"]
Measure: TypeAlias = Literal[
    "peak_demand_kw", "shoulder_demand_kw", "valley_demand_kw", "withdrawn_mwh", "injected_mwh"
]
IsBilled: TypeAlias = Callable[[PowerContracted], bool]

KINDS: tuple[ContractKind, ...] = get_args(ContractKind)

STATION_BILLING = Reading(
    "station_billing",
    "Art. 2 a applies all of Anexo II to the distributor, though its divisor is a peak. A station pays for "
    "its peak alone, or with station_billing=as-demand as a demand at 150 kV, excess included.",
)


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


def billed_as(books: Books, month: Month, contract: PowerContracted) -> Literal["station", "500", "150"]:
    """Which of the transmission bills a contract gets."""
    if contract.use != "station":
        return "500" if contract.kv == 500 else "150"
    if books.regime(month.year) != "2015":
        return "station"
    books.rely_on(STATION_BILLING)
    return "150" if books.year(month.year).station_billing == "as-demand" else "station"


def unexpired(books: Books, month: Month, agent: str, kind: ContractKind) -> PowerContracted | None:
    """The agent's latest contract of a kind, unless its last month is past."""
    contract = books.facts.latest(PowerContracted, month, agent=agent, kind=kind)
    return contract if contract and month <= (contract.until or month) else None


def superseded_by(books: Books, month: Month, contract: PowerContracted) -> PowerContracted | None:
    """Of the contracts stored when an agent could have only one, each ends the one before it."""
    rows = books.facts.where(PowerContracted, agent=contract.agent) if type(contract) is SoleContract else ()
    return next(
        (row for row in rows if type(row) is SoleContract and contract.month < row.month <= month), None
    )


def in_force(books: Books, month: Month, agent: str) -> list[PowerContracted]:
    """An agent's contracts in a month: at most one of consumption and one of export."""
    contracts = (unexpired(books, month, agent, kind) for kind in KINDS)
    return [each for each in contracts if each and not superseded_by(books, month, each)]


def by_contract(kind: str, billed: IsBilled) -> Keys:
    """The agents with a contract in force that is billed in this way."""

    def present(books: Books, month: Month) -> list[str]:
        agents = sorted({row.agent for row in books.facts.where(PowerContracted) if row.month <= month})
        return [agent for agent in agents if any(map(billed, in_force(books, month, agent)))]

    return by_agent(kind, present)


def contracts_of(books: Books, month: Month, agent: str, billed: IsBilled) -> list[PowerContracted]:
    contracts = [books.cite(each) for each in in_force(books, month, agent) if billed(each)]
    if not contracts:
        books.lack(
            phrase(
                "{agent} has no such contract in {month}; the contracts table takes it.",
                agent=agent,
                month=month,
            )
        )
    return contracts


def contract_of(books: Books, month: Month, agent: str, billed: IsBilled) -> PowerContracted:
    """For a bill that only one kind of contract gets."""
    return contracts_of(books, month, agent, billed)[0]


def contracted(books: Books, contract: PowerContracted, power: Power) -> Decimal:
    kw: Decimal | None = getattr(contract, power)
    if kw is None:
        books.lack(
            phrase("{agent} has no {column} in the contracts table.", agent=contract.agent, column=power)
        )
    return kw


def reading_of(books: Books, month: Month, agent: str, kind: ContractKind) -> MeterRead | None:
    """A reading that names no use is of the agent's consumption, or of its exports if it only exports."""
    plain = books.facts.get(MeterRead, month, agent)
    if kind == "consumption":
        return plain
    if own := books.facts.get(MeterRead, month, agent, kind):
        return own
    consumes = any(each.kind == "consumption" for each in in_force(books, month, agent))
    return None if consumes or (plain and plain.use) else plain


def metered(
    books: Books, month: Month, agent: str, measure: Measure, kind: ContractKind = "consumption"
) -> Decimal:
    reading = reading_of(books, month, agent, kind)
    value: Decimal | None = getattr(reading and books.cite(reading), measure, None)
    if reading is None or value is None:
        values = {"agent": agent, "column": measure, "month": month}
        message = (
            phrase(
                "The exports of {agent} have no {column} for {month}; the meters table takes it, in a row "
                "whose use is export.",
                **values,
            )
            if kind == "export" and len(in_force(books, month, agent)) > 1
            else phrase("{agent} has no {column} for {month}; the meters table takes it.", **values)
        )
        books.unreported("meters", month, message)
    if reading.missing_intervals:
        books.note(
            phrase("The reading lacks {count} of the month's intervals.", count=reading.missing_intervals)
        )
    return value
