"""The years that a ledger has something to say about, though some subjects need none opened."""

from ledger.facts import TABLES, FigureStated
from projections.closing.seals import require_opened
from projections.corrections import MAIN_SUBJECT
from projections.kernel import FIGURES, Books, step


@step
def years_in_use(books: Books) -> list[int]:
    """The opened years, and those in which another subject than transmission has a row."""
    tables = (each for each in TABLES.values() if each.subject != MAIN_SUBJECT and not each.needs_year)
    rows = [row for table in tables for row in books.facts.where(table.kind)]
    names = {name for name, figure in FIGURES.items() if figure.subject != MAIN_SUBJECT}
    rows += (row for row in books.facts.where(FigureStated) if row.figure in names)
    return sorted({*books.facts.years, *(row.first_year for row in rows if row.first_year)})


def require_in_use(books: Books, year: int) -> None:
    if year not in books.facts.years and year not in years_in_use(books):
        require_opened(books, year)
