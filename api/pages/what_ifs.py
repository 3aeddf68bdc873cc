"""The labelled fields of a year's what-if, and the settings that they come to."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from api.language.language import Language
from api.pages import fields
from api.pages.context import PageContext
from api.service.rows import table_named
from ledger.errors import PeajeError
from ledger.immutable import immutable
from projections.review.settings import TERMS
from projections.transmission.findings.readings import CHOICES

OTHER = "other"
"""The field that takes any other setting, such as a figure's value."""
FIELDS = (*TERMS, OTHER)
_MOST_TRIED = 20
_EITHER_WAY = re.compile(r"(?P<start>.*=\s*-?[1-9][0-9]{0,2})(?P<mark>[.,])(?P<rest>[0-9]{3})")


@immutable
class Term:
    """A rate or a reading, as the ledger has it and as its field holds it."""

    name: str
    control: fields.Control
    recorded: str
    value: str


def terms(context: PageContext, year: int, settings: Sequence[str], typed: Mapping[str, str]) -> list[Term]:
    """Those that the year's regime uses."""
    shape, language = table_named("years"), context.language
    recorded = supposed = context.view.books.facts.years[year]
    with suppress(PeajeError):
        supposed = context.view.supposing(settings, year).books.facts.years[year] if settings else recorded
    options = {each.column: each.options for each in CHOICES}
    unused = {each.column for each in CHOICES if recorded.regime not in each.regimes}
    found = []
    for field, control in zip(shape.fields, fields.controls(shape, language, context.view), strict=True):
        if field.name in TERMS and field.name not in unused:
            # A reading that is left blank is the first one.
            old, new = (
                fields.as_typed(field, getattr(each, field.name), language) or options[field.name][0]
                for each in (recorded, supposed)
            )
            found.append(Term(field.name, control, old, typed.get(field.name, new)))
    return found


def is_a_term(setting: str) -> bool:
    return setting.partition("=")[0].strip() in TERMS


def _as_the_page_writes(setting: str, language: Language) -> str:
    """The service refuses `88.555`, which may be two numbers. On a page, its language says which."""
    if not (match := _EITHER_WAY.fullmatch(setting)):
        return setting
    return match["start"] + match["rest"] if match["mark"] == language.marks[0] else f"{setting}0"


def settings_of(context: PageContext, year: int, given: Sequence[str]) -> list[str]:
    """The settings of the address and of its fields. One at fault is left out, and said beside its field."""
    typed = {name: text.strip() for name, text in context.links.query if name in FIELDS}
    named = [
        (OTHER, each)
        for each in (*given, _as_the_page_writes(typed.get(OTHER, ""), context.language))
        if each
    ]
    for term in terms(context, year, (), typed) if typed else ():
        if term.value and term.value != term.recorded:
            named.append((term.name, f"{term.name}={term.value.replace(' ', '')}"))
    with suppress(PeajeError):
        if named:
            context.view.supposing([setting for _, setting in named], year)
        return [setting for _, setting in named]
    sound: list[str] = []
    for name, setting in named[:_MOST_TRIED]:
        with context.field(name):
            context.view.supposing([*sound, setting], year)
            sound.append(setting)
    for name in context.slips.keys() & set(TERMS):
        # The field's label already says which rate or reading it is.
        context.slips[name] = [replace(each, value=None) for each in context.slips[name][1:]]
    if not context.slips:
        context.view.supposing([setting for _, setting in named], year)
    return sound
