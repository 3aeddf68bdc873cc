"""What the options and a layout say of a publisher's file. The options win."""

from api.files.intake import ReadOptions
from api.files.layout import Layout
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.values.words import fold
from ledger.phrases import phrase

_SPANISH = {"serie": "series", "mes": "month", "valor": "value"}
_TAKEN = {"columns": ("month", "value"), "subtract": ("value",), "fixed": ("series",), "values": ("month",)}


class Keys:
    """A key that would have no effect is refused."""

    def __init__(self, options: ReadOptions) -> None:
        self.layout = layout = options.layout or Layout(table="indices")
        said = {
            (section, _SPANISH.get(fold(key), fold(key))): value
            for section in _TAKEN
            for key, value in getattr(layout, section).items()
        }
        strange = [f"{section}.{key}" for section, key in said if key not in _TAKEN[section]]
        if strange := strange + [key for key in ("vat", "negate", "year") if getattr(layout, key)]:
            raise Unreadable(
                phrase("the layout's key {key} does not apply to a publisher's series", key=strange[0])
            )
        self.series: str = options.series or said.get(("fixed", "series"), "")
        self.value: str | None = options.column or said.get(("columns", "value"))
        self.month: str | None = said.get(("columns", "month"))
        self.less: str | None = said.get(("subtract", "value"))
        self.months: dict[str, str] = said.get(("values", "month"), {})
        self.decimal, self.dates = options.decimal or layout.decimal, options.dates or layout.dates
