"""The annual amounts for a substage in one month: as recognised, and for what was really in service."""

from decimal import Decimal
from typing import NamedTuple

from ledger.facts import PerformanceCorrected, RemunerationRecognised
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import ZERO, Books
from projections.transmission.time_factors import f1mes


class Items(NamedTuple):
    """Items a) to e) of Decreto 228/007, Anexo I, §2."""

    avnr: Decimal = ZERO
    caoym: Decimal = ZERO
    canon: Decimal = ZERO
    other: Decimal = ZERO
    reliability: Decimal = ZERO

    @property
    def paid_in_twelfths(self) -> Decimal:
        return self.caoym + self.canon + self.other + self.reliability


def has_remuneration(books: Books, year: int) -> bool:
    return bool(books.facts.where(RemunerationRecognised, first_year=year))


def has_performance(books: Books, month: Month) -> bool:
    return bool(books.facts.where(PerformanceCorrected, month=month))


def recognised_items(books: Books, month: Month, substage: str) -> Items:
    if not has_remuneration(books, month.year):
        books.lack(phrase("{year} has no remuneration; the remuneration table takes it.", year=month.year))
    row = books.in_force(RemunerationRecognised, month, first_year=month.year, substage=substage)
    if row is None:
        books.note(
            phrase("Zero until the first remuneration row of the year for {substage}.", substage=substage)
        )
        return Items()
    return Items(row.avnr, row.caoym, row.canon, row.other, row.reliability)


def actual_items(books: Books, month: Month, substage: str) -> Items:
    if not has_performance(books, month):
        books.unreported(
            "performance",
            month,
            phrase("{month} is not reported; the performance table takes it.", month=month),
        )
    row, recognised = (
        books.fact(PerformanceCorrected, month, substage),
        recognised_items(books, month, substage),
    )
    if row is None:
        return recognised
    actual = (row.actual_avnr, row.actual_caoym, row.actual_canon, row.actual_other, row.actual_reliability)
    return Items(
        *(planned if real is None else real for planned, real in zip(recognised, actual, strict=True))
    )


def monthly(books: Books, year: int, items: Items) -> Decimal:
    """A month's instalment. In 2007 the annuity's instalments earn interest; in 2015 they are twelfths."""
    instalments = 12 if books.regime(year) == "2015" else f1mes(books, year)
    return items.avnr / instalments + items.paid_in_twelfths / 12
