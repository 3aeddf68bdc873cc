"""What the header of an interval file says: where the time is, and whose readings each column holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from api.files.reading.formats.sheet import Row, Sheet, Unreadable, trim
from api.files.reading.intake import ReadOptions
from api.files.reading.meters.clock import day_of
from api.files.reading.tables.headers import REMARKS
from api.files.reading.values.words import fold, words
from ledger.phrases import phrase

_STARTS = {"start", "begin", "beginning", "starting", "from", "inicio", "inicial", "comienzo", "desde"}
_ENDS = {"end", "ending", "to", "fin", "final", "hasta"}
_DATES = {"date", "day", "fecha", "dia", "datetime", "timestamp", "fechahora", "stamp", "instante", "momento"}
_CLOCKS = {"time", "hour", "hora"}
_TIME_WORDS = (
    _STARTS | _ENDS | _DATES | _CLOCKS | {"interval", "intervalo", "period", "periodo", "marca", "tiempo"}
)
_TIME_FILLERS = {"y", "and", "at", "local", "utc"}
_AGENTS = {"agent", "agente"}
_UNITS = {"kw": "kW", "kwh": "kWh", "mw": "MW", "mwh": "MWh"}
_FLOWS = {
    "withdrawn": {
        "withdrawn",
        "demand",
        "demanda",
        "consumo",
        "retirado",
        "retirada",
        "extraido",
        "extraida",
        "retirados",
    },
    "injected": {
        "injected",
        "injection",
        "generation",
        "inyectado",
        "inyectada",
        "inyeccion",
        "inyectados",
        "generacion",
    },
}
_MEASURES = {
    "value",
    "valor",
    "reading",
    "lectura",
    "power",
    "potencia",
    "energy",
    "energia",
    "active",
    "activa",
}
_MEASURE_WORDS = _MEASURES.union(_UNITS, *_FLOWS.values())
_UNIT_SUFFIX = re.compile(r"(.+?)[ _]*[ _(\[]([km]wh?)[)\]]?", re.IGNORECASE)

HEADINGS = _TIME_WORDS | _MEASURE_WORDS


class Channel(NamedTuple):
    """A column of readings. It has no agent of its own where each row names one."""

    column: int
    unit: str
    flow: str
    agent: str | None


@dataclass(frozen=True)
class Layout:
    """An interval file's header."""

    sheet: Sheet
    row: int
    cells: list[str]
    times: tuple[int, ...]
    """The column of the date and time, or those of the date and of the time."""

    @property
    def time_words(self) -> set[str]:
        return {word for index in self.times for word in words(self.cells[index])}

    @property
    def agent_column(self) -> int | None:
        return next((index for index, cell in enumerate(self.cells) if fold(cell) in _AGENTS), None)

    def time_of(self, cells: list[str]) -> str:
        if len(self.times) == 1 and self.times[0] < len(cells):
            return trim(cells[self.times[0]])
        parts = [trim(cells[index]) for index in self.times if index < len(cells)]
        if len(parts) == 2:
            return f"{day_of(parts[0]) or parts[0]} {parts[1] or '?'}"
        return "".join(parts)

    def stamped_at_end(self, options: ReadOptions) -> bool:
        said = "start" if self.time_words & _STARTS else "end" if self.time_words & _ENDS else options.stamp
        if said is None:
            raise self._doubt(
                phrase(
                    "each time may be the start or the end of its interval; give --stamp start or --stamp end"
                )
            )
        return said == "end"

    def channels(self, options: ReadOptions) -> list[Channel]:
        others = {
            index: trim(cell)
            for index, cell in enumerate(self.cells)
            if fold(cell) and not _is_time(cell) and index != self.agent_column and fold(cell) not in REMARKS
        }
        measures = {index: cell for index, cell in others.items() if _MEASURE_WORDS.issuperset(words(cell))}
        if self.agent_column is None and not measures:
            channels = [self._of_agent(index, cell, options) for index, cell in others.items()]
        elif self.agent_column is None and options.agent is None:
            raise self._doubt(phrase("the file does not say whose meter this is; give --agent"))
        else:
            channels = [self._of_measure(index, cell, options) for index, cell in measures.items()]
        if len({(channel.agent, channel.flow) for channel in channels}) < len(channels):
            channels = [channel for channel in channels if channel.unit == options.unit]
            if not channels or len({(channel.agent, channel.flow) for channel in channels}) < len(channels):
                raise self._doubt(
                    phrase("two columns hold the same readings; delete one, or choose with --unit")
                )
        if not channels:
            raise self._doubt(phrase("an interval file needs a column headed kW or kWh"))
        return channels

    def says_flow(self, channel: Channel) -> bool:
        return _flow_in(self.cells[channel.column]) is not None and channel.agent is None

    def ignored(self, channels: list[Channel]) -> list[str]:
        used = {*self.times, self.agent_column, *(channel.column for channel in channels)}
        return [trim(cell) for index, cell in enumerate(self.cells) if trim(cell) and index not in used]

    def _of_agent(self, index: int, heading: str, options: ReadOptions) -> Channel:
        found = _UNIT_SUFFIX.fullmatch(heading[:200])
        unit = self._unit(found[2].lower() if found else None, options)
        return Channel(index, unit, options.flow or "withdrawn", found[1] if found else heading)

    def _of_measure(self, index: int, heading: str, options: ReadOptions) -> Channel:
        unit = self._unit(next((word for word in words(heading) if word in _UNITS), None), options)
        return Channel(index, unit, _flow_in(heading) or options.flow or "withdrawn", None)

    def _unit(self, word: str | None, options: ReadOptions) -> str:
        unit = _UNITS[word] if word else options.unit
        if unit is None:
            raise self._doubt(phrase("the readings may be power or energy; give --unit kW or --unit kWh"))
        return unit

    def _doubt(self, message: str) -> Unreadable:
        return Unreadable(message, sheet=self.sheet.name, row=self.row)


def _flow_in(heading: str) -> str | None:
    return next((flow for flow, names in _FLOWS.items() if not names.isdisjoint(words(heading))), None)


def _is_time(heading: str) -> bool:
    said = set(words(heading)) - _TIME_FILLERS
    return bool(said) and said <= _TIME_WORDS


def find_layout(sheet: Sheet, top: list[Row]) -> Layout | None:
    """The header of an interval file: it names a time, and has a unit beside it or times under it."""
    for position, (number, cells) in enumerate(top):
        layouts = [Layout(sheet, number, cells, times) for times in _time_columns(cells)]
        for layout in layouts:
            if any(day_of(layout.time_of(below)) for _, below in top[position + 1 :]):
                return layout
        if layouts and any(fold(cell) in _UNITS for cell in cells):
            return layouts[0]
    return None


def _time_columns(cells: list[str]) -> Iterator[tuple[int, ...]]:
    """Where the time may be, likeliest first."""
    times = [index for index, cell in enumerate(cells) if _is_time(cell)][:5]
    dates = [index for index in times if not _DATES.isdisjoint(words(cells[index]))]
    yield from ((day, clock) for day in dates for clock in times if clock not in dates)
    yield from ((index,) for index in times)
