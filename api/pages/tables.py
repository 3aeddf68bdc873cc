"""Makes every table of a drawn page sortable and downloadable, on the server, so that no script is needed.

It reads only the templates' own markup: users' text is escaped there, and so holds no tag.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from functools import partial
from itertools import count, groupby

from markupsafe import Markup, escape

from api.files.results import Row
from api.language.language import Language
from api.pages.links import Links
from ledger.phrases import phrase
from ledger.values import unaccented

_TABLE = re.compile(r"<table\b(?P<attributes>[^>]*)>(?P<inside>.*?)</table>", re.DOTALL)
_HEAD = re.compile(r"<thead>.*?</thead>", re.DOTALL)
_ROW = re.compile(r"<tr\b[^>]*>.*?</tr>", re.DOTALL)
_CELL = re.compile(r"<(?P<tag>t[hd])\b(?P<attributes>[^>]*)>(?P<inside>.*?)</t[hd]>", re.DOTALL)
_BADGE = re.compile(r'<span class="(?:badge|unit)\b[^>]*>.*?</span>', re.DOTALL)
_FORM = re.compile(r"<(details|form)\b.*</\1>", re.DOTALL)
_FIXED = re.compile(r'<tr[^>]*class="[^"]*\b(?:group|total)\b|<th[^>]*colspan=')
_KEY = re.compile(r'data-key="([^"]*)"')


class Table:
    """One marked `data-plain` is left alone, and one marked `data-ordered` keeps its order."""

    def __init__(self, found: re.Match[str], language: Language) -> None:
        self.markup, self._attributes, self._language = found[0], found["attributes"], language
        self.head = head[0] if (head := _HEAD.search(self.markup)) else ""
        self.rows: list[str] = _ROW.findall(self.markup.replace(self.head, ""))
        self.is_offered = len(self.rows) > 1 and "data-plain" not in self._attributes
        self.is_sortable = bool(self.head) and len(self.rows) > 2 and "data-ordered" not in self._attributes

    def sorted_by(self, column: int, *, descending: bool) -> str:
        """Rows move between the headings of their group and its total. Blanks go last."""
        rows: list[str] = []
        for is_fixed, run in groupby(self.rows, key=lambda row: bool(_FIXED.search(row))):
            keyed = [(None if is_fixed else self._key(row, column), row) for row in run]
            filled = [(key, row) for key, row in keyed if key]
            rows += [row for _, row in sorted(filled, key=lambda pair: pair[0], reverse=descending)]
            rows += [row for key, row in keyed if not key]
        start, end = self.markup.split(self.head, 1)
        moved = iter(rows)
        return start + self.head + _ROW.sub(lambda _: next(moved), end)

    def as_rows(self) -> Iterator[Row]:
        """As shown, with each number a number."""
        head = [_text(cell["inside"]) for cell in _CELL.finditer(self.head)]
        lines = [list(self._values(row)) for row in self.rows]
        width = max(len(head), *map(len, lines))
        names: dict[str, None] = {}
        for name in head + [""] * (width - len(head)):
            names[next(each for gap in count() if (each := name + " " * gap) not in names)] = None
        return (dict(zip(names, line + [""] * (width - len(line)), strict=True)) for line in lines)

    def _values(self, row: str) -> Iterator[Decimal | str]:
        for cell in _CELL.finditer(row):
            number = self._number(cell)
            span = re.search(r'colspan="(\d+)"', cell["attributes"])
            yield _text(cell["inside"]) if number is None or 'class="unit"' in cell["inside"] else number
            yield from [""] * (int(span[1]) - 1 if span else 0)

    def _number(self, cell: re.Match[str]) -> Decimal | None:
        text = _text(_BADGE.sub("", cell["inside"]))
        if re.search(r'class="n\b', cell["attributes"]) and re.fullmatch(r"-?[0-9.,]+", text):
            group, point = tuple(self._language.marks)
            with suppress(InvalidOperation):
                return Decimal(text.replace(group, "").replace(point, "."))
        return None

    def _key(self, row: str, column: int) -> tuple[Decimal, str] | None:
        for cell in list(_CELL.finditer(row))[column : column + 1]:
            if (number := self._number(cell)) is not None:
                return number, ""
            text = key[1] if (key := _KEY.search(cell["attributes"])) else _text(cell["inside"])
            return (Decimal("Infinity"), unaccented(text)) if text else None
        return None


def _text(markup: str) -> str:
    text = Markup(_FORM.sub("", markup).replace("<br>", " ")).striptags()
    return "" if text == "–" else text


def title_of(page: str) -> str:
    return _text(page.partition("<h1>")[2].partition("</h1>")[0]).replace("/", "-")


def table_at(page: str, number: str, language: Language) -> Table | None:
    """By its place in the page, from 1."""
    tables = (
        Table(found, language) for at, found in enumerate(_TABLE.finditer(page), 1) if str(at) == number
    )
    return next((each for each in tables if each.is_offered), None)


def with_controls(page: str, links: Links, language: Language) -> str:
    """`sort=2.3` sorts the second table by its third column, and `sort=-2.3` the other way."""
    asked, numbers = dict(links.query).get("sort", ""), count(1)

    def heading(number: int, columns: Iterator[int], cell: re.Match[str]) -> str:
        name = f"{number}.{next(columns)}"
        if not _text(cell["inside"]) or "<a " in cell["inside"]:
            return cell[0]
        state = {name: ' aria-sort="ascending"', f"-{name}": ' aria-sort="descending"'}.get(asked, "")
        address = escape(links.again(sort=f"-{name}" if asked == name else name))
        link = f'<a class="sort" rel="nofollow" href="{address}#table-{number}">{cell["inside"]}</a>'
        return f"<th{cell['attributes']}{state}>{link}</th>"

    def controlled(found: re.Match[str]) -> str:
        table, number = Table(found, language), next(numbers)
        if not table.is_offered:
            return found[0]
        markup = table.markup
        if table.is_sortable:
            if column := re.fullmatch(rf"-?{number}\.([1-9][0-9]?)", asked):
                markup = table.sorted_by(int(column[1]) - 1, descending=asked.startswith("-"))
            markup = markup.replace(table.head, _CELL.sub(partial(heading, number, count(1)), table.head), 1)
        words = escape(language.say(phrase("Save this table")))
        link = (
            f'<a rel="nofollow" href="{escape(links.again(csv=number))}" aria-label="{words} (CSV)">CSV</a>'
        )
        return f'<span id="table-{number}"></span>{markup}<p class="download screen">{link}</p>'

    return _TABLE.sub(controlled, page)
