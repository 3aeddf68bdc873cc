"""`US$ 100`, or the heading `Importe (USD)`, says what a currency column would."""

from api.files.reading.formats.sheet import trim
from api.files.reading.report import Report
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import CURRENCY_MARKS, Kind
from api.files.reading.values.numbers import written
from api.files.reading.values.words import BadValue
from ledger.phrases import phrase


class Currencies:
    """Sees to it that dollars are never taken for pesos unremarked."""

    def __init__(self, header: Header, report: Report) -> None:
        self.sheet, self.report = header.sheet, report
        amounts = {field: index for field, index in header.places.items() if field.kind is Kind.NUMBER}
        self.amounts = list(amounts.values())
        self.headed = [mark for field in amounts if (mark := CURRENCY_MARKS.get(header.mark_of(field)))]
        self.has_column = any(field.name == "currency" for field in header.shape.fields)

    def may_be_named(self, columns: list[tuple[str, ...]]) -> bool:
        return bool(self.headed) or any("u" in "".join(columns[index]).lower() for index in self.amounts)

    def note(self, cells: list[str], values: dict[str, object]) -> None:
        marked = (written(trim(cells[i])).currency for i in self.amounts if "u" in cells[i].lower())
        for currency in (*self.headed, *filter(None, marked)):
            if not self.has_column:
                self.report.notice(
                    phrase(
                        "{place}: amounts marked {currency} were taken as they are, not converted.",
                        place=self.sheet.label,
                        currency=currency,
                    )
                )
            elif values.get("currency") in (None, currency):
                values["currency"] = currency
            else:
                raise BadValue(
                    phrase("the amount is marked {currency}, unlike the currency column", currency=currency)
                )
