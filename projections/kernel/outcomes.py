"""What the kernel notes about each calculation: its value, and all that the value rests on."""

from collections.abc import MutableSequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import total_ordering
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from ledger.batches import Entry
from ledger.errors import MissingInput, Problem
from ledger.facts import Fact
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.totals import InvoiceTotal
from ledger.values import Month, Period

if TYPE_CHECKING:
    from projections.kernel.figures import Figure

Status: TypeAlias = Literal["computed", "stated", "sealed", "provisional"]

UNKNOWN = Decimal("NaN")
"""Stands in for a missing figure inside a formula, so that one run finds all that it lacks."""


class Ref(NamedTuple):
    """One figure for one period and key."""

    figure: "Figure"
    period: Period
    key: str | None = None

    def __str__(self) -> str:
        return label(self.figure.name, self.period, self.key)


def label(name: str, period: Period, key: str | None) -> str:
    return f"{name}[{period}]" if key is None else f"{name}[{period}, {key}]"


@total_ordering
@immutable
class Gap:
    """A period that a table does not report yet. It makes a figure provisional."""

    table: str
    period: str

    def __lt__(self, other: "Gap") -> bool:
        return (self.table, self.period) < (other.table, other.period)


@immutable
class Need:
    """An input without which a figure does not exist. With a gap, it is a month yet to be reported."""

    message: str
    gap: Gap | None = None


@immutable
class Reading:
    """A choice made where a text is silent or ambiguous."""

    name: str
    text: str

    def __hash__(self) -> int:
        return hash(self.name)


@dataclass(slots=True, eq=False)
class Outcome:
    """The record of one calculation. A step between figures has no `ref`."""

    ref: Ref | None = None
    value: Any = UNKNOWN
    origin: Literal["computed", "stated", "sealed"] = "computed"
    # Dictionaries serve as sets that keep their order.
    reads: dict["Outcome", None] = field(default_factory=dict)
    facts: dict[int, Entry[Fact]] = field(default_factory=dict)
    invoices: MutableSequence[InvoiceTotal] = field(default_factory=list)
    notes: dict[str, None] = field(default_factory=dict)
    needs: dict[Need, None] = field(default_factory=dict)
    gaps: frozenset[Gap] = frozenset()
    readings: frozenset[Reading] = frozenset()

    @property
    def status(self) -> Status:
        return "provisional" if self.gaps else self.origin

    def absorb(self, other: "Outcome") -> None:
        """Rest on another outcome, and so on whatever it rests on or lacks."""
        self.reads[other] = None
        if other.needs:
            self.needs.update(other.needs)
        if other.gaps:
            self.gaps |= other.gaps
        if not other.readings <= self.readings:
            self.readings |= other.readings

    def gaps_in(self, month: Month) -> frozenset[Gap]:
        """The tables for lack of whose rows in that month it does not exist."""
        return frozenset(need.gap for need in self.needs if need.gap and need.gap.period == month)

    def unfolded(self) -> list["Outcome"]:
        """This outcome and the steps that it took, short of other figures."""
        steps = (part for read in self.reads if read.ref is None for part in read.unfolded())
        return list(dict.fromkeys([self, *steps]))

    def figures_read(self) -> list["Outcome"]:
        found: dict[Outcome, None] = {}
        for read in self.reads:
            found.update(dict.fromkeys([read] if read.ref else read.figures_read()))
        return list(found)

    def or_raise(self) -> "Outcome":
        if self.needs:
            message = phrase("{figure} cannot be computed.", figure=str(self.ref or "It"))
            raise MissingInput(message, [Problem(need.message) for need in self.needs])
        return self
