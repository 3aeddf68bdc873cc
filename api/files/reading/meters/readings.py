"""Reading the rows of an interval file into tallies."""

from collections import defaultdict
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from api.files.intake import Answer, ReadOptions
from api.files.layout import Layout
from api.files.reading.formats.sheet import column_of, is_blank, trim
from api.files.reading.limits import MAX_READINGS, MAX_REGISTER_READINGS
from api.files.reading.meters.channels import Channel, Channels
from api.files.reading.meters.clock import is_past_midnight
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.header import IntervalHeader
from api.files.reading.meters.headings import to_flow, to_unit
from api.files.reading.meters.margins import Margins
from api.files.reading.meters.meters import Meter, Meters
from api.files.reading.meters.quality import Flags, Quality
from api.files.reading.meters.timeline import Timeline
from api.files.reading.meters.titles import Titles
from api.files.reading.meters.totals import ColumnTotals
from api.files.reading.report import Report
from api.files.reading.values.codes import refuse_broken, to_code
from api.files.reading.values.numbers import DecimalMark, is_gap, is_number, written
from api.files.reading.values.words import BadValue
from ledger import values
from ledger.phrases import phrase

_VALUES_KEPT = 20_000


class Readings:
    """The readings under one header. Survey every sheet of a file before tallying any."""

    def __init__(
        self, header: IntervalHeader, decimal: DecimalMark, options: ReadOptions, report: Report
    ) -> None:
        self.header, self.sheet = header, header.sheet
        self.decimal, self.options, self.report = decimal, options, report
        self.layout = options.layout or Layout(table="meters")
        self.columns: frozenset[str] = frozenset()
        """The columns of the meters table that the file gives, once its facts have been read."""
        self.agents: dict[str, str] = {}
        self.totals: defaultdict[int, ColumnTotals] = defaultdict(ColumnTotals)
        self._value = lru_cache(maxsize=_VALUES_KEPT, typed=True)(self._parse)
        self._whose = lru_cache(maxsize=1024)(self._agent)
        self._taken: set[tuple[Meter, int]] = set()
        self._mark: str | None = None
        self._doubt: Doubt | None = None
        try:
            titles = Titles(header.titles if self.layout.titles == "read" else ())
            self.channels = Channels(header, options, self.layout, titles)
            self._refuse_too_many()
            self.timeline = Timeline(header, options, in_utc=titles.say_utc)
            self.flags, self.margins = Flags(self.channels), Margins(self.channels, self.layout)
        except Doubt as doubt:
            self._doubt = doubt

    def _refuse_too_many(self) -> None:
        limit = MAX_REGISTER_READINGS if self.options.cumulative else MAX_READINGS
        if (self.sheet.height - self.header.row) * len(self.channels.all) > limit:
            raise Doubt(self.sheet.problem(phrase("has more than {limit} readings; split it", limit=limit)))

    def survey(self) -> None:
        if self._doubt:
            return
        numeric = [channel.column for channel in self.channels.all] + list(self.channels.named.subtracted)
        for chunk in self.sheet.chunks(self.header.row):
            for index in numeric:
                self.decimal.observe(*column_of(chunk, index))
            self.flags.observe([row for row in chunk if self.timeline.observe(self.timeline.text_of(row[1]))])

    def tally(self) -> Meters:
        """Raises `Doubt` if the file cannot be read without the user's word."""
        if self._doubt:
            raise self._doubt
        self._mark = self.decimal.settle() or self.decimal.presume(self.sheet.delimiter)
        self.timeline.settle(self.report)
        self.flags.settle()
        scale, cumulative = self.layout.scale or Decimal(1), bool(self.options.cumulative)
        meters = Meters(at_end=self.timeline.at_end, cumulative=cumulative, scale=scale)
        width = len(self.header.cells)
        for number, cells in self.report.rows(self.sheet, self.header.row):
            if is_blank(cells):
                continue
            if self.sheet.delimiter and len(cells) > width and not is_blank(cells[width:]):
                self.report.problem(
                    self.sheet.problem(phrase("the row has more cells than the header"), number)
                )
            else:
                self._row(
                    number, cells if len(cells) >= width else cells + [""] * (width - len(cells)), meters
                )
        self.margins.tell(self.report)
        if self.layout.scale is None and self.layout.titles == "read":
            Titles(self.margins.notes).refuse_scale(self.sheet)
        meters.take_differences(self.sheet, self.report)
        return meters

    def _row(self, number: int, cells: list[str], meters: Meters) -> None:
        time, channels, margins = self.timeline.text_of(cells), self.channels, self.margins
        try:
            candidates = self.timeline.instants(time)
        except BadValue as error:
            if not self._is_no_reading(number, cells, time):
                self._refuse(error, number, self.header.times[0], time)
            return
        for channel in self._counted(number, cells) if margins.may_leave_out else channels.all:
            index = channel.column
            try:
                whose = self._whose(channel.agent or cells[index := channels.agent_column or 0])
                flow = channel.flow or to_flow(self._word("flow", cells[index := channels.flow_column or 0]))
                unit = channel.unit or to_unit(self._word("unit", cells[index := channels.unit_column or 0]))
                stamp = candidates[0] if len(candidates) == 1 else self._repeated((whose, flow), candidates)
                index = channel.column
                quality = self.flags.of(cells, index) if self.flags.are_given else None
                if quality and quality is Quality.INVALID:
                    margins.invalid[number] = None
                    self._leave_out(index, cells)
                elif (value := self._reading(cells, channel)) is not None:
                    meters.add((whose, flow), unit, stamp, value, number, bool(quality))
            except BadValue as error:
                self._refuse(error, number, index, cells[index])

    def _counted(self, number: int, cells: list[str]) -> list[Channel]:
        counted = self.margins.counted(number, cells)
        for channel in set(self.channels.all).difference(counted):
            self._leave_out(channel.column, cells)
        return counted

    def _is_no_reading(self, number: int, cells: list[str], time: str) -> bool:
        readings = {channel.column: trim(cells[channel.column]) for channel in self.channels.all}
        if self.margins.is_total(cells):
            for index, text in readings.items():
                if is_number(text):
                    self._state_total(number, index, text)
            return True
        # Some exports give every day an hour 25, and leave it empty on the days that have none.
        is_padding = is_past_midnight(time) and all(is_gap(text.strip("0")) for text in readings.values())
        return is_padding or self.margins.passes_over(number, cells)

    def _state_total(self, number: int, index: int, text: str) -> None:
        try:
            self.totals[index].state(number, self.decimal.read(text, self._mark))
        except BadValue as error:
            if self.layout.totals == "check":
                self._refuse(error, number, index, text)

    def _leave_out(self, index: int, cells: list[str]) -> None:
        """The file's total may still count it."""
        with suppress(BadValue):
            self.totals[index].add(self.decimal.read(trim(cells[index]), self._mark))

    def _refuse(self, error: BadValue, number: int, index: int, text: str) -> None:
        problem = self.sheet.problem(error.message, number, trim(self.header.cells[index]), text or None)
        if self._mark is None and type(text) is str and len(set(written(trim(text)).values.values())) > 1:
            raise Doubt(
                problem,
                Answer(phrase("The decimal mark is a comma"), {"decimal": "comma"}),
                Answer(phrase("The decimal mark is a point"), {"decimal": "point"}),
            )
        self.report.problem(problem)

    def _repeated(self, meter: Meter, candidates: tuple[int, ...]) -> int:
        """In the hour that happens twice, a time is the earlier one until that has been read."""
        stamp = next(
            (instant for instant in candidates if (meter, instant) not in self._taken), candidates[-1]
        )
        self._taken.add((meter, stamp))
        return stamp

    def _word(self, role: str, cell: str) -> str:
        return self.channels.named.word(role, cell) or cell

    def _agent(self, cell: str) -> str:
        refuse_broken(cell)
        try:
            code = values.to_code(to_code(trim(self._word("agent", cell))))
        except ValueError as error:
            raise BadValue(error.args[0]) from None
        self.agents.setdefault(code.casefold(), code)
        return code.casefold()

    def _reading(self, cells: list[str], channel: Channel) -> Decimal | None:
        value = self._value(cells[channel.column])
        if value is None:
            return None
        self.totals[channel.column].add(value)
        if channel.less is None:
            return value
        less = self._value(cells[channel.less])
        if less is not None and less > value and not self.channels.nets_both_ways(channel):
            raise BadValue(
                phrase(
                    "is less than the {other} to be taken from it; to net the two directions, "
                    "subtract each from the other in the layout",
                    other=f"{less:f}",
                )
            )
        return None if less is None else max(value - less, Decimal(0))

    def _parse(self, cell: str) -> Decimal | None:
        text = trim(cell)
        if not text[:1].isdigit():
            refuse_broken(text)
            if is_gap(text):
                return None
        value = self.decimal.read(text, self._mark)
        if not 0 <= value < 10**12:
            raise BadValue(phrase("expected a reading from zero up; energy injected has a column of its own"))
        return value
