"""The generators and import contracts that share the location tolls."""

from decimal import Decimal
from typing import Annotated

from ledger.facts.base import AgentCode, Column, Fact, InMonth, InYear, fact, identify
from ledger.values import Number


@fact("generators", key=("year", "agent"), spanish="generadores")
class GeneratorEnrolled(Fact):
    """A generator or import contract in one year. A blank toll or connection means no share in it."""

    year: InYear
    agent: AgentCode
    annual_toll: Annotated[
        Number | None, Column("Its annual location toll, MFAL.", "peaje anual", "MFAL")
    ] = None
    weeks: Annotated[Number, Column("Its weeks in the simulation. Blank is 52.", "semanas")] = Decimal(52)
    connection: Annotated[Number | None, Column("The annual value of its connection.", "conexión")] = None
    nominal_mw: Annotated[
        Number | None,
        Column("Its nominal, or mean contracted, power in MW.", "potencia nominal", "MW nominal"),
    ] = None
    late: Annotated[
        bool, Column("Whether it came too late for the simulation, and so pays IAGC.", "tardío")
    ] = False


@fact("availability", key=("month", "agent"), spanish="disponibilidad")
class AvailabilityChanged(Fact):
    """Whether a generator has the network available, from this month until its next row."""

    month: InMonth
    agent: AgentCode
    available: Annotated[bool, Column("yes or no.", "disponible")]
    from_day: Annotated[
        int | None, Column("The day, if it is not the first. A whole date in month gives it.", "desde el día")
    ] = None

    @property
    def is_mid_month(self) -> bool:
        return (self.from_day or 1) > 1

    @property
    def identity(self) -> str:
        key = (self.month, self.agent)
        return identify((*key, self.from_day) if self.is_mid_month else key)
