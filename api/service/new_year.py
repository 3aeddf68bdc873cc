"""Opening a year with a copy of the rows of the year before."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, Unpack

from api.language.language import Language
from api.service.peaje import Peaje, Voiding
from api.service.receipt import Receipt
from api.service.view import View
from ledger.errors import Conflict
from ledger.facts import TABLES, Fact, FigureStated, TariffYearOpened
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books
from projections.kernel.corrections import MAIN_SUBJECT
from projections.kernel.years import require_opened


@immutable
class Copy:
    """The rows of one table, or of one stated figure, as the next year would have them.

    It is `usual` to copy the transmitter's tables and the figures that have no formula.
    """

    table: str
    figure: str | None
    rows: tuple[Fact, ...]
    usual: bool

    @property
    def name(self) -> str:
        return self.figure or self.table


def copies(view: View, year: int, language: Language) -> list[Copy]:
    """What `year` can hand on: what was set for the whole of it. What happened in its months stays in it."""
    with view.lock:
        books = view.books
        require_opened(books, year)
        found = [_remuneration(books, year)]
        for name, table in TABLES.items():
            if table.importable and "year" in table.key and table.kind is not TariffYearOpened:
                rows: Any = books.facts.where(table.kind, year=year)
                moved = tuple(replace(row, year=year + 1) for row in rows)
                found.append(Copy(name, None, moved, table.subject == MAIN_SUBJECT))
        return [each for each in (*found, *_figures(books, year, language)) if each.rows]


def _remuneration(books: Books, year: int) -> Copy:
    """Each substage's amounts as they stood in December, from January on."""
    rows: Any = books.facts.where(TABLES["remuneration"].kind)
    last = {row.substage: row for row in sorted(rows, key=lambda row: row.month) if row.month.year == year}
    moved = tuple(replace(row, month=Month.of(year + 1, 1)) for row in last.values())
    return Copy("remuneration", None, moved, usual=True)


def _figures(books: Books, year: int, language: Language) -> list[Copy]:
    """A stated value wins over its formula, so last year's result is never copied unasked.

    A copy says that it is one in its source, since the regulator did not give it for the new year.
    """
    stated: dict[str, list[Fact]] = {}
    for row in books.facts.where(FigureStated, period=year):
        source = language.say(phrase("A copy of {last}", last=year)) + f": {row.source}"
        stated.setdefault(row.figure, []).append(replace(row, period=year + 1, source=source))
    figures = books.regulation.figures
    return [
        Copy("figures", name, tuple(rows), figures[name].is_input)
        for name, rows in stated.items()
        if name in figures
    ]


def open_next_year(
    peaje: Peaje, year: int, names: Collection[str], language: Language, **how: Unpack[Voiding]
) -> Receipt:
    """Open the year after `year` on the same terms, with the copies that are named, as one batch."""
    view = peaje.view()
    rows = [row for each in copies(view, year, language) if each.name in names for row in each.rows]
    if year + 1 in view.years:
        raise Conflict(phrase("{year} is already opened.", year=year + 1))
    return peaje.record([replace(view.books.facts.years[year], year=year + 1), *rows], **how)
