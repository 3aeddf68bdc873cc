"""The regulator's decisions: closing a year, and carrying a restatement into an open one."""

from ledger.events import value_object
from ledger.facts.base import Fact, fact
from ledger.values import AnyPeriod, Number, Year


@value_object
class Seal:
    """One correction, to the cent."""

    figure: str
    period: AnyPeriod
    key: str | None = None
    value: Number


@fact("closings", key=("year",), spanish="cierres", importable=False)
class YearClosed(Fact):
    """Seals a year's corrections, as the version `rules` of the formulas gave them."""

    year: Year
    rules: int
    seals: tuple[Seal, ...]


@fact("carries", key=("year", "number"), spanish="traslados", importable=False)
class RestatementCarried(Fact):
    """Adds to the year `into` what a closed year's restated corrections differ from its seals."""

    year: Year
    number: int
    into: Year
    differences: tuple[Seal, ...]
