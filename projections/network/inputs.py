"""What a study is given. Each row class is one table of its folder."""

from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from pydantic import AfterValidator

from ledger.events import value_object
from ledger.facts.base import Column, InYear
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Code, Number, Text
from projections.network.grid import Grid

HOURS_A_YEAR = 8760
WEEKS_A_YEAR = Decimal(52)


def _not_negative(number: Decimal) -> Decimal:
    if number < 0:
        raise ValueError(phrase("expected zero or more"))
    return number


def _positive(number: Decimal) -> Decimal:
    if number < Decimal("0.001"):
        raise ValueError(phrase("expected at least 0.001"))
    return number


def _within_a_year(weeks: Decimal) -> Decimal:
    if not 0 < weeks <= WEEKS_A_YEAR:
        raise ValueError(phrase("expected more than 0 weeks and at most 52"))
    return weeks


def _not_a_formula(text: str) -> str:
    if text[0] in "=+-@":
        raise ValueError(phrase("expected a name that a spreadsheet would not take for a formula"))
    return text


Quantity: TypeAlias = Annotated[Number, AfterValidator(_not_negative)]
Positive: TypeAlias = Annotated[Number, AfterValidator(_positive)]
Agent: TypeAlias = Annotated[
    Code, AfterValidator(_not_a_formula), Column("The agent's code, as in the ledger.", "agente", "central")
]
Name: TypeAlias = Annotated[
    Annotated[Text, AfterValidator(_not_a_formula)] | None, Column("The agent's name.", "nombre")
]
Weeks: TypeAlias = Annotated[
    Number, AfterValidator(_within_a_year), Column("Its weeks in the simulation. Blank is 52.", "semanas")
]


@value_object
class Settings:
    """The one row that frames a study."""

    year: InYear
    slack: Annotated[Code, Column("The slack bus: Montevideo A 500 kV.", "barra flotante")]
    rpeaje: Annotated[Quantity | None, Column("RPEAJE. Blank takes it from the ledger.")] = None
    peak_mw: Annotated[
        Positive | None, Column("The peak demand, to which the grid's loads are scaled.", "demanda máxima")
    ] = None
    salto_grande: Annotated[Code | None, Column("The bus of Salto Grande Uruguay 500 kV.")] = None
    san_javier: Annotated[Code | None, Column("The bus of San Javier 500 kV.")] = None
    admittances: Annotated[
        Literal["all", "series"],
        Column("Whether beta's matrix has the shunts and the line charging.", "admitancias"),
    ] = "all"


@value_object
class Element:
    """What a line or a transformer is worth, and what it can carry."""

    element: Annotated[Code, Column("Its table and its index in the grid, as line 12.", "elemento")]
    vnr: Annotated[Quantity, Column("Its replacement value.", "valor nuevo de reemplazo")]
    capacity_mw: Annotated[
        Positive | None, Column("Its capacity. Blank takes its rating from the grid.", "capacidad")
    ] = None


@value_object
class Plant:
    """A generator that is subject to dispatch."""

    agent: Agent
    name: Name = None
    bus: Annotated[Code, Column("The bus where it injects.", "barra", "nodo")]
    capacity_mw: Annotated[Positive, Column("Its mean capacity over the year.", "capacidad")]
    hydro: Annotated[bool, Column("Whether its energy ranks the chronicles.", "hidráulica")]
    weeks: Weeks = WEEKS_A_YEAR
    connection: Annotated[
        Quantity | None, Column("The annual value of its connection, passed on as it is.", "conexión")
    ] = None


@value_object
class Energy:
    """What one plant generates in the year under one hydrological chronicle."""

    chronicle: Annotated[Code, Column("The chronicle's name.", "crónica")]
    agent: Agent
    energy_mwh: Annotated[Quantity, Column("The plant's energy in the year.", "energía")]


@value_object
class Exchange:
    """A firm import or export contract."""

    agent: Agent
    name: Name = None
    bus: Annotated[Code, Column("Its bus, or Argentina.", "barra", "nodo")]
    direction: Annotated[Literal["import", "export"], Column("import or export.", "sentido")]
    mean_mw: Annotated[Quantity, Column("Its contracted power, averaged over the year.", "potencia media")]
    weeks: Weeks = WEEKS_A_YEAR


@immutable(kw_only=True)
class Case:
    """A grid and an energy simulation, as they were read."""

    settings: Settings
    grid: Grid
    elements: tuple[Element, ...]
    plants: tuple[Plant, ...]
    energies: tuple[Energy, ...]
    exchanges: tuple[Exchange, ...] = ()
