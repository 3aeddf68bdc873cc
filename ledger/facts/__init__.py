"""Every kind of fact. Importing this package fills the registries of tables and topics."""

from ledger.facts.assets import AssetRegistered, AssetServiceChanged, ConnectionUsed
from ledger.facts.base import TABLES, Column, Fact, Table
from ledger.facts.closing import RestatementCarried, Seal, YearClosed
from ledger.facts.frame import AgentRegistered, TariffYearOpened
from ledger.facts.generators import AvailabilityChanged, GeneratorEnrolled
from ledger.facts.income import OccasionalIncomeRecorded, TariffIncomeRecorded, TollInvoiced
from ledger.facts.indexation import IndexFormulaAdopted, IndexWeighted, SeriesLinked
from ledger.facts.inputs import FigureStated, IndexPublished
from ledger.facts.low_voltage import CostBrokenDown, FreeClientContracted
from ledger.facts.metering import MeterRead, PowerContracted
from ledger.facts.remuneration import PerformanceCorrected, RemunerationRecognised

__all__ = [
    "TABLES",
    "AgentRegistered",
    "AssetRegistered",
    "AssetServiceChanged",
    "AvailabilityChanged",
    "Column",
    "ConnectionUsed",
    "CostBrokenDown",
    "Fact",
    "FigureStated",
    "FreeClientContracted",
    "GeneratorEnrolled",
    "IndexFormulaAdopted",
    "IndexPublished",
    "IndexWeighted",
    "MeterRead",
    "OccasionalIncomeRecorded",
    "PerformanceCorrected",
    "PowerContracted",
    "RemunerationRecognised",
    "RestatementCarried",
    "Seal",
    "SeriesLinked",
    "Table",
    "TariffIncomeRecorded",
    "TariffYearOpened",
    "TollInvoiced",
    "YearClosed",
]
