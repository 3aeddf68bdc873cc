"""What every yearly correction has in common: it is reconciled by month, sealed, and carried."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from ledger.facts import RestatementCarried
from ledger.phrases import phrase
from ledger.values import months_of, year_of
from projections.kernel import ZERO, Books, Figure, Gap, Keys, Reading, Ref, figure, total
from projections.kernel.currency import into_next_year
from projections.kernel.listing import refs_in
from projections.kernel.regulation import Declaration, Regulation

MAIN_SUBJECT = "transmission"

CARRYING = Reading(
    "carrying",
    "A restatement of a closed year is added, once and with that correction's interest, to an open year's "
    "correction. This is peaje's policy, not the decree's.",
)


@dataclass(frozen=True, kw_only=True)
class Correction(Declaration):
    """A true-up, positive when `payer` owes it to `payee`, and the monthly figures that lead to it."""

    figure: Figure
    payer: str
    payee: str = phrase("the transmitter")
    expected: Figure
    actual: Figure
    difference: Figure
    interest: Figure | None = None
    """A month's factor to the year's end."""
    at_year_end: Figure | None = None
    growth: Callable[[Books, int], Decimal] | None = None
    """The factor by which it grows in one year. None if it earns no interest."""
    brought_forward: Figure | None = None
    """The figure, with the same keys, through which the next year collects it."""
    opening: Figure | None = None
    """For a running balance, what the year starts with, to which its months add."""

    def add_to(self, regulation: Regulation) -> None:
        regulation.corrections[self.figure.name] = self

    def parts(self, books: Books, year: int) -> list[Ref]:
        """What a closing seals: the figure, or each of its keys."""
        refs = refs_in(books, self.figure, year)
        return [ref for ref in refs if ref.key is not None or self.figure.keys is None]

    def months_not_reported(self, books: Books, year: int) -> set[Gap]:
        """Those of its own year, by today's facts: a closed year can lose a month to a restatement."""
        gaps = (gap for part in self.parts(books, year) for gap in books.unsealed(part).gaps)
        return {gap for gap in gaps if gap.period in months_of(year)}

    def uncollected(self, books: Books, year: int) -> list[Ref]:
        """The parts that the next year, if it is opened, has no way to collect."""
        if self.brought_forward is None or year + 1 not in books.facts.years:
            return []
        collector, keys = self.brought_forward, books.keys(self.brought_forward, year + 1)

        def is_lost(part: Ref) -> bool:
            has_place = books.applies(collector, year + 1) and (part.key is None or part.key in keys)
            return not has_place or books.optional(collector, year + 1, part.key) == 0

        return [part for part in self.parts(books, year) if books.optional(*part) and is_lost(part)]


def corrections_of(books: Books, year: int) -> list[Correction]:
    """The corrections that a year generates."""
    return [
        correction
        for correction in books.regulation.corrections.values()
        if books.applies(correction.figure, year)
        and (correction.figure.when is None or correction.figure.when(books, year))
    ]


def carry_key(name: str, key: str | None) -> str:
    return f"{name} {key}" if key else name


def _carried_keys(books: Books, year: int) -> list[str]:
    carries = books.facts.where(RestatementCarried, into=year)
    return [carry_key(seal.figure, seal.key) for carry in carries for seal in carry.differences]


@figure(
    "CARRIED",
    "year",
    Keys("restated correction", _carried_keys, _carried_keys),
    title="Restatements of closed years carried into this year's correction",
    formula="Σ (restated − sealed) · the correction's annual factor for each year since",
    article="the regulator's decision",
    readings=[CARRYING],
    subject=MAIN_SUBJECT,
)
def carried(books: Books, year: int, key: str) -> Decimal:
    return total(
        _compounded(
            books,
            books.regulation.corrections[seal.figure],
            seal.value,
            year_of(seal.period),
            books.cite(carry).into,
        )
        for carry in books.facts.where(RestatementCarried, into=year)
        for seal in carry.differences
        if carry_key(seal.figure, seal.key) == key
    )


def _compounded(books: Books, correction: Correction, amount: Decimal, since: int, until: int) -> Decimal:
    for year in range(since, until):
        amount = into_next_year(books, amount, year)
        if correction.growth:
            amount *= correction.growth(books, year + 1)
    return amount


def carried_into(books: Books, correction: Figure, year: int, key: str | None = None) -> Decimal:
    """What a correction's formula adds for the restatements carried into its year."""
    name = carry_key(correction.name, key)
    return carried(books, year, name) if name in books.keys(carried, year) else ZERO
