"""Whose readings each column of an interval file holds, in what unit, and which way the energy went."""

from typing import NamedTuple

from api.files.intake import ReadOptions
from api.files.reading.formats.sheet import Unreadable, column_of, trim
from api.files.reading.meters.headings import (
    agent_in,
    depends_on_the_side,
    flow_in,
    is_calendar,
    is_measure,
    is_other_quantity,
    unit_in,
)
from api.files.reading.meters.layout import Layout, heading_words
from api.files.reading.tables.headers import REMARKS
from api.files.reading.values.numbers import is_gap, is_number
from api.files.reading.values.words import fold, words
from ledger.phrases import phrase

_AGENTS = {"agent", "agente"}
_OWNERS = {
    "customer",
    "client",
    "cliente",
    "meter",
    "medidor",
    "suministro",
    "name",
    "nombre",
    "code",
    "codigo",
}


class Channel(NamedTuple):
    """A column of readings. What it leaves as None, a column of each row says."""

    column: int
    agent: str | None
    unit: str | None
    flow: str | None


class Channels:
    """The columns of readings under one header, and those that describe each row's."""

    def __init__(self, layout: Layout, options: ReadOptions) -> None:
        self.layout, self.options = layout, options
        self.headings = {
            index: trim(cell)
            for index, cell in enumerate(layout.cells)
            if fold(cell) and index not in layout.times and not is_calendar(cell)
        }
        self.unit_column = self._headed({"unit", "units", "unidad", "uom"})
        self.flow_column = self._headed({"flow", "direction", "sentido", "flujo"})
        self.agent_column = self._headed(_AGENTS)
        if self.agent_column is None and options.agent is None:
            self.agent_column = self._headed(_OWNERS)
        self.presumes_withdrawal = False
        self.all = self._one_of_each(self._find())

    @property
    def ignored(self) -> list[str]:
        used = {*self.layout.times, self.agent_column, self.unit_column, self.flow_column}
        used |= {channel.column for channel in self.all}
        return [trim(cell) for i, cell in enumerate(self.layout.cells) if trim(cell) and i not in used]

    def _headed(self, names: set[str]) -> int | None:
        """The column so headed, with or without `id` or `code`, rather than its `name`."""
        found = {
            index: len(said - {"id", "code", "codigo"})
            for index, heading in self.headings.items()
            if (said := set(words(heading)) if fold(heading) in names else heading_words(heading)) & names
            and said - {fold(heading)} <= names | {"id", "code", "codigo", "name", "nombre"}
        }
        return min(found, key=found.__getitem__, default=None)

    def _find(self) -> list[Channel]:
        numeric = [
            index
            for index, heading in self.headings.items()
            if index not in (self.agent_column, self.unit_column, self.flow_column)
            and fold(agent_in(heading)) not in REMARKS
            and not is_other_quantity(heading)
            and not self._holds_text(index)
        ]
        measures = [index for index in numeric if is_measure(self.headings[index])]
        if self.agent_column is None and self._are_agents(numeric, measures):
            return [self._channel(index, agent_in(self.headings[index])) for index in numeric]
        if self.agent_column is None and self.options.agent is None:
            raise self._doubt(phrase("the file does not say whose meter this is; give --agent"))
        agent = self.options.agent if self.agent_column is None else None
        with_unit = [index for index in numeric if unit_in(self.headings[index])]
        chosen = sorted({*measures, *with_unit} if agent is None else measures) or numeric
        return [self._channel(index, agent) for index in chosen]

    def _are_agents(self, columns: list[int], measures: list[int]) -> bool:
        """Among other agents, one may well be called EXPORT. A bare `kW` is nobody."""
        if self.options.agent is not None:
            return len(columns) > 1 and not measures
        return not measures or (columns != measures and all(agent_in(self.headings[i]) for i in measures))

    def _holds_text(self, index: int) -> bool:
        cells = [text for text in map(trim, column_of(self.layout.sample, index)) if not is_gap(text)]
        is_broken = any(text[0] in "#=" or text[0].isdigit() for text in cells)
        return bool(cells) and not is_broken and not any(map(is_number, cells))

    def _channel(self, index: int, agent: str | None) -> Channel:
        heading = self.headings[index]
        said = heading.replace(agent or "", "", 1) if agent != self.options.agent else heading
        unit = unit_in(said) or (self.options.unit if self.unit_column is None else None)
        if unit is None and self.unit_column is None:
            raise self._doubt(phrase("the readings may be power or energy; give --unit kW or --unit kWh"))
        return Channel(index, agent, unit, self._flow(said))

    def _flow(self, heading: str) -> str | None:
        flow = flow_in(heading, self.headings.values() if depends_on_the_side(heading) else ())
        if flow or self.flow_column is not None:
            return flow
        if self.options.flow is None and depends_on_the_side(heading):
            message = phrase(
                "{heading!r} may be energy withdrawn or injected; give --flow, or say which in the heading",
                heading=heading,
            )
            raise self._doubt(message)
        self.presumes_withdrawal |= self.options.flow is None
        return self.options.flow or "withdrawn"

    def _one_of_each(self, channels: list[Channel]) -> list[Channel]:
        """Where a meter gives both power and energy, the power is read, unless --unit says otherwise."""
        if not channels:
            raise self._doubt(phrase("an interval file needs a column headed kW or kWh"))
        meters: dict[tuple[str | None, str | None], list[Channel]] = {}
        for channel in channels:
            meters.setdefault((channel.agent, channel.flow), []).append(channel)
        chosen = []
        for rivals in meters.values():
            best = [c for c in rivals if len(rivals) == 1 or c.unit == (self.options.unit or "kW")]
            if len(best) != 1:
                names = ", ".join(self.headings[channel.column] for channel in rivals)
                message = phrase(
                    "several columns could hold the readings ({names}); keep one, or choose with --unit",
                    names=names,
                )
                raise self._doubt(message)
            chosen += best
        return chosen

    def _doubt(self, message: str) -> Unreadable:
        return Unreadable(message, sheet=self.layout.sheet.name, row=self.layout.row)
