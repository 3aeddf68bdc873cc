"""Finding the header among a sheet's first rows, and the table that it names."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import PurePosixPath

from api.files.layout import Layout, Settings, merged
from api.files.reading.columns_named import find_column, name_of_column
from api.files.reading.formats.sheet import Row, Sheet, trim
from api.files.reading.tables.shapes import (
    BILLED_MONTH,
    CURRENCY_MARKS,
    IN_FORCE_TABLES,
    NET_AMOUNT,
    START,
    Field,
    Shape,
)
from api.files.reading.values.words import fold, words
from ledger.immutable import immutable

REMARKS = frozenset(
    {"observaciones", "observacion", "obs", "comentarios", "comentario", "notas", "nota", "descripcion"}
    | {"notes", "note", "comments", "comment", "remarks", "description", "detalle", "total", "id"}
)
RANKS = (
    dict.fromkeys(map(fold, BILLED_MONTH), -1)
    | dict.fromkeys(("period", "periodo", *map(fold, NET_AMOUNT)), 1)
    | dict.fromkeys(("fecha", "date", "tipo", "codigo", "cliente", "client", "customer"), 2)
)
"""Of two headings for one column, the lower is read: `fecha` beside `período` is the day of issue."""
_STARTS = frozenset(map(fold, START))
NO_LAYOUT = Layout(table="")


@immutable(eq=False, slots=False)
class Header:
    """One row, taken as the header of one table, with the layout that says how to read it."""

    sheet: Sheet
    shape: Shape
    row: int
    cells: list[str]
    layout: Layout = NO_LAYOUT

    def with_settings(self, settings: Settings) -> "Header":
        return replace(self, layout=Layout(**merged(self.layout.settings, settings))) if settings else self

    def find(self, name: str) -> int | None:
        return find_column(self.cells, name)

    def name_of(self, index: int) -> str:
        """How a layout names a column."""
        return name_of_column(self.cells, index)

    def rank(self, cell: str) -> int:
        """A start is read as the month only where there is no other."""
        is_start = self.shape.name in IN_FORCE_TABLES and fold(cell) in _STARTS
        return 3 if is_start else RANKS.get(fold(cell), 0)

    def heading(self, index: int) -> str:
        return trim(self.cells[index]) if index < len(self.cells) else ""

    @cached_property
    def ignored(self) -> set[int]:
        return {index for name in self.layout.ignore if (index := self.find(name)) is not None}

    @cached_property
    def named(self) -> dict[str, int]:
        """The columns that the layout names: the table's, and `series`, `debit` and `credit`."""
        found = {ours: self.find(theirs) for ours, theirs in self.layout.columns.items()}
        return {ours: index for ours, index in found.items() if index is not None}

    @cached_property
    def subtracted(self) -> dict[Field, int]:
        found = {self.shape.field(ours): self.find(theirs) for ours, theirs in self.layout.subtract.items()}
        if "credit" in self.named:
            found[self.shape.amounts[0]] = self.named["credit"]
        return {field: index for field, index in found.items() if field and index is not None}

    @cached_property
    def fixed(self) -> dict[Field, str]:
        return {field: text for name, text in self.layout.fixed.items() if (field := self.shape.field(name))}

    @cached_property
    def places(self) -> dict[Field, int]:
        """The index of each of the table's columns that is present."""
        places = {field: index for name, index in self.named.items() if (field := self.shape.field(name))}
        if "debit" in self.named:
            places[self.shape.amounts[0]] = self.named["debit"]
        taken = self.ignored | {*self.named.values(), *self.subtracted.values()}
        for index, cell in sorted(enumerate(self.cells), key=lambda item: self.rank(item[1])):
            field = self.shape.by_heading.get(fold(cell))
            if field and index not in taken and not (field in self.fixed and RANKS.get(fold(cell)) == 2):
                places.setdefault(field, index)
        return places

    @cached_property
    def taken(self) -> set[int]:
        """The columns that are read, or that the layout says mean nothing."""
        return {*self.places.values(), *self.named.values(), *self.subtracted.values(), *self.ignored}

    @cached_property
    def extras(self) -> list[str]:
        return [trim(cell) for index, cell in enumerate(self.cells) if trim(cell) and index not in self.taken]

    @cached_property
    def width(self) -> int:
        return max([*self.taken, *(index for index, cell in enumerate(self.cells) if trim(cell))]) + 1

    @property
    def absent(self) -> list[Field]:
        return [field for field in self.shape.fields if field not in self.places and field not in self.fixed]

    @property
    def lacking(self) -> list[Field]:
        """The required columns that it lacks. Under a layout, a source may have no invoice numbers."""
        excused = self.shape.number if self.layout.table else None
        return [field for field in self.absent if field.required and field is not excused]

    @property
    def is_named(self) -> bool:
        """Whether the sheet's name, or else the file's, has the table's name among its words."""
        title = self.sheet.name or ""
        if fold(title).rstrip("0123456789") in ("", "sheet", "hoja"):
            title = PurePosixPath(self.sheet.file).stem
        said = {word.rstrip("0123456789") for word in words(title)}
        return any(said.issuperset(words(name)) for name in self.shape.names)

    @property
    def is_complete(self) -> bool:
        """Whether it has every required column, and enough besides not to be a likeness by chance."""
        if self.lacking:
            return False
        if self.layout.table:
            return len(self.named) == len(self.layout.columns) and bool(self.places)
        strangers = sum(fold(cell) not in REMARKS for cell in self.extras)
        has_values = any(field.name not in self.shape.key for field in self.places) or not self.absent
        return self.is_named or (has_values and (len(self.places) > 3 or strangers <= len(self.places)))

    @property
    def is_likely(self) -> bool:
        """Whether it was meant as this table's header, complete or not."""
        required = [field for field in self.shape.fields if field.required]
        present = sum(field in self.places for field in required)
        return self.is_complete or self.is_named or (len(self.places) > 1 and 2 * present > len(required))

    @property
    def has_billed_month(self) -> bool:
        """Whether the month is under a heading such as `Mes facturado`, which no shift is meant for."""
        index = self.places.get(self.shape.month) if self.shape.month else None
        return index is not None and "month" not in self.named and RANKS.get(fold(self.heading(index))) == -1

    @property
    def is_in_dollars(self) -> bool:
        return any(CURRENCY_MARKS.get(self.mark_of(field)) == "USD" for field in self.places)

    def mark_of(self, field: Field) -> str:
        return self.shape.mark_in(self.heading(self.places[field]))


def find_headers(sheet: Sheet, top: list[Row], shapes: Sequence[Shape]) -> list[Header]:
    """The best reading of the header: none if nothing resembles one, several if tables tie."""
    best: list[Header] = []
    for number, cells in top:
        folded = set(map(fold, cells))
        known = [shape for shape in shapes if not folded.isdisjoint(shape.by_heading)]
        headers = [header for shape in known if (header := Header(sheet, shape, number, cells)).is_likely]
        if not headers:
            continue
        rank = max(map(_rank, headers))
        if not best or rank > _rank(best[0]):
            best = [header for header in headers if _rank(header) == rank]
        if best[0].is_complete:
            break
    return best


def _rank(header: Header) -> tuple[bool, int, bool, bool, int]:
    complete, named = header.is_complete, header.is_named
    explains_most = len(header.places) >= len(header.extras)
    # Of two names that fit, the longer says more: `asset-costs` is also named as `costs`.
    precision = named * len(words(header.shape.name))
    return complete and named and explains_most, len(header.places), complete, named, precision
