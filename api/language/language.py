"""Says the service's sentences, names and problems in English, and lets a language override that.

The regulation is loaded only when it is needed, since a command starts faster.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Literal

from api.language import demo
from api.language.notation import Notation
from ledger.errors import Problem
from ledger.phrases import FieldText, Phrase, phrase

UNIT_WORD = re.compile(r"(?<![{\w])[a-z]{4,}")

_CAPITALS = re.compile(r"(?<![\w{-])[A-Z][A-Z0-9_]{3,}(?![\w}-])")

# The placeholders whose values are the program's own names, never a user's text.
_NAMING_TERMS = (
    *("table", "tables", "concept", "concepts", "choices", "basis", "market", "side"),
    *("regime", "regimes", "chosen", "other", "use", "form", "stage"),
)
_NAMING_A_MESSAGE = ("kind", "role", "cause", "status", "scenario")
_APPROVALS = (phrase("approval"), phrase("approval, from the outlook"))


class Language(Notation):
    """English, as the pages speak it."""

    code: Literal["en", "es"] = "en"
    quotes = "“”"

    def say(self, text: str) -> str:
        """A sentence of the service's. Any other text may be a user's, and is left as it is."""
        if not isinstance(text, Phrase):
            return text
        return self.fill(text.template, **text.values)

    def fill(self, template: str, /, **values: object) -> str:
        return self.own(template).format_map({name: self._value(name, values) for name in values})

    def own(self, text: str) -> str:
        """Text that the program declares: a figure's title or formula, a status, or a reading."""
        return self.say(text) if isinstance(text, Phrase) else self.translated(text)

    def translated(self, message: str) -> str:
        """What the catalogue has for a message, and no more."""
        return message

    def term(self, name: str) -> str:
        """A table, or a name from a closed list."""
        return name

    def column(self, table: str | None, name: str) -> str:
        return name

    def field(self, table: str | None, column: str, text: str) -> str:
        """A value of a fact, from the text that the log has for it."""
        return text

    def figure(self, name: str) -> str:
        """A decree's name as it is, and a step of ours by its title."""
        from api.language.steps import title_of_step

        return self.own(title) if (title := title_of_step(name)) else name

    def with_titles(self, text: str) -> str:
        """A formula, or a label such as `RECOGNISED[2025-03, L500]`, with each step's title in quotes."""

        def shown(name: re.Match[str]) -> str:
            title = self.figure(name[0])
            return title if title == name[0] else title.join(self.quotes)

        return _CAPITALS.sub(shown, text)

    def invoice(self, number: str) -> str:
        """Its number, or the words that stand for it in a row that came with none."""
        return number

    def reason(self, text: str | None, actor: str | None) -> str:
        """Why a batch was recorded. Only the demo's reasons are ours to translate."""
        return self.translated(text) if actor in demo.ACTORS and text in demo.REASONS else text or ""

    def recorded(self, text: str) -> str:
        """A sentence of ours that may come from the log, which keeps it in English. It is ready to `say`."""
        return text

    def source(self, text: str) -> str:
        """Where a stated value comes from. Only an approval's words are ours."""
        return self.translated(text) if text in _APPROVALS else text

    def label(self, name: str, period: int | str, key: str | None = None) -> str:
        """A figure with its period and its key, as a what-if takes it back."""
        place = ", ".join(filter(None, (self.period(period), key)))
        return f"{name}[{place}]" if (shown := self.figure(name)) == name else f"{shown} [{place}]"

    def unit(self, unit: str) -> str:
        return "" if unit == "1" else UNIT_WORD.sub(lambda word: self.own(word[0]), unit)

    def problem(self, problem: Problem) -> str:
        """On one line: where it is, the value, and what is wrong with it."""
        where = (
            problem.file,
            problem.sheet is not None and phrase("sheet {sheet}", sheet=problem.sheet),
            problem.row is not None and phrase("row {row}", row=problem.row),
            problem.column is not None and phrase("column {heading}", heading=self.heading(problem.column)),
        )
        value = None if problem.value is None else repr(self.text(problem.value)[:80])
        place = ", ".join(self.say(part) for part in where if part)
        line = ": ".join(filter(None, (place, value, self._cause(problem.message))))
        if not problem.suggestion:
            return line
        return self.say(
            phrase("{problem} (did you mean {name}?)", problem=line, name=self.suggestion(problem.suggestion))
        )

    def suggestion(self, name: str) -> str:
        """What a problem suggests, which may be a choice or a table, or else a user's code."""
        return name

    def heading(self, column: str) -> str:
        """A problem's column: a sheet's own heading as it is, or else a column of ours."""
        return self.column(column.table, column) if isinstance(column, FieldText) else column

    def text(self, text: str) -> str:
        """A sentence or a fact's value. Any other text is left as it is."""
        return self.field(text.table, text.column, text) if isinstance(text, FieldText) else self.say(text)

    def _cause(self, text: str) -> str:
        """What is no phrase comes from the operating system or a library, and may be in the catalogue."""
        return self.say(text) if isinstance(text, Phrase) else self.translated(text)

    def _value(self, name: str, values: Mapping[str, object]) -> object:
        from ledger.values import Month

        value, table = values[name], str(values.get("table", ""))
        if isinstance(value, Decimal):
            return self.digits(value)
        if isinstance(value, Month):
            return self.period(value)
        if isinstance(value, (Phrase, FieldText)):
            return self.text(value)
        if name == "months":
            return self.months(str(value))
        if name in _NAMING_TERMS:
            return ", ".join(map(self.term, str(value).split(", ")))
        if name == "column" or (name == "names" and table):
            return ", ".join(self.column(table, each) for each in str(value).split(", "))
        return self.translated(str(value)) if name in _NAMING_A_MESSAGE else value
