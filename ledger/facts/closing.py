"""The regulator's decisions: closing a year, and carrying a restatement into an open one."""

from ledger.events import value_object
from ledger.facts.base import Fact, fact
from ledger.facts.reviews import OpenError
from ledger.values import AnyPeriod, Number, Year


@value_object
class Seal:
    """One correction, to the cent."""

    figure: str
    period: AnyPeriod
    key: str | None = None
    value: Number


@value_object
class Transfer:
    """An uncollected amount of a year, to the cent, and the later year's correction that takes it."""

    figure: str
    key: str | None = None
    value: Number
    restatement: Number
    """The part of the value that is a restatement."""
    to_figure: str
    to_key: str | None = None


@fact("closings", key=("year",), spanish="cierres", importable=False)
class YearClosed(Fact):
    """Seals a year's corrections, as the version `rules` of the formulas gave them."""

    year: Year
    rules: int
    seals: tuple[Seal, ...]
    open_errors: tuple[OpenError, ...] | None = None


@fact("carries", key=("year", "number"), spanish="traslados", importable=False)
class RestatementCarried(Fact):
    """Adds to the year `into` what a closed year's restated corrections differ from its seals.

    With `uncollected`, it adds those amounts instead: all that the year had left, restatements included.
    """

    year: Year
    number: int
    into: Year
    differences: tuple[Seal, ...]
    uncollected: tuple[Transfer, ...] | None = None

    @property
    def transfers(self) -> tuple[Transfer, ...]:
        """Every amount that it moves. A plain restatement goes into the same correction."""
        restatements = (
            Transfer(
                figure=each.figure,
                key=each.key,
                value=each.value,
                restatement=each.value,
                to_figure=each.figure,
                to_key=each.key,
            )
            for each in self.differences
        )
        return (*restatements, *(self.uncollected or ()))
