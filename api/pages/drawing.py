"""The templates, and the words that any of them may use."""

import re
from decimal import Decimal
from functools import partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from api.language.browsers import LANGUAGES
from api.language.language import Language
from api.pages import charts, fields
from api.pages.labels import CAPTIONS, CHOICES, LABELS, PUBLISHED_TITLES, said
from ledger.values import plain
from projections.kernel import FIGURES
from projections.kernel.money import displayed

_COLUMN = re.compile(r"\b[a-z]+(?:_[a-z0-9]+)+\b")

TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.globals |= {
    "LANGUAGES": LANGUAGES,
    "CAPTIONS": CAPTIONS,
    "CHOICES": CHOICES,
    "PUBLISHED_TITLES": PUBLISHED_TITLES,
    "charts": charts,
    "displayed": displayed,
    "columns": fields,
    "typed": fields.typed,
    "decimal": Decimal,
    "plain": plain,
    "zip": zip,
}


def words(language: Language) -> dict[str, object]:
    def code(name: str) -> Markup:
        """A decree's name for a figure. A step of ours has none to show beside its title."""
        return Markup("<code>{}</code>").format(name) if language.figure(name) == name else Markup()

    def own_name(name: str) -> Markup:
        """The name by which a program asks for a step. It is English, so only an English index has it."""
        is_listed = language.code == "en" and not code(name)
        return Markup('<code class="quiet">{}</code>').format(name) if is_listed else Markup()

    def in_words(text: str) -> str:
        """A formula or a reading, with steps by their titles and columns by their headings."""
        titled = language.with_titles(language.own(text))
        return _COLUMN.sub(lambda name: language.column(None, name[0]), titled)

    def named(name: str) -> Markup:
        title = language.own(FIGURES[name].title)
        return Markup('{} <span class="quiet">{}</span>' if code(name) else "{}{}").format(code(name), title)

    return {
        "_": language.fill,
        "say": partial(said, language),
        "title": lambda name: language.own(FIGURES[name].title),
        "code": code,
        "own_name": own_name,
        "named": named,
        "in_words": in_words,
        "label": lambda name: language.own(LABELS.get(name) or name),
        "language": language,
    }
