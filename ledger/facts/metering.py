"""What each agent contracted, and what its meter read."""

from typing import Annotated

from ledger.events import TOPICS, value_object
from ledger.facts.base import AgentCode, Column, Fact, InMonth, fact, identify
from ledger.facts.terms import ContractKind, Use
from ledger.values import Code, Month, Number


def kind_of(use: Use | None) -> ContractKind:
    return "export" if use in ("export", "occasional-export") else "consumption"


@fact("contracts", key=("month", "agent"), spanish="contratos", version=2)
class PowerContracted(Fact):
    """An agent's contracted powers, in force from this month until its next contract of the kind.

    Its consumption and its exports are two kinds, which run side by side and may start in one month.
    """

    month: InMonth
    agent: AgentCode
    use: Annotated[Use, Column("How it uses the network.", "uso")]
    kv: Annotated[Number, Column("The voltage: 500, 150, 63 or 31.5.", "tensión")]
    peak_kw: Annotated[Number | None, Column("Contracted at peak.", "punta kW", "potencia punta")] = None
    shoulder_kw: Annotated[
        Number | None, Column("Contracted at shoulder, below 150 kV.", "llano kW", "potencia llano")
    ] = None
    max_kw: Annotated[Number | None, Column("The contracted maximum.", "máxima kW", "potencia máxima")] = None
    cogenerator: Annotated[bool, Column("Whether it is an exempt cogenerator.", "cogenerador")] = False
    until: Annotated[
        Month | None,
        Column(
            "Its last month. Blank if it has no end.",
            *("hasta", "último mes", "vigente hasta", "fecha hasta", "mes hasta", "fin", "fecha de fin"),
        ),
    ] = None

    @property
    def kind(self) -> ContractKind:
        return kind_of(self.use)

    @property
    def identity(self) -> str:
        return identify((self.month, self.agent, self.kind))


@value_object
class SoleContract(PowerContracted):
    """A contract as it was stored when an agent could have only one: its key has no kind."""

    @property
    def identity(self) -> str:
        return identify((self.month, self.agent))


# It is the first version of the same event, and the log shows it by that name.
SoleContract.__name__, SoleContract.topic = PowerContracted.__name__, "PowerContracted/1"
TOPICS[SoleContract.topic] = (SoleContract, None)


@fact("meters", key=("month", "agent"), spanish="medidas")
class MeterRead(Fact):
    """A month's highest demand in each band, and its energy. A blank was not measured."""

    month: InMonth
    agent: AgentCode
    peak_demand_kw: Annotated[Number | None, Column("The maximum at peak.", "demanda punta kW")] = None
    shoulder_demand_kw: Annotated[Number | None, Column("The maximum at shoulder.", "demanda llano kW")] = (
        None
    )
    valley_demand_kw: Annotated[Number | None, Column("The maximum at valley.", "demanda valle kW")] = None
    withdrawn_mwh: Annotated[Number | None, Column("Energy taken.", "retirado MWh", "extraído MWh")] = None
    injected_mwh: Annotated[Number | None, Column("Energy delivered.", "inyectado MWh")] = None
    peak_at: Annotated[Code | None, Column("When the peak maximum began.", "hora punta")] = None
    shoulder_at: Annotated[Code | None, Column("When the shoulder maximum began.", "hora llano")] = None
    valley_at: Annotated[Code | None, Column("When the valley maximum began.", "hora valle")] = None
    missing_intervals: Annotated[
        int | None, Column("How many of the month's intervals had no reading.", "intervalos faltantes")
    ] = None
    estimated_intervals: Annotated[
        int | None, Column("How many of the month's readings were estimated.", "intervalos estimados")
    ] = None
    use: Annotated[
        Use | None, Column("export for the reading of an agent's exports, if it also consumes.", "uso")
    ] = None

    @property
    def identity(self) -> str:
        key = (self.month, self.agent)
        return identify((*key, "export") if kind_of(self.use) == "export" else key)
