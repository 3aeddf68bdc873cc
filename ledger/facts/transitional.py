"""The transitional tolls of 2002: what the decree published, and who pays them."""

from typing import Annotated, Literal, TypeAlias

from ledger.facts.base import AgentCode, Column, Fact, InMonth, InYear, fact
from ledger.values import Code, Month, Number, Text

Stage: TypeAlias = Literal[
    "minimum", "grid-500", "transformation-500", "zonal", "transformation-150", "subtransmission"
]
Side: TypeAlias = Literal["demand", "generation"]

Source: TypeAlias = Annotated[Text, Column("Where the row comes from.", "fuente")]
Point: TypeAlias = Annotated[Code, Column("A name for the plant, the supply point or the contract.", "punto")]
Station: TypeAlias = Annotated[Code, Column("The station, as the use matrix names it.", "estación")]


@fact(
    "unit-tolls",
    key=("year", "stage"),
    spanish="peajes-unitarios",
    subject="transitional-tolls",
    needs_year=False,
    currency="USD",
)
class UnitTollPublished(Fact):
    """A stage's toll in dollars per kW and month, in force from this year until its next row."""

    year: InYear
    stage: Annotated[Stage, Column("The stage of the system.", "etapa")]
    ute: Annotated[Number, Column("The part that goes to UTE.")]
    ctm: Annotated[Number, Column("The part that goes to the Salto Grande commission, CTM.")]
    printed_sum: Annotated[Number | None, Column("The two together, as printed.", "suma publicada")] = None
    source: Source


@fact(
    "use-matrix",
    key=("station", "side"),
    spanish="matriz-de-uso",
    subject="transitional-tolls",
    needs_year=False,
)
class StationClassified(Fact):
    """The stages that a withdrawal, or an injection, at a station uses."""

    station: Station
    side: Annotated[Side, Column("Whether the row is for demand or for generation.", "lado")]
    zone: Annotated[Code | None, Column("Its zone. A generator off the zones has none.", "zona")] = None
    uses_grid_500: Annotated[bool, Column("Whether it uses the 500 kV grid.", "usa red 500")]
    uses_transformation_500: Annotated[
        bool, Column("Whether it uses the 500/150 kV transformation.", "usa transformación 500")
    ]
    uses_zonal: Annotated[bool, Column("Whether it uses a zonal system.", "usa sistema zonal")]
    source: Source


@fact(
    "representative-periods",
    key=("zone", "calendar_month"),
    spanish="períodos-representativos",
    subject="transitional-tolls",
    needs_year=False,
)
class PeriodDesignated(Fact):
    """The hours of one month of every year that measure the use of a zone, or of the central mesh."""

    zone: Annotated[Code, Column("The zone, or mesh for the central mesh.", "zona")]
    calendar_month: Annotated[int, Column("1 for January to 12 for December.", "mes del año")]
    hours: Annotated[Text, Column("The hours of the day.", "horas")]
    source: Source


@fact(
    "toll-points",
    key=("year", "point"),
    spanish="puntos-de-peaje",
    subject="transitional-tolls",
    needs_year=False,
)
class TollPointEnrolled(Fact):
    """A plant, a supply point or an international contract that pays the transitional tolls in a year."""

    year: InYear
    point: Point
    agent: AgentCode
    role: Annotated[
        Literal["generator", "demand", "import", "export", "occasional"], Column("What it is.", "rol")
    ]
    station: Station
    connected_at: Annotated[
        Literal["500", "150", "busbar", "subtransmission"],
        Column("500 or 150 kV, the station's 60 or 30 kV busbar, or a line beyond it.", "conectado en"),
    ]
    installed_kw: Annotated[Number | None, Column("A generator's capacity.", "potencia instalada")] = None
    expected_mwh: Annotated[
        Number | None, Column("A generator's expected energy in the year.", "generación esperada")
    ] = None
    subtransmission_kw: Annotated[
        Number | None, Column("What a demand contracted for subtransmission.", "kW de subtransmisión")
    ] = None
    within: Annotated[
        Code | None, Column("The distributor's point whose meter includes this demand.", "dentro de")
    ] = None
    since: Annotated[Month | None, Column("Its first month, if not January.", "desde")] = None
    until: Annotated[Month | None, Column("Its last month, if not December.", "hasta")] = None


@fact(
    "toll-powers",
    key=("month", "point"),
    spanish="potencias-de-peaje",
    subject="transitional-tolls",
    needs_year=False,
)
class TollPowerRecorded(Fact):
    """A month's highest power in the representative hours: measured for a demand, or else contracted."""

    month: InMonth
    point: Point
    mesh_hours_kw: Annotated[Number | None, Column("In the hours of the central mesh.", "kW horas malla")] = (
        None
    )
    zone_hours_kw: Annotated[Number | None, Column("In the hours of its zone.", "kW horas zona")] = None
