"""The unit and the direction of a column of readings, from its heading, the options and the titles."""

from collections.abc import Iterable, Mapping

from api.files.intake import Answer, ReadOptions
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.header import IntervalHeader
from api.files.reading.meters.headings import depends_on_the_side, flow_in, to_flow, to_unit, unit_in
from api.files.reading.meters.titles import Titles
from api.files.reading.values.words import UNITS, BadValue
from ledger.phrases import phrase


class Quantities:
    """Each answer is None where a column of the file gives it row by row."""

    def __init__(
        self, header: IntervalHeader, options: ReadOptions, fixed: Mapping[str, str], titles: Titles
    ) -> None:
        self.header, self.titles = header, titles
        self.presumes_withdrawal = False
        try:
            self.unit = options.unit or (to_unit(fixed["unit"]) if "unit" in fixed else None)
            self.flow = options.flow or (to_flow(fixed["flow"]) if "flow" in fixed else None)
        except BadValue as error:
            raise Doubt(header.sheet.problem(error.message, column="[fixed]")) from None

    def unit_of(self, heading: str, *, has_column: bool) -> str | None:
        unit, in_title = unit_in(heading), self.titles.unit
        if unit is None and has_column:
            return None
        unit = unit or self.unit or in_title
        if unit is None:
            raise self.header.doubt(
                phrase("the readings may be power or energy; give --unit kW, kWh, MW or MWh"),
                *(
                    Answer(phrase("The readings are in {unit}", unit=each), {"unit": each})
                    for each in UNITS.values()
                ),
            )
        if in_title and (in_title[0] != unit[0] or (in_title != unit and not unit_in(heading))):
            raise self.header.doubt(
                phrase("a title gives the readings in {other}, not in {unit}", other=in_title, unit=unit),
                Answer(phrase("The readings are in {unit}", unit=unit), {"titles": "ignore"}),
            )
        return unit

    def flow_of(self, heading: str, others: Iterable[str], *, has_column: bool) -> str | None:
        flow = flow_in(heading, others if depends_on_the_side(heading) else ())
        if flow or has_column:
            return flow
        if self.flow is None and (depends_on_the_side(heading) or self.titles.say_injected):
            message = phrase(
                "{heading!r} may be energy withdrawn or injected; give --flow, or say which in the heading",
                heading=heading,
            )
            raise self.header.doubt(
                message,
                Answer(phrase("It is energy injected"), {"flow": "injected"}),
                Answer(phrase("It is energy withdrawn"), {"flow": "withdrawn"}),
            )
        self.presumes_withdrawal |= self.flow is None
        return self.flow or "withdrawn"
