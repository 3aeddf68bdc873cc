"""Reading the rows of an interval file into tallies."""

from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from api.files.reading.formats.sheet import column_of, is_blank, trim
from api.files.reading.intake import ReadOptions
from api.files.reading.meters.clock import day_of, instants, month_and_band, to_stamp
from api.files.reading.meters.layout import Layout
from api.files.reading.meters.tally import Tally
from api.files.reading.report import Report
from api.files.reading.tables.asides import Aside, is_note, is_total_label
from api.files.reading.values.codes import refuse_broken, to_code
from api.files.reading.values.dates import DateOrder
from api.files.reading.values.numbers import DecimalMark, is_gap
from api.files.reading.values.words import BadValue
from ledger import values
from ledger.phrases import phrase
from ledger.values import Month

Meter = tuple[str, str]
"""An agent, in lower case, and a direction."""


class Readings:
    """The readings under one header. Survey every sheet of a file before tallying any."""

    def __init__(self, layout: Layout, decimal: DecimalMark, options: ReadOptions, report: Report) -> None:
        self.layout, self.sheet = layout, layout.sheet
        self.decimal, self.options, self.report = decimal, options, report
        self.channels = layout.channels(options)
        self.at_end = layout.stamped_at_end(options)
        self.in_utc = "utc" in layout.time_words
        self.agent_column = layout.agent_column
        self.order = DateOrder(options.dates)
        self.agents: dict[str, str] = {}
        self.tallies: defaultdict[Meter, dict[Month, Tally]] = defaultdict(dict)
        self._taken: set[tuple[Meter, int]] = set()
        self._skipped: defaultdict[Aside, list[int]] = defaultdict(list)
        self._mark: str | None = None

    def survey(self) -> None:
        for chunk in self.sheet.chunks(self.layout.row):
            for channel in self.channels:
                self.decimal.observe(*column_of(chunk, channel.column))
            for day in dict.fromkeys(
                day_of(cell) or cell for cell in map(trim, column_of(chunk, self.layout.times[0]))
            ):
                self.order.observe(day)

    def tally(self) -> None:
        self._mark = self.decimal.settle()
        if self._mark is None and self.sheet.delimiter == ",":
            self._mark = self.decimal.presume_point()
        when, whose = lru_cache(maxsize=40_000)(self._instants), lru_cache(maxsize=1024)(self._agent)
        width = len(self.layout.cells)
        for number, cells in self.report.rows(self.sheet, self.layout.row):
            if is_blank(cells):
                continue
            if self.sheet.delimiter and len(cells) > width and not is_blank(cells[width:]):
                self.report.problem(
                    self.sheet.problem(phrase("the row has more cells than the header"), number)
                )
            else:
                self._row(number, cells + [""] * (width - len(cells)), when, whose)
        for kind, rows in self._skipped.items():
            self.report.notice(kind.notice(self.sheet.label, rows))

    def _row(
        self,
        number: int,
        cells: list[str],
        when: Callable[[str], tuple[int, ...]],
        whose: Callable[[str], str],
    ) -> None:
        index, text = self.layout.times[0], self.layout.time_of(cells)
        try:
            candidates = when(text)
        except BadValue as error:
            if aside := self._aside(cells):
                self._skipped[aside].append(number)
            else:
                self._refuse(error, number, index, text)
            return
        for channel in self.channels:
            try:
                index = channel.column if self.agent_column is None else self.agent_column
                text = channel.agent or (
                    self.options.agent or "" if self.agent_column is None else cells[index]
                )
                meter = whose(text), channel.flow
                index, text = channel.column, cells[channel.column]
                stamp = candidates[0] if len(candidates) == 1 else self._repeated(meter, candidates)
                self._add(meter, channel.unit, stamp, self._value(text), number)
            except BadValue as error:
                self._refuse(error, number, index, text)

    def _refuse(self, error: BadValue, number: int, index: int, text: str) -> None:
        self.report.problem(
            self.sheet.problem(error.message, number, trim(self.layout.cells[index]), text or None)
        )

    def _aside(self, cells: list[str]) -> Aside | None:
        filled = [text for cell in cells if (text := trim(cell))]
        if filled == [text for cell in self.layout.cells if (text := trim(cell))]:
            return Aside.HEADER
        if is_total_label(trim(cells[self.layout.times[0]]) or filled[0]):
            return Aside.TOTAL
        return Aside.NOTE if len(filled) == 1 and is_note(filled[0]) else None

    def _instants(self, text: str) -> tuple[int, ...]:
        stamp = to_stamp(text)
        if self.in_utc and stamp.offset is None:
            stamp = stamp._replace(offset=0)
        found = instants(self.order.day(stamp.day), stamp, at_end=self.at_end)
        if not found:
            raise BadValue(phrase("is a time that Montevideo skipped when summer time began"))
        return found

    def _repeated(self, meter: Meter, candidates: tuple[int, ...]) -> int:
        """In the hour that happens twice, a time is the earlier one until that has been read."""
        stamp = next(
            (instant for instant in candidates if (meter, instant) not in self._taken), candidates[-1]
        )
        self._taken.add((meter, stamp))
        return stamp

    def _agent(self, cell: str) -> str:
        refuse_broken(cell)
        try:
            code = values.to_code(to_code(trim(cell)))
        except ValueError as error:
            raise BadValue(error.args[0]) from None
        self.agents.setdefault(code.casefold(), code)
        return code.casefold()

    def _value(self, cell: str) -> Decimal | None:
        text = trim(cell)
        if not text[:1].isdigit():
            refuse_broken(text)
            if is_gap(text):
                return None
        value = self.decimal.read(text, self._mark)
        if not 0 <= value < 10**12:
            raise BadValue(phrase("expected a reading from zero up; energy injected has a column of its own"))
        return value

    def _add(self, meter: Meter, unit: str, stamp: int, value: Decimal | None, row: int) -> None:
        if value is None:
            return
        try:
            # An interval never straddles an hour, so its last minute is in its month and its band.
            month, band = month_and_band((stamp - self.at_end) // 60)
        except ValueError as error:
            raise BadValue(error.args[0]) from None
        months = self.tallies[meter]
        if month not in months:
            months[month] = Tally(month, unit, at_end=self.at_end)
        months[month].add(stamp, band, value, row)
