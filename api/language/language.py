"""Says the service's sentences, numbers and dates in one language."""

import re
from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Literal

from babel import Locale, dates, numbers
from babel.messages.pofile import read_po

from ledger.phrases import Phrase
from ledger.values import Month, Period, montevideo
from projections.kernel.money import displayed

CATALOGUE = Path(__file__).with_name("es.po")
LANGUAGES = {"es": "Español", "en": "English"}
UNIT_WORD = re.compile(r"(?<![{\w])[a-z]{4,}")

# The placeholders whose values are the program's own names, never a user's text.
_NAMING_TERMS = (
    *("table", "concept", "concepts", "choices", "basis", "market", "side"),
    *("regime", "regimes", "chosen", "other"),
)
_NAMING_A_MESSAGE = ("kind", "role")


class Language:
    """English, as the service speaks it."""

    code: Literal["en", "es"] = "en"
    locale = Locale("en")

    def say(self, text: str) -> str:
        """A sentence of the service's. Any other text may be a user's, and is left as it is."""
        if not isinstance(text, Phrase):
            return text
        return self.fill(text.template, **text.values)

    def fill(self, template: str, /, **values: object) -> str:
        return self.own(template).format_map({name: self._value(name, values) for name in values})

    def own(self, text: str) -> str:
        """Text that the program declares: a figure's title or formula, or a reading."""
        return self.say(text) if isinstance(text, Phrase) else self._messages.get(text, text)

    def term(self, name: str) -> str:
        """A table, or a name from a closed list."""
        return name

    def column(self, table: str | None, name: str) -> str:
        return name

    def unit(self, unit: str) -> str:
        return "" if unit == "1" else UNIT_WORD.sub(lambda word: self.own(word[0]), unit)

    def digits(self, number: Decimal | int | str) -> str:
        """Every digit, with this language's marks. Babel's own patterns would round at the 28th."""
        marks = numbers.get_group_symbol(self.locale) + numbers.get_decimal_symbol(self.locale)
        return f"{Decimal(number):,f}".translate(str.maketrans(",.", marks))

    def number(self, value: Decimal, unit: str) -> str:
        return self.digits(displayed(value, unit))

    def compact(self, value: Decimal) -> str:
        return numbers.format_compact_decimal(value, locale=self.locale, fraction_digits=3)

    def period(self, period: Period, pattern: str = "MMM y") -> str:
        if not isinstance(period, Month):
            return str(period)
        names = dates.format_date(date(period.year, period.number, 1), pattern, locale=self.locale)
        return names.replace(".", "")

    def months(self, listed: str) -> str:
        """`2025-01, 2025-02, 2025-03` as a run from the first to the last."""
        try:
            months = enumerate(map(Month, listed.split(", ")))
            runs = groupby(months, key=lambda at: at[1].year * 12 + at[1].number - at[0])
            named = [[self.period(month) for _, month in run] for _, run in runs]
        except ValueError:
            return listed
        return ", ".join(f"{run[0]} – {run[-1]}" if run[1:] else run[0] for run in named)

    def moment(self, at: datetime) -> str:
        return dates.format_datetime(at, "d MMM y, HH:mm:ss", tzinfo=montevideo(), locale=self.locale)

    @property
    def _messages(self) -> Mapping[str, str]:
        return {}

    def _value(self, name: str, values: Mapping[str, object]) -> object:
        value, table = values[name], str(values.get("table", ""))
        if isinstance(value, Decimal):
            return self.digits(value)
        if isinstance(value, Month):
            return self.period(value)
        if isinstance(value, Phrase):
            return self.say(value)
        if name == "months":
            return self.months(str(value))
        if name in _NAMING_TERMS:
            return ", ".join(map(self.term, str(value).split(", ")))
        if name == "column" or (name == "names" and table):
            return ", ".join(self.column(table, each) for each in str(value).split(", "))
        return self.own(str(value)) if name in _NAMING_A_MESSAGE else value


class Spanish(Language):
    """Uruguay's. Tables, columns and closed lists go by the Spanish names that an import accepts."""

    code = "es"
    locale = Locale("es", "UY")

    def term(self, name: str) -> str:
        from api.pages.words.vocabulary import spanish_terms

        return spanish_terms().get(name) or self.own(name)

    def column(self, table: str | None, name: str) -> str:
        from api.pages.words.vocabulary import spanish_columns

        headings = spanish_columns().get(name, {})
        return headings.get(table) or next(iter(headings.values()), None) or self.own(name)

    @property
    def _messages(self) -> Mapping[str, str]:
        return translations()


@cache
def translations() -> dict[str, str]:
    with CATALOGUE.open("rb") as file:
        return {str(each.id): str(each.string) for each in read_po(file) if each.id and each.string}


def chosen(*wishes: str | None) -> Language:
    """The first language named, by a code or an Accept-Language header. By default, Spanish."""
    codes = (tag.strip()[:2].lower() for wish in wishes for tag in (wish or "").split(","))
    return Language() if next((code for code in codes if code in LANGUAGES), "es") == "en" else Spanish()
