"""What the template calls its sheets, columns and choices, and what it says about them."""

from api.files.reading.tables.shapes import Field, Kind
from api.language.choices import SPANISH
from api.language.current import named
from ledger.facts import Table
from ledger.phrases import phrase
from projections.kernel import Figure


class Wording:
    """The English of a table, a column or a figure is that of its declaration."""

    def __init__(self, language: str) -> None:
        self._language = named(language)
        self._spanish = self._language.code == "es"
        self.say = self._language.say

    def name(self, table: Table) -> str:
        return self._language.term(table.name)

    def purpose(self, table: Table) -> str:
        return self._language.translated((table.kind.__doc__ or "").splitlines()[0])

    def heading(self, field: Field) -> str:
        return field.headings[:2][-1] if self._spanish else field.name

    def note(self, field: Field) -> str:
        need = phrase("Required.") if field.required else phrase("Optional.")
        return f"{self._language.translated(field.note)}\n{self.say(need)}"

    def choices(self, field: Field) -> list[str]:
        if field.kind is Kind.FLAG:
            return [self.say(phrase("yes")), self.say(phrase("no"))]
        return [self._choice(str(choice)) for choice in field.choices]

    def title(self, figure: Figure) -> str:
        return self._language.own(figure.title)

    def key(self, figure: Figure) -> str:
        return self._language.translated(figure.keys.name) if figure.keys else ""

    def unit(self, figure: Figure) -> str:
        return self._language.unit(figure.unit).format(currency=self.say(phrase("currency")))

    def _choice(self, name: str) -> str:
        """Only by a name that an import takes back."""
        is_word = name[0].islower()
        return SPANISH[name][0] if self._spanish and is_word and name in SPANISH else name
