"""The flags with which a meter file calls a reading estimated, or invalid."""

import re
from enum import IntEnum
from itertools import pairwise

from api.files.intake import Answer
from api.files.reading.columns_named import name_of_column
from api.files.reading.formats.sheet import Row, column_of, trim
from api.files.reading.meters.channels import Channel, Channels
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.headings import is_quality
from api.files.reading.values.words import fold, words, yes_or_no
from ledger.phrases import phrase


class Quality(IntEnum):
    """Of two flags on one reading, the worse holds."""

    MEASURED = 0
    ESTIMATED = 1
    INVALID = 2


_WORDS = {
    Quality.ESTIMATED: re.compile(
        r"est|estim|estima[dtc]\w+|interpola\w+|su[bs]+titu\w+|calcula[dt]\w+|reconstru\w+|imput\w+|rellen\w+"
    ),
    Quality.INVALID: re.compile(
        r"invalid\w*|bad|err(or|one[oa])?|nul[oa]|null|missing|faltante|falla|fail\w*|anulad[oa]|mal[oa]"
        r"|rechazad[oa]|rejected|descartad[oa]"
    ),
    Quality.MEASURED: re.compile(
        r"real|actual|ok|medid[oa]|measured|metered|valid\w*|good|buen[oa]|normal|correct[oa]|leid[oa]"
    ),
}
_OPPOSITES = dict.fromkeys((Quality.ESTIMATED, Quality.INVALID), Quality.MEASURED)
_CODES = {"e": Quality.ESTIMATED} | dict.fromkeys(("", "0", "r", "a", "m", "v"), Quality.MEASURED)
_PLAINLY_ESTIMATED = re.compile(r"estima(?:d[oa]s?|ted)|interpola(?:d[oa]s?|ted)")
_MAX_FLAGS = 1000


class Flags:
    """Found by their heading or by their values. It is shown every row first, and only then asked."""

    def __init__(self, channels: Channels) -> None:
        self.channels, self.header, self.named = channels, channels.header, channels.named
        self._chosen = self.named.roles.get("estimated")
        self._seen: dict[int, set[str]] = {
            index: set() for index in (channels.spare if self._chosen is None else [self._chosen])
        }
        self._meanings: dict[int, dict[str, Quality]] = {}
        self._columns_of: dict[int, list[int]] = {}
        self._fixed = self._told(self.named.fixed.get("estimated", "no"))
        self.are_given = False

    def observe(self, rows: list[Row]) -> None:
        for index, seen in self._seen.items():
            cells = set(column_of(rows, index))
            # A column of numbers or of remarks has too many values to keep.
            seen.update(cells if len(seen) < _MAX_FLAGS else (c for c in cells if "stima" in c.lower()))

    def settle(self) -> None:
        for index, seen in self._seen.items():
            if index == self._chosen or is_quality(self.header.cells[index]) or _are_flags(seen):
                self._meanings[index] = self._read(index, seen)
            elif remarks := dict.fromkeys(filter(_says_estimated, seen), Quality.ESTIMATED):
                self._meanings[index] = remarks
        self.are_given = bool(self._meanings) or "estimated" in self.named.fixed
        self._columns_of = {channel.column: self._columns_for(channel) for channel in self.channels.all}

    def of(self, cells: list[str], column: int) -> Quality:
        """Of the reading in one column of a row."""
        quality = self._fixed
        for index in self._columns_of[column]:
            quality = max(quality, self._meanings[index].get(cells[index], quality))
        return quality

    def _columns_for(self, channel: Channel) -> list[int]:
        """A flag is for the agent that its heading names; one among the readings, for its neighbour."""
        readings, flags = [each.column for each in self.channels.all], sorted(self._meanings)
        interleaved = self._chosen is None and any(min(readings) < index < max(readings) for index in flags)
        lead = bool(flags) and flags[0] < min(readings) and flags[-1] < max(readings)

        def applies(index: int) -> bool:
            said = set(words(self.header.cells[index]))
            owners = [c for c in self.channels.all if c.agent and said.issuperset(words(c.agent))]
            if owners:
                return channel in owners
            beside = sorted((c for c in readings if (c > index) == lead), key=lambda c: abs(c - index))
            return not interleaved or beside[:1] in ([], [channel.column])

        return list(filter(applies, self._meanings))

    def _read(self, index: int, seen: set[str]) -> dict[str, Quality]:
        heading = self.header.cells[index]
        asks = _in_words(heading)
        if asks is None and index == self._chosen:
            asks = Quality.ESTIMATED
        found = {cell: self._meaning(trim(cell), asks) for cell in seen}
        unknown = sorted({trim(cell) for cell, quality in found.items() if quality is None})
        # A code that every row has sets no reading apart.
        if unknown and len(set(map(trim, seen))) > 1:
            raise self._doubt(index, unknown[:20])
        return {cell: quality for cell, quality in found.items() if quality is not None}

    def _meaning(self, flag: str, asks: Quality | None) -> Quality | None:
        """`asks` is what the heading puts as a question, as `Estimado` and `Válido` do."""
        if (told := self.named.word("estimated", flag)) is not None:
            return self._told(told)
        is_yes = flag == "*" or yes_or_no(flag)
        if asks is None or is_yes is None:
            return _CODES.get(flag.casefold().strip("-"), _in_words(flag))
        if asks is not Quality.MEASURED:
            return asks if is_yes else Quality.MEASURED
        return Quality.MEASURED if is_yes else None

    def _told(self, word: str) -> Quality:
        is_yes = yes_or_no(word)
        quality = _in_words(word) if is_yes is None else Quality(is_yes)
        if quality is None:
            message = phrase("expected one of {choices}", choices="yes, no, invalid")
            raise Doubt(self.header.sheet.problem(message, column="estimated", value=word))
        return quality

    def _doubt(self, index: int, flags: list[str]) -> Doubt:
        name = name_of_column(self.header.cells, index)
        message = phrase(
            "these flags may mark readings as estimated or invalid: {flags}; say what each means in a layout",
            flags=", ".join(flags),
        )
        labels = {
            "yes": phrase("They mark estimated readings"),
            "no": phrase("They mark measured readings"),
            "invalid": phrase("They mark invalid readings, to be left out"),
        }
        if _in_words(self.header.cells[index]) is Quality.MEASURED and "valid" in fold(name):
            labels = {"invalid": labels["invalid"]} | labels
        return Doubt(
            self.header.sheet.problem(message, self.header.row, name),
            *(
                Answer(label, {"values": {"estimated": dict.fromkeys(flags, word)}})
                for word, label in labels.items()
            ),
            Answer(phrase("The column means nothing"), {"ignore": [name]}),
        )


def _in_words(text: str) -> Quality | None:
    """A reading that was estimated because of a fault is estimated, not invalid."""
    if fold(text) in ("sindato", "sindatos", "nodata"):
        return Quality.INVALID
    for quality, form in _WORDS.items():
        for before, word in pairwise(["", *words(text)]):
            if form.fullmatch(word) and before in ("no", "not", "non", "sin"):
                return Quality.INVALID if word.startswith("valid") else _OPPOSITES.get(quality)
            if form.fullmatch(word):
                return quality
    return None


def _says_estimated(remark: str) -> bool:
    return any(map(_PLAINLY_ESTIMATED.fullmatch, words(remark))) and _in_words(remark) is Quality.ESTIMATED


def _are_flags(seen: set[str]) -> bool:
    """Whatever its heading, a column of nothing but known flags, and more than one."""
    if set(map(trim, seen)) == {"", "*"}:
        return True
    flags = {_CODES.get(trim(cell).casefold(), _in_words(cell)) for cell in seen}
    return None not in flags and len(flags) > 1 and all(len(words(cell)) <= 2 for cell in seen)
