"""What the template says, in English or in Spanish."""

import tomllib
from pathlib import Path
from typing import Any, Literal, TypeAlias

from api.files.reading.tables.shapes import Field, Kind
from api.files.reading.values.words import SPANISH
from ledger.facts import Table
from projections.kernel import Figure

Language: TypeAlias = Literal["en", "es"]


class Wording:
    """The English of a table, a column or a figure is that of its declaration."""

    def __init__(self, language: Language) -> None:
        self._spanish = language == "es"
        self._words: dict[str, Any] = {}
        for path in (Path(__file__).parent / language).glob("*.toml"):
            self._words |= tomllib.loads(path.read_text(encoding="utf-8"))

    def __getitem__(self, name: str) -> str:
        return str(self._words["prose"][name])

    @property
    def steps(self) -> list[tuple[str, str]]:
        return list(self._words["steps"].items())

    def name(self, table: Table) -> str:
        return table.spanish if self._spanish else table.name

    def purpose(self, table: Table) -> str:
        return self._said(table.name, "_") or (table.kind.__doc__ or "").splitlines()[0]

    def heading(self, field: Field) -> str:
        return field.headings[:2][-1] if self._spanish else field.name

    def note(self, table: Table, field: Field) -> str:
        meaning = self._said(table.name, field.name) or self._said("any", field.name) or field.note
        return f"{meaning}\n{self['required' if field.required else 'optional']}"

    def choices(self, field: Field) -> list[str]:
        if field.kind is Kind.FLAG:
            return [self["yes"], self["no"]]
        return [self._choice(str(choice)) for choice in field.choices]

    def title(self, figure: Figure) -> str:
        return self._said("titles", figure.name) or figure.title

    def key(self, figure: Figure) -> str:
        kind = figure.keys.name if figure.keys else ""
        return self._said("keys", kind) or kind

    def unit(self, figure: Figure) -> str:
        unit = figure.unit.format(currency=self["currency"])
        for english, own in self._words.get("units", {}).items():
            unit = unit.replace(english, own)
        return unit

    def _choice(self, name: str) -> str:
        is_word = name[0].islower()
        return SPANISH[name][0] if self._spanish and is_word and name in SPANISH else name

    def _said(self, section: str, name: str) -> str:
        return str(self._words.get(section, {}).get(name, ""))
