"""The formulas that keep amounts up with prices, and the links between rebased series."""

from typing import Annotated, TypeAlias

from ledger.facts.base import Column, Fact, fact
from ledger.values import AnyPeriod, Month, Number, UpperCode, Year

FromYear: TypeAlias = Annotated[Year, Column("The first tariff year of the formula.", "año", "anio")]
FormulaName: TypeAlias = Annotated[UpperCode, Column("The name of the formula.", "fórmula", "paramétrica")]
SeriesName: TypeAlias = Annotated[UpperCode, Column("The series, as in the indices table.", "serie")]


@fact(
    "index-formulas",
    key=("year", "formula"),
    spanish="paramétricas",
    subject="indexation",
    needs_year=False,
    currency="UYU",
)
class IndexFormulaAdopted(Fact):
    """How an amount follows prices, from this year until a later row with the same name."""

    year: FromYear
    formula: FormulaName
    base_period: Annotated[
        AnyPeriod, Column("The month of the base prices, or the year whose mean they are.", "período base")
    ]
    months: Annotated[int, Column("How many months are averaged: 12, or 1 for the last alone.", "meses")]
    last_month: Annotated[int, Column("The last month read in the year before: 10 is October.", "último mes")]
    decimals: Annotated[
        int | None, Column("The decimals kept of each index. Blank keeps all.", "decimales")
    ] = None
    base_amount: Annotated[Number | None, Column("The amount at base prices, in pesos.", "monto base")] = None
    exchange_series: Annotated[
        UpperCode, Column("The series of pesos to the dollar. Blank is TC.", "serie de cambio")
    ] = "TC"
    exchange_base: Annotated[
        Number | None, Column("The printed base exchange rate. Blank reads the series.", "cambio base")
    ] = None


@fact(
    "index-weights",
    key=("year", "formula", "series"),
    spanish="ponderadores",
    subject="indexation",
    needs_year=False,
)
class IndexWeighted(Fact):
    """One term of a formula. The weights of a formula sum to 1."""

    year: FromYear
    formula: FormulaName
    series: SeriesName
    weight: Annotated[Number, Column("Its weight, as 0.30 or 30%.", "ponderador", "peso", fraction=True)]
    in_dollars: Annotated[bool, Column("Whether the series follows prices in dollars.", "en dólares")]
    base_value: Annotated[
        Number | None, Column("Its printed base value. Blank reads the series.", "valor base")
    ] = None


@fact("index-links", key=("series",), spanish="empalmes", subject="indexation", needs_year=False)
class SeriesLinked(Fact):
    """A series that was rebased or discontinued, and the one that continues it."""

    series: SeriesName
    month: Annotated[Month, Column("The last month taken from the series itself.", "mes")]
    successor: Annotated[UpperCode, Column("The series that continues it.", "sucesora", "serie nueva")]
    factor: Annotated[
        Number | None,
        Column("The series over its successor. Blank takes their ratio in that month.", "coeficiente"),
    ] = None
