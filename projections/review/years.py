"""The years that a ledger has something to say about, though some subjects need none opened."""

from ledger.facts import TABLES, FigureStated
from projections.kernel import Books, step
from projections.kernel.corrections import MAIN_SUBJECT
from projections.kernel.listing import listed_refs, values_of
from projections.kernel.years import require_opened


@step
def years_in_use(books: Books) -> list[int]:
    """The opened years, and those in which another subject than transmission has a row."""
    tables = (each for each in TABLES.values() if each.subject != MAIN_SUBJECT and not each.needs_year)
    rows = [row for table in tables for row in books.facts.where(table.kind)]
    names = {name for name, figure in books.regulation.figures.items() if figure.subject != MAIN_SUBJECT}
    rows += (row for row in books.facts.where(FigureStated) if row.figure in names)
    return sorted({*books.facts.years, *(row.first_year for row in rows if row.first_year)})


def require_in_use(books: Books, year: int) -> None:
    """A year with no row of its own may still have figures, by an index formula or a guarantee."""
    if year in books.facts.years or year in years_in_use(books):
        return
    if not values_of(books, (ref for ref in listed_refs(books, year) if ref.figure.subject != MAIN_SUBJECT)):
        require_opened(books, year)
