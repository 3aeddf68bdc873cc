"""What a layout says of an interval file's columns."""

from collections.abc import Callable, Iterator
from typing import get_args

from api.files.layout import Layout
from api.files.reading.columns_named import find_column
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.header import TIME_KEYS, IntervalHeader
from api.files.reading.meters.headings import flow_in, is_measure
from api.files.reading.values.words import BadValue, chooser, fold
from ledger.facts.terms import Use
from ledger.phrases import nearest, phrase

_ROLES = {"agent": "agente", "estimated": "estimado", "unit": "unidad", "flow": "sentido"}
_ROLE_OF = {name: role for role, spanish in _ROLES.items() for name in (role, spanish)}
_KEYS = ("time", "date", "hour", "reading", "withdrawn", "injected", "kw", "kwh", *_ROLES)
_USE = ("use", "uso")
_FOR_TABLES = ("month_shift", "months_in", "year", "vat", "negate")


class NamedColumns:
    """A layout's keys, with each heading found. A key or a heading that does not fit is refused."""

    def __init__(self, header: IntervalHeader, layout: Layout) -> None:
        self.header = header
        self._refuse_strange_keys(layout)
        self.roles = {_ROLE_OF[fold(k)]: self._find(v) for k, v in layout.columns.items() if _is_role(k)}
        self.readings = {key: self._find(name) for key, name in layout.columns.items() if is_measure(key)}
        self.fixed = {_ROLE_OF[fold(key)]: value for key, value in layout.fixed.items() if _is_role(key)}
        self.use = next((self._use(value) for key, value in layout.fixed.items() if fold(key) in _USE), None)
        self._subtract = {key: self._find(name) for key, name in layout.subtract.items()}
        self.skip = {self._find(name): set(map(_plain, words)) for name, words in layout.skip.items()}
        self.ignored = {index for name in layout.ignore for index in self._all_headed(name)}
        self.subtracted = set(self._subtract.values())
        self._words = {
            _ROLE_OF[fold(key)]: {_plain(theirs): ours for theirs, ours in words.items()}
            for key, words in layout.values.items()
        }

    def word(self, role: str, cell: str) -> str | None:
        """What the layout says that one of the file's words means."""
        return self._words[role].get(_plain(cell)) if role in self._words else None

    def less(self, flow: str | None) -> int | None:
        """The column to take from the readings of one direction."""
        return next((index for key, index in self._subtract.items() if flow_in(key) in (None, flow)), None)

    def skips(self, cells: list[str]) -> bool:
        return any(_plain(cells[index]) in words for index, words in self.skip.items())

    def refuse_unused_subtraction(self, used: set[int | None]) -> None:
        for key, index in self._subtract.items():
            if index not in used:
                raise self._strange(f"subtract.{key}")

    def _use(self, word: str) -> object:
        try:
            return chooser(get_args(Use))(word)
        except BadValue as error:
            raise Doubt(
                self.header.sheet.problem(error.message, None, "use", word, error.suggestion)
            ) from None

    def _find(self, name: str) -> int:
        index = find_column(self.header.cells, name)
        if index is None:
            message = phrase("the layout names this column, and the header does not have it")
            close = nearest(name, self.header.cells)
            raise Doubt(self.header.sheet.problem(message, self.header.row, value=name, suggestion=close))
        return index

    def _all_headed(self, name: str) -> Iterator[int]:
        yield from (index for index, cell in enumerate(self.header.cells) if fold(cell) == fold(name) != "")
        if (index := find_column(self.header.cells, name)) is not None:
            yield index

    def _refuse_strange_keys(self, layout: Layout) -> None:
        takes: dict[str, Callable[[str], bool]] = {
            "columns": lambda key: _is_role(key) or is_measure(key) or fold(key) in TIME_KEYS,
            "subtract": is_measure,
            "fixed": lambda key: _is_role(key) or fold(key) in _USE,
            "values": _is_role,
        }
        for section, is_known in takes.items():
            for key in getattr(layout, section):
                if not is_known(key):
                    raise self._strange(f"{section}.{key}", nearest(key, _KEYS))
        for key in _FOR_TABLES:
            if getattr(layout, key):
                raise self._strange(key)

    def _strange(self, key: str, suggestion: str | None = None) -> Doubt:
        message = phrase("this key of the layout does not apply to these interval readings")
        return Doubt(self.header.sheet.problem(message, value=key, suggestion=suggestion))


def _is_role(key: str) -> bool:
    return fold(key) in _ROLE_OF


def _plain(word: str) -> str:
    return fold(word) or word.strip()
