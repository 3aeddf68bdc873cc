"""Names an option in the terms of whoever reads the message.

A phrase's template writes an option as the command line does: `--reason`, `--decimal point`. Each way in
rewords it with its own `Terms`. The values of a phrase may be a user's text, and are never reworded.
"""

import re
from collections.abc import Callable
from typing import TypeAlias

from ledger.phrases import Phrase, phrase

Terms: TypeAlias = Callable[[str, str | bool | None], str]
"""Writes an option from its name in Python and its value: a word, a flag's state, or None if it has none."""

FLAGS = ("amend", "restate", "dry-run", "void-missing", "cumulative", "strict", "uncollected", "gap-charges")
CHOICES = {
    "decimal": ("point", "comma"),
    "dates": ("dmy", "mdy"),
    "stamp": ("start", "end"),
    "unit": ("kW", "kWh", "MW", "MWh"),
    "flow": ("withdrawn", "injected"),
}
VALUED = (
    *("reason", "sheet", "series", "column", "agent", "layout", "keep-layout", "expected-position"),
    *("ledger", "rpeaje"),
)
_PYTHON_NAMES = {"ledger": "location"}

_MENTION = re.compile(
    # A whole command is quoted as it is typed.
    r"peaje (?:init|demo|import|layout|token|void|close|carry)\b[^,;]*"
    r"|--(?P<no>no-)?(?P<name>[a-z]+(?:-[a-z]+)*)(?P<after> (?P<word>\{\w+\}|\w+))?"
)


def in_python(name: str, value: str | bool | None) -> str:
    name = _PYTHON_NAMES.get(name, name)
    return f'{name}="{value}"' if isinstance(value, str) else f"{name}={'' if value is None else value}"


def in_http(name: str, value: str | bool | None) -> str:
    if value is None:
        return f"the field {name}"
    return f"{name}={value if isinstance(value, str) else str(value).lower()}"


def on_the_command_line(name: str, value: str | bool | None) -> str:
    option = f"--{'no-' if value is False else ''}{name.replace('_', '-')}"
    return f"{option} {value}" if isinstance(value, str) else option


def with_options(template: str, terms: Terms) -> str:
    """A template, in any language, with its options in these terms."""

    def named(mention: re.Match[str]) -> str:
        option, word, after = mention["name"], mention["word"] or "", mention["after"] or ""
        if option not in (*FLAGS, *CHOICES, *VALUED):
            return mention[0]
        name = option.replace("-", "_")
        if option in CHOICES and (word in CHOICES[option] or word.startswith("{")):
            return terms(name, word)
        return terms(name, not mention["no"] if option in FLAGS else None) + after

    return _MENTION.sub(named, template) if "--" in template else template


def reworded(text: str, terms: Terms) -> str:
    """The sentence in these terms. It keeps its template, so it can be reworded or translated again."""
    if not isinstance(text, Phrase):
        return text
    values = {
        name: reworded(each, terms) if isinstance(each, Phrase) else each
        for name, each in text.values.items()
    }
    sentence = phrase(with_options(text.template, terms), **values)
    sentence.template, sentence.values = text.template, text.values
    return sentence
