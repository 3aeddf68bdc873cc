"""The annual amounts for a substage in one month: as recognised, and for what was really in service."""

from decimal import Decimal

from ledger.facts import PerformanceCorrected, RemunerationRecognised
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import ZERO, Books, Reading, total
from projections.transmission.register import Items, covers, departures, has_register, planned_items
from projections.transmission.time_factors import f1mes

ROW_OVER_REGISTER = Reading(
    "row over register",
    "A remuneration row with an avnr, caoym or canon stands for all three in its substage, and an "
    "amount in a "
    "performance row stands for its item. Neither is added to the asset register's.",
)


def has_remuneration(books: Books, year: int) -> bool:
    return bool(books.facts.where(RemunerationRecognised, first_year=year)) or has_register(books, year)


def has_performance(books: Books, month: Month) -> bool:
    """Whether a month is reported. A register alone cannot say that it is up to date, so a row does."""
    return bool(books.facts.where(PerformanceCorrected, month=month))


def recognised_items(books: Books, month: Month, substage: str) -> Items:
    if not has_remuneration(books, month.year):
        books.lack(phrase("{year} has no remuneration; the remuneration table takes it.", year=month.year))
    row = books.in_force(RemunerationRecognised, month, first_year=month.year, substage=substage)
    items = Items(row.avnr, row.caoym, row.canon, row.other, row.reliability) if row else Items()
    if covers(books, month.year, substage):
        if not (row and replaces_register(row)):
            return items._replace(**planned_items(books, month, substage))
        books.rely_on(ROW_OVER_REGISTER)
    elif row is None:
        books.note(
            phrase("Zero until the first remuneration row of the year for {substage}.", substage=substage)
        )
    return items


def replaces_register(row: RemunerationRecognised) -> bool:
    return any((row.avnr, row.caoym, row.canon))


def actual_items(books: Books, month: Month, substage: str) -> Items:
    if not has_performance(books, month):
        books.unreported(
            "performance",
            month,
            phrase("{month} is not reported; the performance table takes it.", month=month),
        )
    reported = _reported(books, month, substage)
    changes = [counted(books, month, substage, change) for change in departures(books, month, substage)]
    items = zip(recognised_items(books, month, substage), *changes, strict=True)
    return Items(*map(total, items))._replace(**reported)


def _reported(books: Books, month: Month, substage: str) -> dict[str, Decimal]:
    """The items that the month's performance row gives."""
    row = books.fact(PerformanceCorrected, month, substage)
    cells = {item: getattr(row, f"actual_{item}", None) for item in Items._fields}
    return {item: amount for item, amount in cells.items() if amount is not None}


def counted(books: Books, month: Month, substage: str, change: Items) -> Items:
    """What an asset's being off its plan changes, short of the items that a performance row gives."""
    rest = change._replace(**dict.fromkeys(_reported(books, month, substage), ZERO))
    if rest != change:
        books.rely_on(ROW_OVER_REGISTER)
    return rest


def monthly(books: Books, year: int, items: Items) -> Decimal:
    """A month's instalment. In 2007 the annuity's instalments earn interest; in 2015 they are twelfths."""
    instalments = 12 if books.regime(year) == "2015" else f1mes(books, year)
    return items.avnr / instalments + items.paid_in_twelfths / 12
