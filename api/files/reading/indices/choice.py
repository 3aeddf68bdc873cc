"""Which of a publisher's columns is the series asked for."""

import re
import unicodedata

from api.files.intake import Answer, ReadOptions
from api.files.layout import Layout
from api.files.reading.formats.sheet import Sheet, Unreadable, column_letter
from api.files.reading.indices.columns import Series, series_in
from api.files.reading.indices.keys import Keys
from api.files.reading.values.words import fold, words
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase

_THE_INDEX = ("índice", "índice general", "index", "value", "valor")
_LISTED = 20


@immutable(slots=False)
class Undecided:
    """Several columns could be the series. `published` reports it as a doubt."""

    sheet: Sheet
    message: str
    answers: list[Answer]


def choose_series(sheets: list[Sheet], options: ReadOptions) -> Series | Undecided:
    keys = Keys(options)
    every = [series for sheet in _wanted(sheets, keys.layout) for series in series_in(sheet, keys.month)]
    every = [series for series in every if series.values not in map(series.find, keys.layout.ignore)]
    if not every:
        raise Unreadable(phrase("has no column of months with numbers beside it"))
    if keys.less and not keys.value:
        every = [series for series in every if series.values != series.find(keys.less)] or every
    found = _asked_for(every, keys.value) if keys.value else _obvious(every, keys.series)
    if len(found) == 1:
        return found[0]
    if not found and keys.value:
        close = nearest(keys.value, {heading for series in every for heading in series.headings})
        found = [series for series in every if close in series.headings] or every
        message = phrase(
            "has no column {name!r}; --column takes, for instance: {listed}",
            name=keys.value,
            listed=_list(found),
        )
    else:
        message = phrase(
            "several columns could be the series; choose with --column or --sheet among: {listed}",
            listed=_list(found),
        )
    several = len({series.sheet for series in every}) > 1
    return Undecided(found[0].sheet, message, [_answer(each, keys, several) for each in found[:_LISTED]])


def _wanted(sheets: list[Sheet], layout: Layout) -> list[Sheet]:
    only, ignored = set(map(fold, layout.sheets)), set(map(fold, layout.ignore_sheets))
    named = [sheet for sheet in sheets if fold(sheet.name or "") in only]
    others = [sheet for sheet in sheets if not (sheet.name and (only or fold(sheet.name) in ignored))]
    return named or [sheet for sheet in others if not sheet.hidden] or others


def _answer(series: Series, keys: Keys, of_several_sheets: bool) -> Answer:
    settings = {"fixed": {"series": keys.series}, "columns": {"value": column_letter(series.values)}}
    sheets = {"sheets": [series.sheet.name]} if of_several_sheets else {}
    return Answer(phrase("Read the column {name}", name=str(series)), {**sheets, **settings})


def _list(columns: list[Series]) -> str:
    several = len({series.sheet for series in columns}) > 1
    names = [f"{series} in {series.sheet.name}" if several else str(series) for series in columns[:_LISTED]]
    return "; ".join(names) + ("; …" if len(columns) > _LISTED else "")


def _asked_for(every: list[Series], name: str) -> list[Series]:
    return (
        [series for series in every if _is_headed(series, name)]
        or [series for series in every if column_letter(series.values) == name.strip().upper()]
        or [series for series in every if "#" in name and series.find(name) == series.values]
        or [series for series in every if set(words(name)) <= set(words(series.title))]
    )


def _obvious(every: list[Series], name: str) -> list[Series]:
    """The only column, the one headed with the series' name, or the one headed as the index itself."""
    return (
        [series for series in every if _is_headed(series, name)]
        or [series for series in every if any(_is_headed(series, word) for word in _THE_INDEX)]
        or every
    )


def _is_headed(series: Series, name: str) -> bool:
    # Some copies have lost their accented letters to the replacement character.
    spellings = {fold(name), fold(re.sub(r"[^\x00-\x7f]", "", unicodedata.normalize("NFC", name)))} - {""}
    return not spellings.isdisjoint(map(fold, (*series.headings, series.title)))
