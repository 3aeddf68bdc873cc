"""The asset register: what each installation is worth, and when it is planned and really in service."""

from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from ledger.facts.base import AgentCode, Column, Fact, InMonth, InYear, fact
from ledger.facts.terms import Substage
from ledger.values import Code, Month, Number, UpperCode, Year

AssetName: TypeAlias = Annotated[Code, Column("The asset's name or code.", "activo", "instalación")]


@fact("assets", key=("year", "asset"), spanish="activos", subject="assets")
class AssetRegistered(Fact):
    """An asset's value and plan, from this year until a later row for it, in this year's currency."""

    year: Annotated[Year, Column("The first tariff year to which the row applies.", "año", "anio")]
    asset: AssetName
    kind: Annotated[
        Literal["equipment", "bay", "station-other"],
        Column("A line or transformer is equipment. A station's other assets go to the bays.", "clase"),
    ]
    substage: Annotated[Substage | None, Column("Blank for a station's other assets.", "subetapa")] = None
    quantity: Annotated[Number, Column("How many units or km. Blank is 1.", "cantidad")] = Decimal(1)
    vnr: Annotated[Number, Column("The new replacement value of one unit.", "VNR unitario")]
    life: Annotated[Number, Column("The useful life, in years.", "vida útil")]
    caoym_rate: Annotated[
        Number, Column("The annual CAOyM as a share of the VNR.", "porcentaje CAOyM", fraction=True)
    ]
    planned_from: Annotated[
        Month | None, Column("Its first planned month. Blank if already in service.", "entrada prevista")
    ] = None
    planned_until: Annotated[
        Month | None, Column("Its last planned month, if it is to be retired.", "último mes previsto")
    ] = None
    canon: Annotated[Number | None, Column("The whole row's annual canon, while it is amortised.")] = None
    canon_until: Annotated[Month | None, Column("The last month of the canon.", "fin del canon")] = None
    formula: Annotated[
        UpperCode | None, Column("The index formula that its VNR follows.", "fórmula", "paramétrica")
    ] = None


@fact("asset-service", key=("month", "asset"), spanish="servicio", subject="assets", needs_year=False)
class AssetServiceChanged(Fact):
    """Whether an asset is really in service, or in maintenance, from this month until its next row."""

    month: InMonth
    asset: AssetName
    in_service: Annotated[bool, Column("yes when it enters service, no when it leaves.", "en servicio")]


@fact("connections", key=("year", "installation", "agent"), spanish="conexiones", subject="assets")
class ConnectionUsed(Fact):
    """A generator's use of a connection. Those who share one split it by nominal power."""

    year: InYear
    installation: Annotated[
        Code, Column("An asset of substage CG, or any name if its value is given.", "instalación", "activo")
    ]
    agent: AgentCode
    annual_value: Annotated[
        Number | None, Column("The whole installation's value. Blank reads the register.", "valor anual")
    ] = None
