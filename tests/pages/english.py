"""Finds what is left of English, of the command line and of our own steps' names in a Spanish page."""

import re
from functools import cache
from html.parser import HTMLParser

from api.language.spanish import Spanish
from api.language.translations import translations
from ledger.facts import TABLES
from projections.kernel import FIGURES
from tests.language.pseudo import RANDOM

_WORD = re.compile(r"[^\W\d]{2,}")
_FILE_NAME = re.compile(r"[\w/-]+\.(csv|xlsx|zip|jsonl?|txt|toml)\b")


@cache
def _english():
    """The words of the catalogue's messages, and the tables' own names, that no translation uses."""

    def words(texts):
        return {word for text in texts for word in _WORD.findall(re.sub(r"\{.*?\}|--\S+", " ", text).lower())}

    spanish = Spanish()
    names = [name for table in TABLES.values() for name in (table.name, *table.columns)]
    headings = [spanish.column(name, column) for name, table in TABLES.items() for column in table.columns]
    ours = {word for word in words([*translations().values(), *headings]) if "_" not in word}
    ours |= {"may", "set", "mar"}  # Months.
    return (words([*translations(), *names]) - ours) | {"the", "of", "is", "for", "and", "in", "to", "with"}


class _Words(HTMLParser):
    """What a reader sees or hears, but for a layout, a file's rows, a hash, and what is marked as English."""

    def __init__(self, markup):
        super().__init__()
        self.found, self._skipping = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        is_quoted = tag in ("pre", "textarea", "style") or given.get("class") in ("sheet", "hash")
        if self._skipping[-1:] == [tag] or is_quoted or given.get("lang") == "en":
            self._skipping.append(tag)
        elif not self._skipping:
            self.found += [
                given.get(name) or "" for name in ("title", "aria-label", "placeholder", "data-label")
            ]

    def handle_endtag(self, tag):
        if self._skipping[-1:] == [tag]:
            self._skipping.pop()

    def handle_data(self, data):
        if not self._skipping:
            self.found.append(data)


def untranslated(markup, typed=()):
    """`typed` is what people recorded, which stays in the language that they wrote it in."""
    text = " ".join(" ".join(_Words(markup).found).split())
    for each in sorted(typed, key=len, reverse=True):
        text = text.replace(each, " ")
    text = RANDOM.sub(" ", _FILE_NAME.sub(" ", text))
    words = set(_WORD.findall(text))
    steps = {word for word in words if word in FIGURES and Spanish().figure(word) != word}
    english = {word for word in words if not word.isupper() and word.lower() in _english()}
    return sorted({*steps, *english, *re.findall(r"--[a-z][\w-]+", text)})
