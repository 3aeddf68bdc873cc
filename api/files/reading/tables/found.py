"""What was found under one header: its rows as they are written, and what is still to be done to them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, TypeAlias

from api.files.reading.formats.sheet import Row
from api.files.reading.tables.headers import Header

Numbered: TypeAlias = tuple[int, Any]
"""A row's number, and the fact in it."""


@dataclass(eq=False)
class Found:
    header: Header
    is_chosen: bool = False
    """Whether the sheet was asked for by its name."""
    facts: list[Numbered] = field(default_factory=list)
    """With the signs and the scale of the file, so that its totals can be held against them."""
    left_out: list[Numbered] = field(default_factory=list)
    """The rows that are marked as no facts, where they can be read."""
    unread: list[Row] = field(default_factory=list)
    """Those that cannot."""
    negated: set[int] = field(default_factory=set)
    scales: dict[int, Decimal] = field(default_factory=dict)
    titles: list[Row] = field(default_factory=list)
    """Titles, notes and repeated headers, above the header and below it."""
    totals: list[Row] = field(default_factory=list)
    unchecked: set[int] = field(default_factory=set)
    """The totals that are not the sum of any rows, being converted or of something else."""

    @property
    def cancelled(self) -> list[Numbered]:
        """The rows left out that no row read stands in for, which an earlier import may have recorded."""
        number = self.header.shape.number
        if not self.left_out or (number and number not in self.header.places):
            return []
        read = {fact.identity for _, fact in self.facts}
        return [row for row in self.left_out if row[1].identity not in read]

    def amount_of(self, fact: Any) -> Decimal:
        """Its first amount that is not blank or zero."""
        return next(
            filter(None, (getattr(fact, each.name) for each in self.header.shape.amounts)), Decimal(0)
        )

    def change(self, rows: Iterable[Numbered], **values: object) -> None:
        numbers = {number for number, _ in rows}
        self.facts = [
            (number, replace(fact, **values) if number in numbers else fact) for number, fact in self.facts
        ]

    def leave_out(self, rows: list[Numbered]) -> None:
        numbers = {number for number, _ in rows}
        self.left_out += rows
        self.facts = [row for row in self.facts if row[0] not in numbers]
