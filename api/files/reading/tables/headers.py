"""Finding the header among a sheet's first rows, and the table that it names."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from pathlib import PurePosixPath

from api.files.reading.formats.sheet import Row, Sheet, column_of, trim
from api.files.reading.tables.shapes import Field, Shape
from api.files.reading.values.numbers import is_number
from api.files.reading.values.words import fold, words
from ledger.errors import Problem
from ledger.phrases import phrase

REMARKS = frozenset(
    {"observaciones", "observacion", "obs", "comentarios", "comentario", "notas", "nota", "descripcion"}
    | {"notes", "note", "comments", "comment", "remarks", "description", "detalle", "total", "id"}
)
_VAGUE = dict.fromkeys(("period", "periodo"), 1) | dict.fromkeys(
    ("fecha", "date", "tipo", "codigo", "cliente", "client", "customer"), 2
)
"""Headings that name a column only when no plainer one does: `fecha` beside `período` is the day of issue."""
_NO_AMOUNTS = REMARKS | {"ano", "year", "suma", "sum", "subtotal"}
_ALIKE = 0.75


@dataclass(frozen=True, eq=False)
class Header:
    """One row, taken as the header of one table."""

    sheet: Sheet
    shape: Shape
    row: int
    cells: list[str]

    @cached_property
    def places(self) -> dict[Field, int]:
        """The index of each of the table's columns that is present."""
        places: dict[Field, int] = {}
        for index, cell in sorted(enumerate(self.cells), key=lambda item: _VAGUE.get(fold(item[1]), 0)):
            if field := self.shape.by_heading.get(fold(cell)):
                places.setdefault(field, index)
        return places

    @cached_property
    def extras(self) -> list[str]:
        taken = set(self.places.values())
        return [trim(cell) for index, cell in enumerate(self.cells) if trim(cell) and index not in taken]

    @property
    def absent(self) -> list[Field]:
        return [field for field in self.shape.fields if field not in self.places]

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
        if any(field.required for field in self.absent):
            return False
        strangers = sum(fold(cell) not in REMARKS for cell in self.extras)
        has_values = any(field.name not in self.shape.key for field in self.places) or not self.absent
        return self.is_named or (has_values and (len(self.places) > 3 or strangers <= len(self.places)))

    @property
    def is_likely(self) -> bool:
        """Whether it was meant as this table's header, complete or not."""
        required = [field for field in self.shape.fields if field.required]
        present = sum(field in self.places for field in required)
        return self.is_complete or self.is_named or (len(self.places) > 1 and 2 * present > len(required))

    def mark_of(self, field: Field) -> str:
        return self.shape.mark_in(self.cells[self.places[field]])

    def problems(self) -> Iterator[Problem]:
        mistaken = set()
        for cell in self.extras:
            if (field := self.shape.by_heading.get(fold(cell))) and fold(cell) not in _VAGUE:
                yield self.sheet.problem(phrase("repeats the column {name}", name=field.name), self.row, cell)
            elif field := self._meant(cell):
                mistaken.add(field)
                message = phrase("is not a column of the {table} table", table=self.shape.name)
                yield self.sheet.problem(message, self.row, cell, suggestion=field.name)
        missing = [field.name for field in self.absent if field.required and field not in mistaken]
        if missing:
            message = phrase(
                "the {table} table also needs the columns: {names}",
                table=self.shape.name,
                names=", ".join(missing),
            )
            yield self.sheet.problem(message, self.row)
        elif not mistaken and not self.is_complete:
            message = phrase(
                "is not clearly the {table} table, whose columns are: {names}",
                table=self.shape.name,
                names=", ".join(field.name for field in self.shape.fields),
            )
            yield self.sheet.problem(message, self.row)

    def _meant(self, cell: str) -> Field | None:
        """The absent column that an unknown heading is probably an attempt at."""
        if fold(cell) in REMARKS or fold(cell) in _VAGUE or not fold(cell):
            return None
        scores = {field: max(_likeness(cell, heading) for heading in field.headings) for field in self.absent}
        # An absent amount counts as zero and an absent quantity as unmeasured, so neither may be disguised.
        suspects = [
            field
            for field, score in scores.items()
            if score >= _ALIKE
            or ((field.is_zero_if_blank or field.unit in words(cell)) and self._has_amounts(cell))
        ]
        return max(suspects, key=scores.__getitem__, default=None)

    def _has_amounts(self, heading: str) -> bool:
        if not _NO_AMOUNTS.isdisjoint(words(heading)[:1]):
            return False
        index = [trim(cell) for cell in self.cells].index(heading)
        return any(any(map(is_number, column_of(chunk, index))) for chunk in self.sheet.chunks(self.row))


def _likeness(cell: str, heading: str) -> float:
    ours, theirs = set(words(heading)), set(words(cell))
    ratio = SequenceMatcher(None, fold(cell), fold(heading)).ratio()
    return max(ratio, _ALIKE) if ours <= theirs or theirs <= ours else ratio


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
