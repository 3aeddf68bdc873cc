"""Numbers as people write them, and the evidence for a file's decimal mark."""

import re
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from api.files.intake import Answer
from api.files.reading.formats.sheet import MergedNumber, NumberCell, trim
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.words import BadValue, fold
from ledger.phrases import phrase

_MAX_LENGTH = 100
_FLOAT_LENGTH = 17
_MARKS = {"point": ".", "comma": ","}
_BESIDE = {",": ".", ";": ","}
"""The decimal mark of the programs that write each separator."""
_PLAIN = re.compile(r"-?[0-9]{1,30}(?:([.,])[0-9]{1,40})?")
_PLAIN_COLUMNS = {mark: re.compile(rf"(?:(?:-?[0-9]++(?:[{mark}][0-9]++)?)?\n)*+") for mark in ".,"}
_DOUBTFUL = re.compile(r"^-?[1-9][0-9]{0,2}[.,][0-9]{3}$", re.MULTILINE)
_TYPOGRAPHY = str.maketrans(dict.fromkeys("−–‒‐‑－", "-") | dict.fromkeys("\u00a0\u202f\u2009\u2007'’", " "))
_CURRENCY = re.compile(r"(?P<USD>US ?\$|U\$[SD]|USD)|(?P<UYU>UYU|\$ ?UY?(?!S)|UY\$)|\$", re.IGNORECASE)
_DRESSED = re.compile(
    r"(?P<before>[-+( ¤]*)(?P<digits>[0-9.,](?:[0-9., ]*[0-9.,])?)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]{1,3}))?(?P<after>[-) ¤%]*)"
)
_SIGNS = {("", ""): "", ("+", ""): "", ("-", ""): "-", ("", "-"): "-", ("(", ")"): "-"}
_FORMS = {
    mark: re.compile(
        rf"(?=.*[0-9])([0-9]*|[1-9][0-9]{{0,2}}([{other} ])[0-9]{{3}}(?:\2[0-9]{{3}})*)(?:[{mark}]([0-9]*))?"
    )
    for mark, other in (".,", ",.")
}


def is_gap(text: str) -> bool:
    """Whether this is how a publisher or a meter says that it has no value."""
    return len(text) < 20 and fold(text) in ("", "na", "nd", "sd", "sindato", "sindatos", "nan", "null")


class Written(NamedTuple):
    """A number's value under each decimal mark that can read it, and the signs around it."""

    values: dict[str, Decimal]
    percent: bool = False
    currency: str | None = None


def written(text: str) -> Written:
    """Take a number apart. It has no values if it is not a number."""
    if len(text) > _MAX_LENGTH or "¤" in text:
        return Written({})
    text = text.translate(_TYPOGRAPHY)
    currency = _CURRENCY.search(text)
    parts = _DRESSED.fullmatch(_CURRENCY.sub("¤", text))
    if not parts or len(re.findall("[¤%]", parts["before"] + parts["after"])) > 1:
        return Written({})
    sign = _SIGNS.get((re.sub("[ ¤]", "", parts["before"]), re.sub("[ ¤%]", "", parts["after"])))
    percent = "%" in parts["after"]
    exponent = int(parts["exponent"] or 0) - 2 * percent
    forms = {mark: found for mark, form in _FORMS.items() if (found := form.fullmatch(parts["digits"]))}
    if len(forms) > 1 and (percent or parts["exponent"]):
        # Nobody groups thousands in 9.170% or in 1.234E+06.
        forms = {mark: found for mark, found in forms.items() if found[2] in (None, " ")}
    values = {
        mark: Decimal(f"{sign}0{re.sub('[., ]', '', found[1])}.{found[3] or ''}E{exponent}")
        for mark, found in forms.items()
        if sign is not None
    }
    return Written(values, percent, currency.lastgroup if currency else None)


def foreign(currency: str | None) -> BadValue:
    return BadValue(phrase("is in {currency}, and a ledger keeps only UYU and USD", currency=currency))


def _no_number(text: str) -> BadValue:
    if is_dash(text):
        return BadValue(phrase("may mean zero or no value; write 0, or leave the cell blank"))
    if (currency := currency_in(text)) not in (None, "USD", "UYU"):
        return foreign(currency)
    return BadValue(phrase("expected a number such as 1234.56 or 1.234,56"))


def is_number(cell: str) -> bool:
    return isinstance(cell, NumberCell) or bool(written(trim(cell)).values)


def is_dash(text: str) -> bool:
    """How a spreadsheet's accounting format shows zero: `-` or `$ -`."""
    return len(text) < 20 and _CURRENCY.sub("", text.translate(_TYPOGRAPHY)).strip() in ("-", "—")


def _without_float_noise(text: str) -> Decimal:
    """A program prints 0.1 + 0.2 as 0.30000000000000004, where a spreadsheet keeps 0.3."""
    short = f"{float(text):.12g}"
    is_noise = "." in text and repr(float(text)) == text and f"{float(text):.15g}" == short
    return Decimal(short if is_noise else text)


@dataclass
class DecimalMark:
    """One file's decimal mark. It is shown every number first, and only then asked to read them."""

    option: str | None = None
    votes: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)
    doubtful: dict[str, str] = field(default_factory=dict)
    """By the mark written in it, a number that each mark would read differently."""
    presumed: str | None = None

    def observe(self, *cells: str) -> None:
        texts = [cell for cell in cells if type(cell) is str]
        column = "\n".join(texts) + "\n"
        for mark, plain in _PLAIN_COLUMNS.items():
            if plain.fullmatch(column):
                # The usual column, weighed whole: bare digits and one mark.
                self._weigh_plain(column, mark)
                return
        for text in map(trim, texts):
            values = written(text).values
            if len(values) == 1:
                self._vote(next(iter(values)), text)
            elif len(set(values.values())) > 1:
                self._doubt(text)

    def _weigh_plain(self, column: str, mark: str) -> None:
        if doubtful := _DOUBTFUL.search(column):
            self._doubt(doubtful[0])
        clear = _DOUBTFUL.sub("", column) if doubtful else column
        if mark in clear:
            self._vote(mark, next(text for text in clear.split() if mark in text), clear.count(mark))

    def _vote(self, mark: str, example: str, times: int = 1) -> None:
        self.votes[mark] += times
        self.examples.setdefault(mark, example)

    def _doubt(self, text: str) -> None:
        self.doubtful.setdefault("," if "," in text else ".", text)

    def settle(self) -> str | None:
        """The option applies to every file of an import, so it gives way in one that leaves no doubt."""
        if self.option and (self.doubtful or len(self.votes) != 1):
            return _MARKS[self.option]
        return self.votes.most_common(1)[0][0] if self.votes else None

    def presume(self, delimiter: str | None) -> str | None:
        """The mark that goes with a text file's separator, if every number in doubt is written with it."""
        mark = _BESIDE.get(delimiter or "")
        self.presumed = mark if set(self.doubtful) == {mark} else None
        return self.presumed

    def presumption(self, place: str) -> str:
        [example] = self.doubtful.values()
        if self.presumed == ",":
            return phrase(
                "{place}: read {example} with a decimal comma, as semicolons separate the cells; "
                "--decimal point says otherwise.",
                place=place,
                example=example,
            )
        return phrase(
            "{place}: read {example} with a decimal point, as commas separate the cells; "
            "--decimal comma says otherwise.",
            place=place,
            example=example,
        )

    def read(self, text: str, mark: str | None, *, fraction: bool = False) -> Decimal:
        if isinstance(text, NumberCell):
            if isinstance(text, MergedNumber):
                raise BadValue(phrase("is merged over several rows, and would count in each; unmerge it"))
            return Decimal(text)
        if (plain := _PLAIN.fullmatch(text)) and plain[1] in (None, mark):
            text = text.replace(",", ".")
            return Decimal(text) if len(text) < _FLOAT_LENGTH else _without_float_noise(text)
        values, percent, _ = written(text)
        if not values:
            raise _no_number(text)
        if percent and not fraction:
            raise BadValue(phrase("expected a quantity, not a percentage"))
        if mark in values:
            return values[mark]
        if mark:
            raise self._contradiction(mark)
        if len(set(values.values())) > 1:
            raise BadValue(
                phrase(
                    "is {point} with a decimal point and {comma} with a decimal comma, and nothing in the "
                    "file says which; give --decimal point or --decimal comma",
                    point=f"{values['.'].normalize():f}",
                    comma=f"{values[','].normalize():f}",
                ),
                answers=[
                    Answer(phrase("The decimal mark is a comma."), {"decimal": "comma"}),
                    Answer(phrase("The decimal mark is a point."), {"decimal": "point"}),
                ],
            )
        return next(iter(values.values()))

    def _contradiction(self, mark: str) -> BadValue:
        if self.option and _MARKS[self.option] == mark:
            return BadValue(phrase("is not a number under --decimal {option}", option=self.option))
        example = self.examples.get(mark, mark)
        return BadValue(
            phrase("has another decimal mark than {example}, in the same file; use one", example=example)
        )
