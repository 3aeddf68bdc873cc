"""The low-voltage network's cost structure, and its free clients' contracts."""

from typing import Annotated

from ledger.facts.base import AgentCode, Column, Fact, InMonth, InYear, fact
from ledger.values import Number, UpperCode


@fact(
    "cost-structure",
    key=("year", "cost", "part"),
    spanish="estructura-de-costos",
    subject="low-voltage",
    needs_year=False,
)
class CostBrokenDown(Fact):
    """One part of a cost, by nature. With no shares, it has those of the cost that bears its name."""

    year: InYear
    cost: Annotated[UpperCode, Column("The cost that it is part of.", "costo")]
    part: Annotated[UpperCode, Column("The name of the part.", "parte", "componente")]
    size: Annotated[Number, Column("Its amount, in the same unit as the other parts.", "magnitud")]
    national: Annotated[Number | None, Column("A) National costs.", "nacionales", fraction=True)] = None
    imported: Annotated[Number | None, Column("B) Imported equipment.", "importados", fraction=True)] = None
    labour: Annotated[Number | None, Column("C) Labour.", "mano de obra", fraction=True)] = None
    gas_oil: Annotated[Number | None, Column("D) Gas oil.", fraction=True)] = None
    aluminium: Annotated[Number | None, Column("E) Aluminium conductor.", "aluminio", fraction=True)] = None


@fact("free-clients", key=("month", "agent"), spanish="clientes-libres", subject="low-voltage")
class FreeClientContracted(Fact):
    """A low-voltage free client's powers, from this month until its next row. Three zeros end it."""

    month: InMonth
    agent: AgentCode
    peak_kw: Annotated[Number, Column("Contracted at peak.", "punta kW", "potencia punta")]
    shoulder_kw: Annotated[Number, Column("Contracted at shoulder.", "llano kW", "potencia llano")]
    valley_kw: Annotated[Number, Column("Contracted at valley.", "valle kW", "potencia valle")]
