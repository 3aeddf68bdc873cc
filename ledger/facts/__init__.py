"""Every kind of fact. Importing this package fills the registries of tables and topics."""

from ledger.facts import reviews
from ledger.facts.areas import AreaValued
from ledger.facts.assets import AssetRegistered, AssetServiceChanged, ConnectionUsed
from ledger.facts.base import TABLES, Column, Fact, Table
from ledger.facts.charges import ChargeSet
from ledger.facts.closing import RestatementCarried, Seal, YearClosed
from ledger.facts.customers import CustomerBilled, GuaranteeLodged, RationingDecreed, ServiceLineLaid
from ledger.facts.frame import AgentRegistered, TariffYearOpened
from ledger.facts.generators import AvailabilityChanged, GeneratorEnrolled
from ledger.facts.income import OccasionalIncomeRecorded, TariffIncomeRecorded, TollInvoiced
from ledger.facts.indexation import IndexFormulaAdopted, IndexWeighted, SeriesLinked
from ledger.facts.inputs import FigureStated, IndexPublished
from ledger.facts.layouts import LayoutKept
from ledger.facts.low_voltage import CostBrokenDown, FreeClientContracted
from ledger.facts.metering import MeterRead, PowerContracted
from ledger.facts.remuneration import PerformanceCorrected, RemunerationRecognised
from ledger.facts.transitional import (
    PeriodDesignated,
    StationClassified,
    TollPointEnrolled,
    TollPowerRecorded,
    UnitTollPublished,
)
from ledger.facts.wholesale import NodeCosted, WholesalePurchased

__all__ = [
    "TABLES",
    "AgentRegistered",
    "AreaValued",
    "AssetRegistered",
    "AssetServiceChanged",
    "AvailabilityChanged",
    "ChargeSet",
    "Column",
    "ConnectionUsed",
    "CostBrokenDown",
    "CustomerBilled",
    "Fact",
    "FigureStated",
    "FreeClientContracted",
    "GeneratorEnrolled",
    "GuaranteeLodged",
    "IndexFormulaAdopted",
    "IndexPublished",
    "IndexWeighted",
    "LayoutKept",
    "MeterRead",
    "NodeCosted",
    "OccasionalIncomeRecorded",
    "PerformanceCorrected",
    "PeriodDesignated",
    "PowerContracted",
    "RationingDecreed",
    "RemunerationRecognised",
    "RestatementCarried",
    "Seal",
    "SeriesLinked",
    "ServiceLineLaid",
    "StationClassified",
    "Table",
    "TariffIncomeRecorded",
    "TariffYearOpened",
    "TollInvoiced",
    "TollPointEnrolled",
    "TollPowerRecorded",
    "UnitTollPublished",
    "WholesalePurchased",
    "YearClosed",
    "reviews",
]
