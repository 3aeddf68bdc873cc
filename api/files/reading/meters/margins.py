"""The rows of an interval file that are not plain readings: totals, notes, and struck or hidden rows."""

from collections import defaultdict

from api.files.intake import Answer
from api.files.layout import Layout
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.meters.channels import Channel, Channels
from api.files.reading.meters.doubts import Doubt
from api.files.reading.report import Report, listed
from api.files.reading.tables.asides import is_note, is_total_label
from ledger.phrases import phrase


class Margins:
    """Decides which rows count, and says what it left out."""

    def __init__(self, channels: Channels, layout: Layout) -> None:
        self.channels, self.layout = channels, layout
        self.header, self.sheet = channels.header, channels.header.sheet
        self.notes: list[Row] = []
        self.invalid: dict[int, None] = {}
        """The rows with a reading that is flagged invalid."""
        self._rows: defaultdict[str, list[int]] = defaultdict(list)
        self.may_leave_out = bool(channels.named.skip or self.sheet.hidden_rows or self.sheet.struck_rows)

    def is_total(self, cells: list[str]) -> bool:
        return is_total_label(trim(cells[self.header.times[0]]) or next(filter(None, map(trim, cells))))

    def passes_over(self, number: int, cells: list[str]) -> bool:
        """Whether a row with no time is the header again, a note, or one that the layout skips."""
        filled = _filled(cells)
        if len(filled) == 1 and is_note(filled[0]):
            self.notes.append((number, cells))
            return True
        repeats = filled in (_filled(self.header.cells), _filled(self.header.units))
        return repeats or self.channels.named.skips(cells)

    def counted(self, number: int, cells: list[str]) -> list[Channel]:
        """The columns whose readings count in this row."""
        is_hidden = number in self.sheet.hidden_rows
        if self.channels.named.skips(cells) or (is_hidden and self.layout.hidden == "skip"):
            self._rows["skipped"].append(number)
            return []
        if is_hidden and self.layout.hidden is None:
            self._rows["hidden"].append(number)
        struck = self.sheet.struck_rows.get(number)
        if not struck or self.layout.struck == "read":
            return self.channels.all
        of_row = (*self.header.times, self.channels.agent_column)
        kept = [channel for channel in self.channels.all if struck.isdisjoint((*of_row, channel.column))]
        if len(kept) < len(self.channels.all):
            self._rows["skipped" if self.layout.struck else "struck"].append(number)
        return kept

    def tell(self, report: Report) -> None:
        place = self.sheet.label
        if rows := self._rows["hidden"]:
            report.notice(phrase("{place}: read the hidden rows {rows}.", place=place, rows=listed(rows)))
        if rows := self._rows["skipped"]:
            report.notice(
                phrase("{place}: left out rows {rows}, as the layout says.", place=place, rows=listed(rows))
            )
        if rows := list(self.invalid):
            report.notice(
                phrase(
                    "{place}: left out the readings flagged as invalid, in rows {rows}.",
                    place=place,
                    rows=listed(rows),
                )
            )
        if rows := self._rows["struck"]:
            message = phrase("the readings in rows {rows} are struck through", rows=listed(rows))
            raise Doubt(
                self.sheet.problem(message, rows[0]),
                Answer(phrase("Leave out the struck readings"), {"struck": "skip"}),
                Answer(phrase("Read the struck readings"), {"struck": "read"}),
            )


def _filled(cells: list[str]) -> list[str]:
    return [text for cell in cells if (text := trim(cell))]
