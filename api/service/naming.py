"""The regulation's ways to name a period, a figure and a what-if, widened to what Spanish shows."""

import re
from collections.abc import Mapping, Sequence

from api.language.spanish import Spanish
from api.language.terms import choices_of, headings_of
from api.language.typed import folded, meanings, typed_choice, typed_number, typed_period
from ledger.errors import BadUsage, Problem
from ledger.phrases import phrase
from ledger.values import Period
from projections.kernel import Books, Ref, naming
from projections.review import selection, what_if
from projections.review.settings import TERMS, Value, WhatIf, listed

_TARGET = re.compile(r"(?P<name>[^\[]*)(?:\[(?P<place>[^\]]*)\]\s*)?")
_LONGEST_SETTING = 500


def period_named(period: Period | str) -> Period:
    return naming.period_named(typed_period(period) if isinstance(period, str) else period)


def ref_named(books: Books, name: str, period: Period | str, key: str | None = None) -> Ref:
    return naming.ref_named(books, figure_named(books, name), period_named(period), key)


def selected(books: Books, period: Period, names: Sequence[str], key: str | None) -> list[Ref]:
    return selection.selected(books, period, [figure_named(books, name) for name in names], key)


def supposing(books: Books, settings: WhatIf, period: Period) -> Books:
    given = listed(settings)
    if isinstance(settings, Mapping):
        return what_if.supposing(books, dict(_setting(books, *each) for each in settings.items()), period)
    return what_if.supposing(books, [_written(books, str(each)) for each in given], period)


def figure_named(books: Books, name: str) -> str:
    """The figure with this name or, in either language, this title."""
    figures = books.regulation.figures
    if naming.spelling(name.strip(), figures):
        return name
    spanish = Spanish()
    meant = meanings(name, figures, lambda each: (figures[each].title, spanish.own(figures[each].title)))
    # A figure that is shown by its name does not compete with one that is shown by this title.
    meant = [each for each in meant if spanish.figure(each) != each] or meant
    if meant[1:]:
        problem = Problem(phrase("expected one of {names}", names=", ".join(meant)), value=name)
        raise BadUsage(phrase("Several figures have that title."), [problem])
    return meant[0] if meant else name


def _written(books: Books, setting: str) -> str:
    target, sign, value = setting.rpartition("=")
    if not sign or len(setting) > _LONGEST_SETTING:
        return setting
    return "{}={}".format(*_setting(books, target, value))


def _setting(books: Books, target: str, value: Value) -> tuple[str, Value]:
    if not (match := _TARGET.fullmatch(str(target))):
        return target, value
    name, place = match["name"], ""
    if not naming.spelling(name.strip().replace("-", "_"), [*TERMS, *books.regulation.figures]):
        name = _term(name) or figure_named(books, name)
    if match["place"] is not None:
        first, comma, key = match["place"].partition(",")
        place = f"[{typed_period(first)}{comma}{key}]"
    return name + place, _value(name, value) if isinstance(value, str) else value


def _term(heading: str) -> str | None:
    """The rate or the reading that has this heading in the years table."""
    meant = meanings(heading.replace("_", " "), TERMS, lambda term: headings_of("years", term))
    return meant[0] if meant else None


def _value(name: str, text: str) -> str:
    if any(map(str.isdigit, text)):
        return typed_number(text)
    if folded(text) in ("si", "verdadero", "falso"):
        return "no" if folded(text) == "falso" else "yes"
    return typed_choice(text, choices_of("years", name.strip().lower().replace("-", "_")))
