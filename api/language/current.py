"""The language that a command, or a workbook being written, is in. The pages pass theirs around instead."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from api.language.language import Language
from api.language.spanish import Spanish
from api.language.verbatim import Verbatim
from ledger.errors import BadUsage, Problem
from ledger.phrases import phrase

_LANGUAGES: dict[str, Language] = {"es": Spanish(), "en": Verbatim()}
_CURRENT = ContextVar("language", default="en")


def language() -> Language:
    return _LANGUAGES[_CURRENT.get()]


def tr(template: str, /, **values: object) -> str:
    """A phrase, said at once in the current language, so that it can be joined to other text."""
    return language().fill(template, **values)


def named(name: str) -> Language:
    """By a code such as `es`, or a locale such as `es_UY.UTF-8`."""
    code = name.strip().lower().replace("-", "_").partition("_")[0].partition(".")[0]
    if code not in _LANGUAGES:
        expected = phrase("expected one of {names}", names=", ".join(_LANGUAGES))
        raise BadUsage(phrase("There is no such language."), [Problem(expected, value=name)])
    return _LANGUAGES[code]


def speak(name: str) -> None:
    """From now on."""
    _CURRENT.set(named(name).code)


@contextmanager
def speaking(name: str) -> Iterator[None]:
    before = _CURRENT.get()
    speak(name)
    try:
        yield
    finally:
        _CURRENT.set(before)
