"""Tells the transmitter's years from those opened only for low voltage or for distribution."""

from collections.abc import Collection

from ledger.facts import TABLES, FigureStated
from projections.kernel import Books

_OURS = ("transmission", "assets")
_OTHERS = ("low-voltage", "distribution", "transitional-tolls")
_INVOICED_BY = {"low-voltage": "low-voltage", "transitional-toll": "transitional-tolls"}
_SHARED_TABLES = ("years", "agents", "figures", "indices", "invoices", "meters")


def is_for_transmission(books: Books, year: int) -> bool:
    """An empty year is, and so is one with the transmitter's corrections to collect from the year before."""
    return (
        _has_facts(books, year, _OURS)
        or (year - 1 in books.facts.years and _has_facts(books, year - 1, _OURS))
        or not _has_facts(books, year, _OTHERS)
    )


def is_kept(books: Books, year: int) -> bool:
    """Whether the ledger works out the transmitter's corrections of a year."""
    return year in books.facts.years and is_for_transmission(books, year)


def _has_facts(books: Books, year: int, subjects: Collection[str]) -> bool:
    invoiced = (_INVOICED_BY.get(concept, "transmission") for concept in books.facts.concepts_invoiced(year))
    stated = (
        books.regulation.figures.get(row.figure) for row in books.facts.where(FigureStated, first_year=year)
    )
    tables = (table for table in TABLES.values() if table.importable and table.name not in _SHARED_TABLES)
    return (
        any(subject in subjects for subject in invoiced)
        or any(figure and figure.subject in subjects for figure in stated)
        or any(
            table.subject in subjects and books.facts.where(table.kind, first_year=year) for table in tables
        )
    )
