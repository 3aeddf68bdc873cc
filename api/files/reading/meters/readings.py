"""Reading the rows of an interval file into tallies."""

from collections import defaultdict
from decimal import Decimal
from functools import lru_cache

from api.files.intake import ReadOptions
from api.files.reading.formats.sheet import column_of, is_blank, trim
from api.files.reading.meters.channels import Channels
from api.files.reading.meters.clock import month_and_band
from api.files.reading.meters.headings import to_flow, to_unit
from api.files.reading.meters.layout import Layout
from api.files.reading.meters.tally import Tally
from api.files.reading.meters.timeline import Timeline
from api.files.reading.report import Report
from api.files.reading.tables.asides import Aside, is_note, is_total_label
from api.files.reading.values.codes import refuse_broken, to_code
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
        self.decimal, self.report = decimal, report
        self.channels, self.timeline = Channels(layout, options), Timeline(layout, options)
        self.agents: dict[str, str] = {}
        self.tallies: defaultdict[Meter, dict[Month, Tally]] = defaultdict(dict)
        self._whose = lru_cache(maxsize=1024)(self._agent)
        self._taken: set[tuple[Meter, int]] = set()
        self._skipped: defaultdict[Aside, list[int]] = defaultdict(list)
        self._mark: str | None = None

    def survey(self) -> None:
        for chunk in self.sheet.chunks(self.layout.row):
            for channel in self.channels.all:
                self.decimal.observe(*column_of(chunk, channel.column))
            for _, cells in chunk:
                self.timeline.observe(self.timeline.text_of(cells))

    def tally(self) -> None:
        self._mark = self.decimal.settle() or self.decimal.presume(self.sheet.delimiter)
        self.timeline.settle(self.report)
        width = len(self.layout.cells)
        for number, cells in self.report.rows(self.sheet, self.layout.row):
            if is_blank(cells):
                continue
            if self.sheet.delimiter and len(cells) > width and not is_blank(cells[width:]):
                self.report.problem(
                    self.sheet.problem(phrase("the row has more cells than the header"), number)
                )
            else:
                self._row(number, cells + [""] * (width - len(cells)))
        for kind, rows in self._skipped.items():
            self.report.notice(kind.notice(self.sheet.label, rows))

    def _row(self, number: int, cells: list[str]) -> None:
        time, channels = self.timeline.text_of(cells), self.channels
        try:
            candidates = self.timeline.instants(time)
        except BadValue as error:
            if aside := self._aside(cells):
                self._skipped[aside].append(number)
            else:
                self._refuse(error, number, self.layout.times[0], time)
            return
        for column, agent, unit, flow in channels.all:
            index = column
            try:
                whose = self._whose(agent or cells[index := channels.agent_column or 0])
                meter = whose, flow or to_flow(cells[index := channels.flow_column or 0])
                unit = unit or to_unit(cells[index := channels.unit_column or 0])
                stamp = candidates[0] if len(candidates) == 1 else self._repeated(meter, candidates)
                self._add(meter, unit, stamp, self._value(cells[index := column]), number)
            except BadValue as error:
                self._refuse(error, number, index, cells[index])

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
            month, band = month_and_band((stamp - self.timeline.at_end) // 60)
        except ValueError as error:
            raise BadValue(error.args[0]) from None
        months = self.tallies[meter]
        if month not in months:
            months[month] = Tally(month, unit, at_end=self.timeline.at_end)
        elif months[month].unit != unit:
            raise BadValue(phrase("is in {unit}, unlike the month's earlier readings", unit=unit))
        months[month].add(stamp, band, value, row)
