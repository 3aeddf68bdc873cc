"""The facts that others hang from: tariff years and agents."""

from typing import Annotated, Literal

from ledger.facts.base import Column, Fact, InYear, fact
from ledger.facts.terms import Currency, Regime
from ledger.values import Code, Number, Text


@fact("years", key=("year",), spanish="años", needs_year=False)
class TariffYearOpened(Fact):
    """A tariff year, with its method, its currency, its rates and its readings."""

    year: InYear
    regime: Annotated[Regime, Column("The method that the year follows.", "régimen")]
    currency: Annotated[Currency, Column("The currency in which the year is kept.", "moneda")]
    return_rate: Annotated[
        Number, Column("The annual rate of return, as 0.0917 or 9.17%.", "tasa de retorno", fraction=True)
    ]
    correction_rate: Annotated[
        Number,
        Column(
            "The annual rate that corrections earn.",
            "tasa de corrección",
            "tasa de correcciones",
            fraction=True,
        ),
    ]
    tariff_income_sign: Annotated[
        Literal["printed", "reversed"],
        Column("Whether CORRIT keeps its printed sign.", "signo del ingreso tarifario"),
    ] = "printed"
    corriny_target: Annotated[
        Literal["make-whole", "printed"],
        Column("Whether the injection target includes last year's CORRINY.", "objetivo de CORRINY"),
    ] = "make-whole"
    corriny_rate: Annotated[
        Literal["correction", "return"], Column("The rate that CORRINY earns.", "tasa de CORRINY")
    ] = "correction"
    excess_pricing: Annotated[
        Literal["bracket", "slices"],
        Column("Whether excess power is priced whole or slice by slice.", "precio del excedente"),
    ] = "bracket"
    carry_corrections: Annotated[
        bool, Column("Whether a 2015 year collects last year's corrections.", "trasladar correcciones")
    ] = False
    station_billing: Annotated[
        Literal["peak", "as-demand"] | None,
        Column(
            "Whether a 2015 station pays for its peak alone, as a blank does.", "facturación de estaciones"
        ),
    ] = None


@fact("agents", key=("agent",), spanish="agentes", needs_year=False)
class AgentRegistered(Fact):
    """A generator, consumer, trader or distributor."""

    agent: Annotated[Code, Column("A short code, which the other tables use.", "agente", "código")]
    name: Annotated[Text, Column("The agent's name.", "nombre", "razón social")]
    node: Annotated[
        Code | None, Column("Where it injects, for CUO. Argentina for an import from there.", "nodo")
    ] = None
    rut: Annotated[
        Code | None, Column("Its tax number, of 12 digits. Other tables may name the agent by it.", "RUT")
    ] = None
