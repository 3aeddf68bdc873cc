"""A table's columns as a form's controls, and a fact's values as the page's language writes them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from api.files.reading.tables.shapes import Field, Kind, Shape, shape_of
from api.language.language import Language
from api.language.terms import kind_of
from api.language.typed import folded
from api.pages.labels import CODES
from api.service.rows import SMALL_COLUMNS
from api.service.view import View
from ledger.facts import Fact, TariffYearOpened
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import EXACT, plain
from projections.kernel import FIGURES
from projections.kernel.corrections import MAIN_SUBJECT
from projections.transmission.rules import VOLTAGES

PREFIX = "row."
"""Before a column's name in a form, where `year` or `reason` may mean something else."""

Listing: TypeAlias = tuple[Shape, list[Mapping[str, object]]]
"""Some rows of one table."""


@immutable(kw_only=True)
class Control:
    """It takes one of its `choices` if it has any. `hints` are only offered."""

    name: str
    caption: str
    note: str
    required: bool
    may_be_blank: bool
    is_key: bool
    choices: Sequence[tuple[str, str]]
    hints: Sequence[tuple[str, str]]


def controls(shape: Shape, language: Language, view: View) -> list[Control]:
    return [
        Control(
            name=PREFIX + field.name,
            caption=caption(shape, field.name, language),
            note=language.translated(field.note),
            required=field.required and not field.nullable,
            may_be_blank=field.nullable,
            is_key=field.name in shape.key,
            choices=[(code, _explained(code, words, language)) for code, words in _choices(field, language)],
            hints=_hints(shape, field, language, view),
        )
        for field in shape.fields
    ]


def purpose(shape: Shape, language: Language) -> str:
    return language.translated((shape.kind.__doc__ or "").splitlines()[0])


def caption(shape: Shape, column: str, language: Language) -> str:
    words = language.column(shape.name, column).replace("_", " ")
    words = re.sub(r"\b(avnr|caoym|vnr|ute|ctm)\b", lambda symbol: symbol[0].upper(), words)
    return words[:1].upper() + words[1:]


def _choices(field: Field, language: Language) -> list[tuple[str, str]]:
    if field.kind is Kind.FLAG:
        return [("no", language.say(phrase("no"))), ("yes", language.say(phrase("yes")))]
    return [(str(each), language.term(str(each))) for each in field.choices]


def _explained(code: str, words: str, language: Language) -> str:
    meaning = FIGURES[code].title if code in FIGURES else CODES.get(code)
    return f"{words} · {language.own(meaning)}" if meaning else words


def decimal_mark(language: Language) -> Literal["point", "comma"]:
    return "comma" if language.code == "es" else "point"


def _hints(shape: Shape, field: Field, language: Language, view: View) -> list[tuple[str, str]]:
    if field.name == "agent" and shape.name != "agents":
        return [(each.agent, each.name) for each in view.agents]
    if field.name == "figure":
        return [(name, language.own(each.title)) for name, each in FIGURES.items() if each.is_input]
    if field.name == "kv" and shape.name == "contracts":
        return [(language.digits(each), "kV") for each in VOLTAGES]
    return []


def as_typed(field: Field, value: Any, language: Language) -> str:
    """What a control holds for a value, so that sending it back changes nothing."""
    text = _written(field, value, language)
    return text.replace(language.marks[0], "") if field.name in SMALL_COLUMNS else text


def _written(field: Field, value: Any, language: Language) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if field.kind is not Kind.NUMBER:
        return str(value)
    number = Decimal(value)
    if field.fraction and field.name != "value":
        return f"{language.digits(plain(number.scaleb(2, EXACT)))}%"
    return language.digits(EXACT.add(number, Decimal("0.00")) if field.is_money else number)


def as_shown(field: Field, value: Any, language: Language) -> str:
    text = _written(field, value, language)
    if field.kind in (Kind.MONTH, Kind.PERIOD):
        return language.months(text)
    if field.name == "figure":
        return language.figure(text)
    if field.name in ("invoice", "reference"):
        return language.invoice(text)
    if field.name == "source":
        return language.source(text)
    return dict(_choices(field, language)).get(text, text)


def typed(table: str | None, column: str, value: object) -> tuple[str, object]:
    """A logged field as a `number`, a `month`, a `term` or `text`, so that no code is shown as a number."""
    if (kind := kind_of(table, column)) != "number" or not isinstance(value, (str, Decimal)):
        return kind if kind != "number" else "text", value
    # The log drops trailing zeros. Adding 0.00 gives an amount its cents back, and rounds nothing.
    return kind, EXACT.add(Decimal(value), Decimal("0.00")) if column == "amount" else Decimal(value)


def setting(text: str, language: Language) -> str:
    """A what-if's setting, in the words of its field."""
    target, _, value = (part.strip() for part in text.partition("="))
    name, bracket, place = target.partition("[")
    if name in TariffYearOpened.table.columns:
        return f"{language.column('years', name)}{bracket}{place} = {language.term(value)}"
    return f"{language.with_titles(target)} = {value}"


def values_of(fact: Fact) -> Mapping[str, object]:
    return {name: getattr(fact, name) for name in fact.table.columns}


def by_table(facts: Iterable[Fact]) -> list[Listing]:
    rows: dict[type[Fact], list[Mapping[str, object]]] = {}
    for fact in facts:
        rows.setdefault(type(fact), []).append(values_of(fact))
    return [(shape_of(kind), listed) for kind, listed in rows.items()]


def by_subject(shapes: Iterable[Shape], language: Language) -> dict[str, list[Shape]]:
    """Transmission first, and in each subject the tables in the order of their names in this language."""
    subjects: dict[str, list[Shape]] = {MAIN_SUBJECT: []}
    for shape in sorted(shapes, key=lambda each: folded(language.term(each.name))):
        subjects.setdefault(shape.kind.table.subject, []).append(shape)
    return subjects
