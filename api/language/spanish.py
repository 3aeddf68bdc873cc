"""The Spanish of Uruguay: the catalogue's sentences, and the names that an import accepts."""

import re
from collections.abc import Mapping

from api.language.language import Language
from api.language.notation import MONTH
from api.language.translations import translations
from ledger.phrases import Phrase, phrase

_LABEL = re.compile(r"(?P<name>\w+)(?P<place>\[[^\]]*\])?")
_NAMING_FIGURES = ("figure", "figures", "proposals")
_MAY_NAME_FIGURES = ("name", "names", "target", "prices")
"""These may hold a user's text instead, so they are translated only if they hold nothing but figures."""


class Spanish(Language):
    code = "es"
    locale = "es_UY"
    marks = ".,"
    quotes = "«»"

    def own(self, text: str) -> str:
        return self.say(text) if isinstance(text, Phrase) else self.with_titles(self.translated(text))

    def translated(self, message: str) -> str:
        return translations().get(message, message)

    def term(self, name: str) -> str:
        from api.language.terms import spanish_terms

        return spanish_terms().get(name) or self.translated(name)

    def column(self, table: str | None, name: str) -> str:
        from api.language.terms import spanish_column

        return spanish_column(table, name) or self.translated(name)

    def field(self, table: str | None, column: str, text: str) -> str:
        from api.language.terms import kind_of

        if column in ("invoice", "reference"):
            return self.invoice(text)
        if column == "source":
            return self.source(text)
        if (table, column) == ("reviews", "message"):
            return self.say(self.recorded(text))
        match kind_of(table, column):
            case "number" if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text):
                return self.digits(text)
            case "month":
                return self.months(text)
            case "term":
                return self.term(text)
            case "flag" if text in ("True", "False"):
                return self.translated("yes" if text == "True" else "no")
        return text

    def invoice(self, number: str) -> str:
        from ledger.facts.income import UNNUMBERED

        rest = number.removeprefix(UNNUMBERED)
        return number if rest == number else self.say(phrase("(no number)")) + rest

    def recorded(self, text: str) -> str:
        from api.language.recorded import as_phrase

        return as_phrase(text)

    def suggestion(self, name: str) -> str:
        from api.language.terms import spanish_terms

        return spanish_terms().get(name, name)

    def _value(self, name: str, values: Mapping[str, object]) -> object:
        value = super()._value(name, values)
        if type(value) in (int, float):
            return _Number(value, self)
        if name == "readings":
            # The manual and the JSON have them in English.
            return f"{', '.join(map(self.term, str(value).split(', ')))} ({value})"
        if not isinstance(value, str) or isinstance(values[name], Phrase):
            return value
        if name == "formula":
            return self.own(value)
        if name in _NAMING_FIGURES or (name in _MAY_NAME_FIGURES and _lists_figures(value)):
            return _LABEL.sub(self._figure_label, value)
        return self.months(value) if name in ("month", "period") else value

    def _figure_label(self, label: re.Match[str]) -> str:
        """Only the name and the period are ours: the key may be a user's."""
        period, comma, key = (label["place"] or "").partition(", ")
        name, period = self.with_titles(label["name"]), MONTH.sub(lambda month: self.period(month[0]), period)
        return name + (" " if period and name != label["name"] else "") + period + comma + key


def _lists_figures(text: str) -> bool:
    from projections.kernel import FIGURES

    return all(label["name"] in FIGURES for label in _LABEL.finditer(text))


class _Number:
    """Fills `{count:,}` or `{power:,.1f}` with a language's marks."""

    def __init__(self, value: object, language: Language) -> None:
        self._value, self._language = value, language

    def __format__(self, spec: str) -> str:
        return self._language.marked(format(self._value, spec))

    def __repr__(self) -> str:
        return repr(self._value)
