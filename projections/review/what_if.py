"""The books under other rates, readings or figures. Nothing is written."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from pydantic_core._pydantic_core import ValidationError

from ledger.errors import BadUsage, Problem
from ledger.facts import FigureStated, TariffYearOpened, YearClosed
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import AnyPeriod, Number, Period, months_of, year_of
from projections.admission.closing.restatements import restatements
from projections.kernel import MONEY, Books, Ref
from projections.kernel.money import arithmetic
from projections.kernel.outcomes import Status
from projections.kernel.rules import faults
from projections.kernel.stating import respelt_figure
from projections.kernel.years import require_opened
from projections.review.settings import TERMS, Setting, WhatIf, as_text, listed, parsed
from projections.transmission.charges.in_force import row_in_force
from projections.transmission.charges.monthly import MONTHLY


@immutable
class Comparison:
    """A figure under a what-if, beside its `baseline`. Either is None where it does not exist.

    A what-if lifts seals, so `restatement` is the part of the difference that it would show with no change.
    """

    figure: str
    period: AnyPeriod
    key: str | None
    value: Number | None
    unit: str
    status: Status | None
    baseline: Number | None
    difference: Number | None
    restatement: Number | None = None


@arithmetic()
def supposing(books: Books, settings: WhatIf, period: Period) -> Books:
    """Apply settings such as `correction_rate=7%` or `RART[2011, L500]=1000`, by default to `period`."""
    years: dict[int, TariffYearOpened] = {}
    assumed: dict[Ref, Decimal] = {}
    for given in listed(settings):
        try:
            setting = parsed(books, given, period)
            if setting.name in TERMS:
                year = year_of(setting.period)
                require_opened(books, year)
                years[year] = _amended(books, years.get(year, books.facts.years[year]), setting)
            else:
                assumed.update(_assumed(books, setting))
        except ValueError as error:
            cause = _cause(error) if isinstance(error, ValidationError) else error.args[0]
            problem = Problem(
                cause, value=as_text(given), suggestion=error.args[1] if error.args[1:] else None
            )
            raise BadUsage(phrase("That is not a what-if."), [problem]) from None
    return books.supposing(years.values(), assumed)


def _cause(error: ValidationError) -> str:
    first = error.errors()[0]
    context = first.get("ctx", {})
    if "expected" in context:
        return phrase(
            "expected one of {readings}", readings=", ".join(re.findall("'(.+?)'", context["expected"]))
        )
    return context["error"].args[0] if "error" in context else phrase("expected yes or no")


def _amended(books: Books, terms: TariffYearOpened, setting: Setting) -> TariffYearOpened:
    if setting.key:
        raise ValueError(phrase("{name} takes no key", name=setting.name))
    is_number = isinstance(getattr(terms, setting.name), Decimal)
    value = setting.number if is_number else setting.choice
    amended = replace(terms, **{setting.name: value})  # type: ignore[arg-type]
    _check(books, amended)
    return amended


def _assumed(books: Books, setting: Setting) -> Iterator[tuple[Ref, Decimal]]:
    figure, value = books.regulation.figures[setting.name], setting.number
    # Money and power hardly ever have three decimals, and in Uruguay 7.000 is seven thousand.
    if figure.unit in (MONEY, "UYU", "USD", "kW") and setting.may_be_grouped:
        raise ValueError(phrase("may have decimals or thousands; write it without grouping, or add a zero"))
    periods: Sequence[Period] = [year_of(setting.period)]
    if figure.period == "month":
        periods = months_of(setting.period) if isinstance(setting.period, int) else [setting.period]
    for period in periods:
        row = FigureStated(figure=figure.name, period=period, key=setting.key, value=value, source="what-if")
        row = respelt_figure(books, row)
        _check(books, row)
        yield Ref(figure, period, row.key), value
    if figure.name in MONTHLY:
        # A charge that is assumed for a year also takes the place of its rows in the charges table.
        for month in months_of(year_of(setting.period)):
            if row_in_force(books, month, figure):
                yield Ref(MONTHLY[figure.name], month), value


def _check(books: Books, fact: TariffYearOpened | FigureStated) -> None:
    """A what-if meets the rules that the same fact would meet in an import."""
    for _, fault in faults(books, [fact]):
        raise ValueError(fault.message, fault.suggestion)


@arithmetic()
def compared(baseline: Books, supposed: Books, refs: Iterable[Ref]) -> list[Comparison]:
    comparisons, lifted = [], _without_restated_seals(baseline, supposed)
    for ref in dict.fromkeys(refs):
        old, new = baseline.optional(*ref), supposed.optional(*ref)
        if old is not None or new is not None:
            status = None if new is None else supposed.outcome(ref).status
            difference = None if old is None or new is None else new - old
            unit = supposed.unit(ref.figure, ref.period)
            today = lifted.optional(*ref)
            restated = None if old is None or today is None else today - old or None
            comparisons.append(
                Comparison(ref.figure.name, ref.period, ref.key, new, unit, status, old, difference, restated)
            )
    return comparisons


def _without_restated_seals(baseline: Books, supposed: Books) -> Books:
    closed = (each.year for each in baseline.facts.where(YearClosed))
    seals = (seal for year in closed for seal in restatements(baseline, year) if seal.restated != seal.sealed)
    is_lifted = any(supposed.outcome(seal.ref_in(baseline)).origin != "sealed" for seal in seals)
    return baseline.unsealed_as(supposed) if is_lifted else baseline
