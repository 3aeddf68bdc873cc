"""What every yearly correction has in common: it is reconciled by month, sealed, and carried."""

from collections.abc import Callable
from decimal import Decimal

from ledger.facts import RestatementCarried
from ledger.facts.closing import Transfer
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Month, months_of, year_of
from projections.kernel import ZERO, Books, Figure, Gap, Keys, Reading, Ref, cents, figure, total
from projections.kernel.currency import converted, into_next_year
from projections.kernel.listing import refs_in
from projections.kernel.regulation import Declaration, Regulation

MAIN_SUBJECT = "transmission"

CARRYING = Reading(
    "carrying",
    "What a closed year has left is added, once and with that correction's interest, to an open "
    "year's correction. This is peaje's policy, not the decree's.",
)


@immutable(kw_only=True, slots=False)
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
        """The parts that the next year, if it is opened, has no way to collect, and that are not carried."""
        if self.brought_forward is None or year + 1 not in books.facts.years:
            return []

        def is_lost(part: Ref) -> bool:
            moved = transfers_from(books, year, part.figure.name, part.key)
            is_carried = cents(books.read(part)) == total(each.value - each.restatement for each in moved)
            collector = self.collector(books, part)
            return not (moved and is_carried) and (collector is None or books.optional(*collector) == 0)

        return [part for part in self.parts(books, year) if books.optional(*part) and is_lost(part)]

    def collector(self, books: Books, part: Ref) -> Ref | None:
        """The figure through which the next year collects a part, if it is opened and has one."""
        figure, year = self.brought_forward, year_of(part.period) + 1
        if figure is None or year not in books.facts.years or not books.applies(figure, year):
            return None
        return (
            Ref(figure, year, part.key) if part.key is None or part.key in books.keys(figure, year) else None
        )

    def taken_in(self, books: Books, part: Ref) -> Decimal | None:
        """What the next year's charges take in of a part, in the part's own currency. None if unknown."""
        if self.brought_forward is None:
            return books.optional(*part)
        if (collector := self.collector(books, part)) is None:
            return ZERO
        taken, year = books.optional(*collector), year_of(part.period)
        if not books.is_stated(*collector):
            # The formula takes all or nothing, whether or not its conversion is known yet.
            return ZERO if taken == 0 else books.optional(*part)
        source, target = (books.terms(each).currency for each in (year + 1, year))
        return books.attempt(
            lambda: converted(books, books.read(collector), source, target, Month.of(year, 12))
        )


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


def transfers_from(books: Books, year: int, name: str, key: str | None = None) -> list[Transfer]:
    """What has been carried out of one amount of a year."""
    carries = books.facts.where(RestatementCarried, year=year)
    return [each for carry in carries for each in carry.transfers if (each.figure, each.key) == (name, key)]


def _carried_keys(books: Books, year: int) -> list[str]:
    carries = books.facts.where(RestatementCarried, into=year)
    return [carry_key(each.to_figure, each.to_key) for carry in carries for each in carry.transfers]


@figure(
    "CARRIED",
    "year",
    Keys("restated correction", _carried_keys, _carried_keys),
    title="What closed years left, carried into this year's correction",
    formula="Σ (restated − sealed, or what was uncollected) · the correction's annual factor for each year "
    "since",
    article="the regulator's decision",
    readings=[CARRYING],
    subject=MAIN_SUBJECT,
)
def carried(books: Books, year: int, key: str) -> Decimal:
    return total(
        _compounded(books, transfer, books.cite(carry).year, year)
        for carry in books.facts.where(RestatementCarried, into=year)
        for transfer in carry.transfers
        if carry_key(transfer.to_figure, transfer.to_key) == key
    )


def _compounded(books: Books, transfer: Transfer, since: int, until: int) -> Decimal:
    """An amount earns the interest of the correction that it comes from or, if none, of the one it joins."""
    corrections, amount = books.regulation.corrections, transfer.value
    correction = corrections.get(transfer.figure) or corrections[transfer.to_figure]
    for year in range(since, until):
        amount = into_next_year(books, amount, year)
        if correction.growth:
            amount *= correction.growth(books, year + 1)
    return amount


def carried_into(books: Books, correction: Figure, year: int, key: str | None = None) -> Decimal:
    """What a correction's formula adds for the restatements carried into its year."""
    name = carry_key(correction.name, key)
    return carried(books, year, name) if name in books.keys(carried, year) else ZERO
