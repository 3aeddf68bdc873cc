"""`US$ 100`, or the heading `Importe (USD)`, says what a currency column would."""

from collections.abc import Iterator
from typing import Any

from api.files.reading.formats.sheet import MoneyCell, trim
from api.files.reading.report import Report
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import CURRENCY_MARKS, Kind
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.numbers import foreign, written
from api.files.reading.values.words import BadValue
from ledger.phrases import phrase
from projections.admission.marks import CurrencyMark


class Currencies:
    """Sees to it that dollars are never taken for pesos."""

    def __init__(self, header: Header, units: dict[int, str], report: Report) -> None:
        """`units` has what a row of units says of each column."""
        self.header, self.report = header, report
        self.headed = {
            index: CURRENCY_MARKS.get(header.mark_of(field))
            or (
                None
                if field.unit
                else currency_in(f"{header.heading(index) * field.is_money} {units.get(index, '')}")
            )
            for field, index in header.places.items()
            if field.kind is Kind.NUMBER
        }
        """For each column of amounts, the currency that its heading names, if any."""
        self.has_column = any(field.name == "currency" for field in header.shape.fields)

    def may_be_named(self, columns: list[tuple[str, ...]]) -> bool:
        return any(
            mark
            or "u" in "".join(columns[index]).lower()
            or (self.header.sheet.shows_currency and MoneyCell in map(type, columns[index]))
            for index, mark in self.headed.items()
        )

    def instance(self, number: int, cells: list[str], values: dict[str, object], *, counts: bool) -> Any:
        """A row takes the currency of its marks. If its table has none, the ledger judges them."""
        marks, kind, sheet = list(self._marks(cells)), self.header.shape.kind, self.header.sheet
        others = [currency for _, currency in marks if currency not in ("USD", "UYU")]
        if others and any(field.is_money for field in self.header.places):
            raise foreign(others[0])
        if self.has_column:
            for _, currency in marks:
                if values.get("currency") not in (None, currency):
                    raise BadValue(
                        phrase(
                            "the amount is marked {currency}, unlike the currency column", currency=currency
                        )
                    )
                values["currency"] = currency
            return kind(**values)
        instance = kind(**values)
        for index, currency in marks if counts else ():
            at = sheet.problem("", number, self.header.heading(index), trim(cells[index]))
            self.report.marked.append(CurrencyMark(instance, currency, sheet.label, at))
        return instance

    def _marks(self, cells: list[str]) -> Iterator[tuple[int, str]]:
        for index, headed in self.headed.items():
            if text := trim(cells[index]):
                own = written(text).currency if "u" in text.lower() else None
                own = text.currency if isinstance(text, MoneyCell) else own
                yield from ((index, mark) for mark in dict.fromkeys((headed, own)) if mark)
