"""The cells of a row that are under no heading or under several, and those that it lacks."""

from collections import defaultdict
from collections.abc import Iterable

from api.files.reading.formats.sheet import trim
from api.files.reading.report import Report
from api.files.reading.tables.asides import aside
from api.files.reading.tables.headers import Header
from api.files.reading.values.numbers import is_number
from ledger.phrases import phrase


class Margins:
    """In a workbook a stray cell is a remark. In a text file it may be half of a value cut in two."""

    def __init__(self, header: Header, report: Report) -> None:
        self.header, self.sheet, self.report = header, header.sheet, report
        self.width = header.width
        self.unnamed = [
            index for index in range(self.width) if not header.heading(index) and index not in header.taken
        ]
        self._numbers = {index for field, index in header.places.items() if field.is_numeric}
        self._after_numbers = {index + 1 for index in self._numbers} - set(header.places.values())
        self._spans: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for (number, first), last in self.sheet.spans.items():
            self._spans[number].append((first, last))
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
        return True

    def has_merged(self, numbers: Iterable[int]) -> bool:
        return bool(self._spans) and not self._spans.keys().isdisjoint(numbers)

    def check_merged(self, number: int, cells: list[str]) -> None:
        """A value merged across columns is not the first one's alone."""
        header, read = self.header, set(self.header.places.values())
        for first, last in self._spans.get(number, ()):
            covered = [index for index in range(first, last + 1) if index in read or header.heading(index)]
            is_amount = is_number(cells[first]) and len(covered) > 1 and not self._numbers.isdisjoint(covered)
            if is_amount or len(read.intersection(covered)) > 1:
                names = ", ".join(map(header.name_of, covered))
                message = phrase("is merged across the columns {names}; give each its own value", names=names)
                self.report.problem(
                    self.sheet.problem(message, number, header.name_of(first), trim(cells[first]))
                )

    def _cut(self, cells: list[str], strays: list[int]) -> int | None:
        if self.sheet.delimiter is None:
            return None
        if self.sheet.delimiter != ",":
            return next((index for index in strays if index >= len(self.header.cells)), None)
        spilt = [index for index in strays if index >= self.width]
        if len(cells) > len(self.header.cells):
            spilt += [
                index for index in self._after_numbers if cells[index : index + 1] and cells[index].isdigit()
            ]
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
