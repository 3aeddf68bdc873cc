"""The cells of a row that are under no heading, and those that it lacks."""

from api.files.reading.formats.sheet import column_letter, trim
from api.files.reading.report import Report
from api.files.reading.tables.asides import aside
from api.files.reading.tables.headers import Header
from ledger.phrases import phrase


class Margins:
    """In a workbook a stray cell is a remark. In a text file it may be half of a value cut in two."""

    def __init__(self, header: Header, report: Report) -> None:
        self.header, self.sheet, self.report = header, header.sheet, report
        self.width = max(index for index, cell in enumerate(header.cells) if trim(cell)) + 1
        self.unnamed = [index for index, cell in enumerate(header.cells[: self.width]) if not trim(cell)]
        numbers = {index for field, index in header.places.items() if field.is_numeric}
        self._after_numbers = {index + 1 for index in numbers} - set(header.places.values())
        self._seen_short = False

    def hold(self, number: int, cells: list[str]) -> bool:
        """Whether the row keeps within them."""
        strays = [index for index in (*self.unnamed, *range(self.width, len(cells))) if trim(cells[index])]
        if (cut := self._cut(cells, strays)) is not None and not aside(self.header, cells):
            message = phrase(
                "the row has more cells than the header; a value that holds {mark!r} needs quotes",
                mark=self.sheet.delimiter,
            )
            self.report.problem(self.sheet.problem(message, number, value=cells[cut]))
            return False
        for letter in map(column_letter, strays):
            self.report.notice(
                phrase(
                    "{place}: ignored column {letter}, which has no heading.",
                    place=self.sheet.label,
                    letter=letter,
                )
            )
        return True

    def _cut(self, cells: list[str], strays: list[int]) -> int | None:
        if self.sheet.delimiter is None:
            return None
        if self.sheet.delimiter != ",":
            return next((index for index in strays if index >= len(self.header.cells)), None)
        spilt = [index for index in strays if index >= self.width]
        if len(cells) > len(self.header.cells):
            spilt += [index for index in self._after_numbers if cells[index].isdigit()]
        return min(spilt, default=None)

    def short(self, number: int) -> None:
        if not self._seen_short:
            self._seen_short = True
            self.report.notice(
                phrase(
                    "{place}: rows shorter than the header, such as row {row}, are taken to end in blanks.",
                    place=self.sheet.label,
                    row=number,
                )
            )
