"""The values in each column that the table does not know, gathered in one pass."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from operator import itemgetter

from api.files.reading.formats.sheet import Row, column_of, trim
from api.files.reading.tables.headers import REMARKS, Header
from api.files.reading.values.dates import readings
from api.files.reading.values.numbers import is_gap, is_number
from api.files.reading.values.words import fold, spoken

_DISTINCT_KEPT = 1000
_STEMS = (
    *("anul", "cancel", "void", "rechaz", "reject", "rever", "baja", "elimin", "efecto", "duplic", "storn"),
    *("dito", "credit", "devol", "peso", "uyu", "reempla", "sustitu", "replac", "supersed", "en lugar"),
)
_STEMS_IN_NUMBERS = (
    *("forma", "borrador", "draft", "provis", "estim", "emitir", "pendiente", "recibo", "total", "copia"),
    *("dev", "cred", "créd"),
)
_LETTER = re.compile("[a-z]")
_ABBREVIATION = re.compile(r"n[/.]?c\b|(?:^|\n)(?:e-?)?(?:nc|cn|rinv)")
_CAPITAL_WITHIN = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_FREE_TEXT = REMARKS - {"total", "id"} | {
    "texto",
    "text",
    "glosa",
    "leyenda",
    "memo",
    "motivo",
    "adenda",
    "aclaracion",
}
_OTHER_THINGS = (
    r"e?mail|correo|envio|automatico|reclamos?|recargos?|mora|orden|oc|garantias?|cliente|customer"
    r"|lectura|medidor"
    r"|asociad[oa]|relacionad[oa]|vinculad[oa]|related|linked|(?:cancelad|pagad|cobrad|saldad)[oa] (?:con|en)"
    r"|iniciales|initials|usuario|user|responsable|vendedor|rep|contacto|firma|zona|region|categoria"
    r"|grupo|turno"
    r"|domicilio|direccion|address|localidad|tension|tarifa|banco|cheque|prioridad|riesgo|ultim[oa]"
    r"|proxim[oa]|primer[oa]?|agente|agent|ejecutiv[oa]|operador|autor|pais|country"
)


@dataclass(eq=False)
class OtherColumn:
    """A column's heading, and its distinct values. Past a thousand, only possible marks are kept."""

    index: int
    heading: str
    name: str
    """How a layout names it."""
    cells: dict[str, None] = field(default_factory=dict)
    stems: tuple[str, ...] = _STEMS
    """A value that has one of these may be a mark."""

    def observe(self, cells: list[str]) -> None:
        if len(self.cells) < _DISTINCT_KEPT:
            self.cells.update(dict.fromkeys(cells))
        elif self._may_mark("\n".join(cells)):
            self.cells.update(dict.fromkeys(filter(self._may_mark, cells)))

    @cached_property
    def values(self) -> list[str]:
        return [text for text in dict.fromkeys(map(trim, self.cells)) if text]

    @cached_property
    def filled(self) -> list[str]:
        """Without the dashes and the `n/a` that stand for a blank."""
        return [text for text in self.values if not is_gap(text)]

    @property
    def spelt(self) -> dict[str, str]:
        """The word that each value stands for, as `E` does for `Estimado` under `Real/Estimado`."""
        choices = self.heading.split("/")
        initials = {fold(word)[:1]: word for word in choices if len(fold(word)) > 1}
        is_legend = len(initials) == len(choices) > 1 and initials.keys() >= set(map(fold, self.filled))
        return {text: initials[fold(text)] for text in self.filled if is_legend}

    @property
    def marked(self) -> list[str]:
        """The values that may bear on whether a row counts, or on its sign or its currency."""
        return list(filter(self._may_mark, self.values))

    @cached_property
    def is_numeric(self) -> bool:
        sample = self.filled[:50]
        return 2 * sum(map(is_number, sample)) > len(sample)

    @cached_property
    def is_dated(self) -> bool:
        sample = self.filled[:50]
        return 2 * sum(bool(readings(text)) for text in sample) > len(sample)

    @property
    def is_free_text(self) -> bool:
        return not _FREE_TEXT.isdisjoint(spoken(self.heading).split())

    @property
    def is_of_something_else(self) -> bool:
        """Whether its heading names another thing than the row, as `Estado del cliente` does."""
        return self.is_headed(_OTHER_THINGS)

    def _may_mark(self, text: str) -> bool:
        text = text.lower()
        if not _LETTER.search(text):
            return False
        return any(map(text.__contains__, self.stems)) or ("n" in text and bool(_ABBREVIATION.search(text)))

    def is_headed(self, pattern: str) -> bool:
        """Whether some whole words of its heading, as `spoken` gives them, match. `FacAnulada` has two."""
        headings = {self.heading, _CAPITAL_WITHIN.sub(" ", self.heading)}
        return any(re.search(rf"\b(?:{pattern})\b", spoken(heading)) for heading in headings)


class Profile:
    """Shown a table's rows, it keeps what the other columns hold, and the numbers and currencies too."""

    def __init__(self, header: Header) -> None:
        self.header = header
        self.columns: dict[int, OtherColumn] = {}
        self.number = header.places.get(header.shape.number) if header.shape.number else None
        self.amount = next(
            (header.places[each] for each in header.shape.amounts if each in header.places), None
        )
        self.has_dollar_signs = False
        self.currency = next(
            (index for each, index in header.places.items() if each.name == "currency"), None
        )
        self.unread = header.taken - {self.number, self.currency}
        # A row with its last required word is a row of data: totals and notes have only their first.
        keys = [index for each, index in header.places.items() if each.required and not each.is_numeric]
        self._key = max(keys, default=min(header.places.values()))
        self._not_data = {"", self.header.heading(self._key), *header.cells[self._key : self._key + 1]}

    def data(self, rows: list[Row]) -> list[Row]:
        key, not_data = self._key, self._not_data
        return [row for row in rows if key < len(row[1]) and row[1][key] not in not_data]

    def observe(self, chunk: list[Row]) -> None:
        rows = [cells for _, cells in self.data(chunk)]
        if self.amount is not None:
            self.has_dollar_signs |= "$" in "".join(column_of(chunk, self.amount))
        widths = set(map(len, rows))
        for index in set(range(max(widths, default=0))) - self.unread:
            if index not in self.columns:
                self.columns[index] = OtherColumn(
                    index,
                    self.header.heading(index),
                    self.header.name_of(index),
                    stems=_STEMS + _STEMS_IN_NUMBERS * (index == self.number),
                )
            reaching = rows if index < min(widths) else [cells for cells in rows if index < len(cells)]
            self.columns[index].observe(list(map(itemgetter(index), reaching)))

    @property
    def numbers(self) -> OtherColumn | None:
        return None if self.number is None else self.columns.get(self.number)

    @property
    def currencies(self) -> OtherColumn | None:
        return None if self.currency is None else self.columns.get(self.currency)

    @property
    def others(self) -> list[OtherColumn]:
        return [column for index, column in sorted(self.columns.items()) if index not in self.header.taken]
