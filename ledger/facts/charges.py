"""Unit charges that apply from a given month."""

from typing import Annotated

from ledger.facts.base import Column, Fact, InMonth, fact
from ledger.facts.terms import Charge
from ledger.values import Number, Text


@fact("charges", key=("month", "charge"), spanish="cargos")
class ChargeSet(Fact):
    """A unit charge, in force from this month until its next row or the year's end."""

    month: InMonth
    charge: Annotated[Charge, Column("The charge's name.", "cargo")]
    value: Annotated[Number, Column("Its value, in the year's currency.", "valor")]
    source: Annotated[Text, Column("Where the value comes from.", "fuente")]
