"""Whether a year is opened, and whether it is closed."""

from ledger.errors import NotFound
from ledger.facts import YearClosed
from ledger.phrases import phrase
from projections.kernel import Books


def require_opened(books: Books, year: int) -> None:
    if year not in books.facts.years:
        years = ", ".join(map(str, sorted(books.facts.years))) or phrase("none")
        raise NotFound(phrase("{year} is not opened. The years opened are: {years}.", year=year, years=years))


def is_closed(books: Books, year: int) -> bool:
    return books.facts.get(YearClosed, year) is not None
