"""The rows that a layout leaves out, or counts against."""

from collections.abc import Mapping, Sequence

from api.files.reading.formats.sheet import trim
from api.files.reading.tables.headers import Header
from api.files.reading.values.words import comparable

ANY_VALUE = "*"


class RowMatcher:
    """A row matches if any of the columns has one of its words. `*` stands for any that is not blank."""

    def __init__(self, header: Header, wanted: Mapping[str, Sequence[str]]) -> None:
        self.words: dict[int, set[str]] = {}
        for name, listed in wanted.items():
            if (index := header.find(name)) is not None:
                self.words.setdefault(index, set()).update(map(comparable, listed))

    def __bool__(self) -> bool:
        return bool(self.words)

    def __call__(self, cells: Sequence[str]) -> bool:
        return any(self.lists(index, cells[index] if index < len(cells) else "") for index in self.words)

    def lists(self, index: int, cell: str) -> bool:
        listed, text = self.words.get(index, ()), trim(cell)
        return comparable(text) in listed or (ANY_VALUE in listed and bool(text))


def is_struck(header: Header, number: int) -> bool:
    """Whether a cell that is read is struck through. A struck remark is only a remark."""
    return not header.sheet.struck_rows.get(number, frozenset()).isdisjoint(header.places.values())


def is_left_out(header: Header, number: int) -> bool:
    """Whether the layout leaves a row out for its look."""
    layout = header.layout
    return (layout.struck == "skip" and is_struck(header, number)) or (
        layout.hidden == "skip" and number in header.sheet.hidden_rows
    )
