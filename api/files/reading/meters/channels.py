"""Whose readings each column of an interval file holds, in what unit, and which way the energy went."""

from typing import NamedTuple

from api.files.intake import Answer, ReadOptions
from api.files.layout import Layout
from api.files.reading.columns_named import name_of_column
from api.files.reading.formats.sheet import column_of, trim
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.header import IntervalHeader, heading_words
from api.files.reading.meters.headings import (
    agent_in,
    flow_in,
    is_calendar,
    is_cumulative,
    is_measure,
    is_multiplier,
    is_other_quantity,
    is_quality,
    is_remark,
    unit_in,
)
from api.files.reading.meters.named import NamedColumns
from api.files.reading.meters.quantities import Quantities
from api.files.reading.meters.titles import Titles, refuse_scale
from api.files.reading.values.numbers import is_gap, is_number, written
from api.files.reading.values.words import fold, words
from ledger.phrases import phrase

_AGENTS = {"agent", "agente"}
_MAX_FLAGS = 8
"""A column with more values than this holds readings, even if its agent is called REAL."""
_CODES = {"id", "code", "codigo"}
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
    less: int | None
    """The column to take from it, if any."""


class Channels:
    """The columns of readings under one header, and those that describe each row's."""

    def __init__(self, header: IntervalHeader, options: ReadOptions, layout: Layout, titles: Titles) -> None:
        self.header, self.options, self.titles = header, options, titles
        self.named = named = NamedColumns(header, layout)
        self.agent = options.agent or named.fixed.get("agent")
        self.quantities = Quantities(header, options, named.fixed, titles)
        taken = {*header.times, *named.ignored, *named.subtracted, *named.roles.values()}
        self.headings = {
            index: label
            for index, label in enumerate(header.labels)
            if fold(label) and index not in taken and not is_calendar(label)
        }
        self.unit_column = named.roles.get("unit", self._headed({"unit", "units", "unidad", "uom"}))
        self.flow_column = named.roles.get("flow", self._headed({"flow", "direction", "sentido", "flujo"}))
        self.agent_column = named.roles.get("agent", self._headed(_AGENTS))
        if self.agent_column is None and self.agent is None:
            self.agent_column = self._headed(_OWNERS)
        for index in (self.agent_column, self.unit_column, self.flow_column):
            self.headings.pop(-1 if index is None else index, None)
        self.unread: list[str] = []
        """The headings of the columns that may be readings, and were not taken for any."""
        self.all = self._one_of_each(self._chosen() or self._find())
        read = {self.agent_column, self.unit_column, self.flow_column, *(each.column for each in self.all)}
        self.spare = [index for index in range(len(header.cells)) if index not in taken | read]
        named.refuse_unused_subtraction({channel.less for channel in self.all})
        if layout.scale is None:
            self._refuse_scale()

    def nets_both_ways(self, channel: Channel) -> bool:
        return any((other.column, other.less) == (channel.less, channel.column) for other in self.all)

    def _headed(self, names: set[str]) -> int | None:
        """The column so headed, with or without `id` or `code`, rather than its `name`."""
        found = {
            index: len(said - _CODES)
            for index, heading in self.headings.items()
            if (said := set(words(heading)) if fold(heading) in names else heading_words(heading)) & names
            and said - {fold(heading)} <= names | _CODES | {"name", "nombre"}
        }
        return min(found, key=found.__getitem__, default=None)

    def _chosen(self) -> list[Channel]:
        return [self._channel(index, self._owner(), key) for key, index in self.named.readings.items()]

    def _find(self) -> list[Channel]:
        numeric = [index for index, heading in self.headings.items() if self._may_be_readings(index, heading)]
        wanted = [i for i in numeric if is_cumulative(self.headings[i]) == bool(self.options.cumulative)]
        numeric = wanted or numeric
        measures = [index for index in numeric if is_measure(self.headings[index])]
        if self.agent_column is None and self._are_agents(numeric, measures):
            return [self._channel(index, agent_in(self.headings[index])) for index in numeric]
        agent = self._owner()
        with_unit = [index for index in numeric if unit_in(self.headings[index])]
        chosen = sorted({*measures, *with_unit} if agent is None else measures) or numeric
        self.unread = [self.headings[index] for index in with_unit if index not in chosen]
        return [self._channel(index, agent) for index in chosen]

    def _owner(self) -> str | None:
        if self.agent_column is None and self.agent is None:
            raise self.header.doubt(
                phrase("the file does not say whose meter this is; give --agent"),
                Answer(phrase("Give the agent's code"), {"fixed": {"agent": ""}}),
            )
        return self.agent if self.agent_column is None else None

    def _are_agents(self, columns: list[int], measures: list[int]) -> bool:
        """Among other agents, one may well be called EXPORT. A bare `kW` is nobody."""
        if self.agent is not None:
            return len(columns) > 1 and not measures
        return not measures or (columns != measures and all(agent_in(self.headings[i]) for i in measures))

    def _may_be_readings(self, index: int, heading: str) -> bool:
        if is_remark(heading) or is_other_quantity(heading) or is_multiplier(heading):
            return False
        if is_quality(heading) and len(set(self._sample(index))) <= _MAX_FLAGS:
            return False
        cells = [text for text in self._sample(index) if not is_gap(text)]
        is_broken = any(text[0] in "#=" or text[0].isdigit() for text in cells)
        return not cells or is_broken or any(map(is_number, cells))

    def _sample(self, index: int) -> list[str]:
        return list(map(trim, column_of(self.header.sample, index)))

    def _channel(self, index: int, agent: str | None, key: str = "") -> Channel:
        """`key` is the layout's name for the column, which may give its unit or its direction."""
        heading = self.header.labels[index]
        said = heading.replace(agent or "", "", 1) if agent != self.agent else heading
        flow = flow_in(key) or self.quantities.flow_of(
            said, self.headings.values(), has_column=self.flow_column is not None
        )
        unit = unit_in(key) or self.quantities.unit_of(said, has_column=self.unit_column is not None)
        less = self.named.less(flow)
        if less is not None and unit_in(self.header.labels[less]) not in (None, unit):
            raise self.header.doubt(phrase("the column to subtract is in another unit than the readings"))
        return Channel(index, agent, unit, flow, less)

    def _one_of_each(self, channels: list[Channel]) -> list[Channel]:
        """Where a meter gives both power and energy, the power is read, unless --unit says otherwise."""
        if not channels:
            message = phrase("an interval file needs a column headed kW, kWh, MW or MWh")
            raise self._choice(message, list(self.headings))
        meters: dict[tuple[str | None, str | None], list[Channel]] = {}
        for channel in channels:
            meters.setdefault((channel.agent, channel.flow), []).append(channel)
        chosen, unit = [], self.quantities.unit or ("kWh" if self.options.cumulative else "kW")
        for rivals in meters.values():
            best = [channel for channel in rivals if len(rivals) == 1 or channel.unit == unit]
            if len(best) != 1:
                message = phrase(
                    "several columns could hold the readings ({names}); choose with --unit or in a layout",
                    names=", ".join(self.header.labels[channel.column] for channel in rivals),
                )
                raise self._choice(message, [channel.column for channel in rivals], among=len(meters) > 1)
            chosen += best
        return chosen

    def _refuse_scale(self) -> None:
        sheet, row = self.header.sheet, self.header.row
        self.titles.refuse_scale(sheet)
        Titles((row, [self.header.labels[channel.column]]) for channel in self.all).refuse_scale(sheet)
        for index in self.spare:
            if is_multiplier(heading := self.header.labels[index]):
                factors = [value for cell in self._sample(index) for value in written(cell).values.values()]
                refuse_scale(sheet, row, heading, [factor for factor in factors if factor > 0])

    def _choice(self, message: str, columns: list[int], *, among: bool = False) -> Doubt:
        """`among` other meters' columns, one is chosen by ignoring its rivals."""
        names = [name_of_column(self.header.cells, index) for index in columns]
        answers = (
            Answer(
                phrase("Read the column {name}", name=name),
                {"ignore": [n for n in names if n != name]} if among else {"columns": {"reading": name}},
            )
            for name in names[:10]
        )
        return self.header.doubt(message, *answers)
