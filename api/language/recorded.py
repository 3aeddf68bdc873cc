"""Makes a phrase again of a sentence that the log keeps as English text, so that it can be translated."""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from functools import cache, lru_cache
from string import Formatter

from api.language.notation import MONTH
from api.language.translations import translations
from ledger.phrases import Phrase, phrase
from ledger.values import Month

_MIN_FIXED_TEXT = 12
"""A template with less text of its own than this would fit almost any sentence."""
_NUMBER = re.compile(r"-?[0-9]{1,3}((,[0-9]{3})+(\.[0-9]+)?|\.[0-9]+)")
_USERS_TEXT = ("agent", "asset", "guarantee", "invoice", "key", "name", "reference", "series")


@lru_cache(maxsize=1024, typed=True)
def as_phrase(text: str) -> str:
    """From the template that gives exactly this text. If none does any longer, the text as it is."""
    return text if isinstance(text, Phrase) else next(_phrases(text), text)


def _phrases(text: str) -> Iterator[Phrase]:
    for template, fixed in _templates():
        if not all(part in text for part in fixed):
            continue
        parts = list(Formatter().parse(template))
        pattern = "".join(re.escape(words) + ("(.+?)" if name else "") for words, name, _, _ in parts)
        if match := re.fullmatch(pattern, text):
            fields = [(name, spec) for _, name, spec, _ in parts if name]
            with suppress(ValueError):
                values = {at[0]: _value(*at, each) for at, each in zip(fields, match.groups(), strict=True)}
                if (found := phrase(template, **values)) == text:
                    yield found


def _value(name: str, spec: str | None, text: str) -> object:
    if ". " in text and not text.endswith("."):
        raise ValueError("A value does not run from one sentence into the middle of the next.")
    plain = text.replace(",", "")
    if spec:
        return int(plain) if spec == "," else float(plain.rstrip("%")) / (100 if "%" in spec else 1)
    if name in _USERS_TEXT:
        return text
    if MONTH.fullmatch(text):
        return Month(text)
    return Decimal(plain) if _NUMBER.fullmatch(text) else as_phrase(text)


@cache
def _templates() -> list[tuple[str, list[str]]]:
    """Each with its fixed text, from the one that has most."""
    found = [(each, re.split(r"\{[^{}]*\}", each)) for each in translations()]
    sized = [(sum(map(len, fixed)), each, fixed) for each, fixed in found]
    return [(each, fixed) for size, each, fixed in sorted(sized, reverse=True) if size >= _MIN_FIXED_TEXT]
