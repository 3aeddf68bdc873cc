"""Sentences for people, written in English and open to translation."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from difflib import get_close_matches


class Phrase(str):
    """An English sentence that remembers its template, so that it can be said in Spanish."""

    template: str
    values: Mapping[str, object]


def phrase(template: str, /, **values: object) -> Phrase:
    """Fill `template` as `str.format` does, grouping the digits of decimals."""
    shown = {name: f"{value:,f}" if isinstance(value, Decimal) else value for name, value in values.items()}
    sentence = Phrase(template.format_map(shown))
    sentence.template, sentence.values = template, values
    return sentence


def nearest(name: str, valid: Iterable[str]) -> str | None:
    """The valid name that `name` most resembles, if any is close."""
    spellings = {candidate.casefold(): candidate for candidate in valid}
    matches = get_close_matches(name.casefold()[:100], spellings, n=1)
    return spellings[matches[0]] if matches else None


class FieldText(str):
    """A fact's value as text. It remembers its column, so that Spanish can write a number or a choice."""

    table: str
    column: str


def field_text(table: str, column: str, text: str) -> FieldText:
    field = FieldText(text)
    field.table, field.column = table, column
    return field


def joined(separator: str, parts: Iterable[str]) -> Phrase:
    """As `str.join`, but the parts that are phrases can still be translated."""
    values = {f"part{index}": part for index, part in enumerate(parts)}
    return phrase(separator.join(f"{{{name}}}" for name in values), **values)


def cause_of(error: Exception) -> str:
    """As `str(error)`, but a phrase stays one."""
    return error.args[0] if error.args and isinstance(error.args[0], Phrase) else str(error)
