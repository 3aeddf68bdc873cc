"""The examination of one table: what can be looked up in it, and where the conclusions go."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from api.files.intake import Answer, Question
from api.files.layout import Settings, merged
from api.files.reading.evidence.profile import OtherColumn, Profile
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.report import Report, listed
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.matching import RowMatcher
from api.files.reading.tables.misspellings import ignoring
from ledger.errors import Problem
from ledger.phrases import phrase
from projections.admission.marks import CurrencyMark

_NOT_MONEY = r"kw|kwh|mw|mwh|kv|cantidad|quantity|qty|precio|price|unitario|tc|cambio|rut|id|dias|days"


class Workbook(NamedTuple):
    """What the other sheets of a file say about its amounts."""

    remarks: Sequence[str] = ()
    """The sentences of its sheets of notes."""
    has_dollars: bool = False
    """Whether some table's amounts are headed as dollars."""


class Inquiry:
    """The rows that it gives are those of data that the layout does not skip."""

    def __init__(self, columns: Columns, profile: Profile, workbook: Workbook, report: Report) -> None:
        self.columns, self.profile, self.workbook, self.report = columns, profile, workbook, report
        self.header = header = columns.header
        self.shape, self.sheet, self.layout = header.shape, header.sheet, header.layout
        self.settings: dict[str, Any] = {}
        """What the clear evidence adds to the layout."""
        self.explained: set[int] = set()
        """The columns whose meaning was found."""
        self.currencies: list[tuple[set[int], str, Question]] = []
        """Rows that seem to be in a currency, which matters only if the ledger keeps them in another."""
        self.skips, self.negates = (
            RowMatcher(header, self.layout.skip),
            RowMatcher(header, self.layout.negate),
        )
        self.amount_field = next((field for field in self.shape.amounts if field in header.places), None)

    @property
    def others(self) -> list[OtherColumn]:
        return [each for each in self.profile.others if each.index not in self.explained and each.values]

    @property
    def other_amounts(self) -> list[OtherColumn]:
        return [each for each in self.others if each.is_numeric and not each.is_headed(_NOT_MONEY)]

    def number(self, cell: str) -> Decimal:
        """Zero stands for a blank, and for what cannot be read."""
        return self.columns.number(cell) or Decimal(0)

    def unsettled(self, column: OtherColumn) -> list[str]:
        """Its values, but for those that the layout lists."""
        index = column.index
        return [
            text
            for text in column.values
            if not (self.skips.lists(index, text) or self.negates.lists(index, text))
        ]

    def is_in_layout(self, column: OtherColumn) -> bool:
        return column.index in self.skips.words or column.index in self.negates.words

    def matcher(self, key: Literal["skip", "negate"]) -> RowMatcher:
        """By the layout, and by what has been found clear so far."""
        return RowMatcher(self.header, merged(getattr(self.layout, key), self.settings.get(key, {})))

    def rows(self) -> Iterator[Row]:
        width = max([self.header.width - 1, *self.profile.columns]) + 1
        skips = self.matcher("skip")
        for chunk in self.sheet.chunks(self.header.row):
            for number, cells in self.profile.data(chunk):
                if not skips(cells):
                    yield number, cells + [""] * (width - len(cells))

    def rows_with(self, column: OtherColumn, values: Collection[str]) -> list[Row]:
        wanted = set(values)
        return [row for row in self.rows() if trim(row[1][column.index]) in wanted] if wanted else []

    def amount(self, cells: list[str]) -> Decimal:
        """The row's main amount."""
        if self.amount_field is None:
            return Decimal(0)
        less = self.header.subtracted.get(self.amount_field)
        return self.number(cells[self.header.places[self.amount_field]]) - (
            0 if less is None else self.number(cells[less])
        )

    def apply(self, column: OtherColumn, settings: Settings, notice: str | None) -> None:
        """Clear evidence: read the file so, and say it."""
        self.explained.add(column.index)
        self.settings = merged(self.settings, settings)
        if notice:
            self.report.notice(notice)

    def doubt(self, column: OtherColumn, cause: str, rows: Sequence[Row], *answers: Answer) -> None:
        """Doubtful evidence in some rows: refuse. That the column means nothing is always an answer."""
        self.explained.add(column.index)
        if rows:
            last = [ignoring(column.name)] if column.index != self.profile.number else []
            self.report.doubt(self.problem(column, cause, rows), self.shape.name, *answers, *last)

    def problem(self, column: OtherColumn, cause: str, rows: Sequence[Row]) -> Problem:
        amounts = {number: self.amount(cells) for number, cells in rows}
        return self.sheet.problem(
            at_stake(cause, amounts), rows[0][0], column.name, trim(rows[0][1][column.index])
        )


def at_stake(cause: str, amounts: dict[int, Decimal]) -> str:
    """A doubt's cause, with its rows and their money."""
    rows, money = listed(list(amounts)), sum(map(abs, amounts.values()), Decimal(0))
    if not money:
        return phrase("{cause} (rows: {rows})", cause=cause, rows=rows)
    return phrase("{cause} (rows: {rows}; at stake: {money})", cause=cause, rows=rows, money=money)


def hold_currency(
    report: Report, facts: Sequence[Any], currency: str, place: str, question: Question
) -> None:
    """Have the ledger refuse with this question, if it keeps these facts in another currency."""
    report.possible.append(question)
    samples = {(fact.first_year, getattr(fact, "figure", None)): fact for fact in facts}
    report.marked += [CurrencyMark(fact, currency, place, question.problem) for fact in samples.values()]
