"""What the transmitter was recognised, and what was really in service."""

from decimal import Decimal
from typing import Annotated, TypeAlias

from ledger.facts.base import Column, Fact, InMonth, fact
from ledger.facts.terms import Substage
from ledger.values import Number

OfSubstage: TypeAlias = Annotated[Substage, Column("The part of the network.", "subetapa")]


@fact("remuneration", key=("month", "substage"), spanish="remuneración")
class RemunerationRecognised(Fact):
    """A substage's annual amounts, in force from this month to the year's end. A blank is zero."""

    month: InMonth
    substage: OfSubstage
    avnr: Annotated[Number, Column("a) The annuity of the new replacement value.")] = Decimal(0)
    caoym: Annotated[Number, Column("b) Administration, operation and maintenance.")] = Decimal(0)
    canon: Annotated[Number, Column("c) The canon of assets still being amortised.")] = Decimal(0)
    other: Annotated[Number, Column("d) Other costs and taxes.", "otros", "otros gastos")] = Decimal(0)
    reliability: Annotated[Number, Column("e) Reliability compensations.", "confiabilidad")] = Decimal(0)


@fact("performance", key=("month", "substage"), spanish="desempeño")
class PerformanceCorrected(Fact):
    """The annual amounts for what was in service in this one month. A blank means as recognised."""

    month: InMonth
    substage: OfSubstage
    actual_avnr: Annotated[Number | None, Column("The real annual avnr.", "avnr real")] = None
    actual_caoym: Annotated[Number | None, Column("The real annual caoym.", "caoym real")] = None
    actual_canon: Annotated[Number | None, Column("The real annual canon.", "canon real")] = None
    actual_other: Annotated[
        Number | None, Column("The real annual other costs.", "otros real", "otros reales")
    ] = None
    actual_reliability: Annotated[
        Number | None, Column("The real annual compensations.", "confiabilidad real")
    ] = None
