"""A year's outlook: where each correction is heading, its range, and its effect on the next charges."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Month, Number
from projections.kernel import ZERO, Books, Figure, Ref, total
from projections.kernel.corrections import Correction, corrections_of
from projections.kernel.listing import FigureValue
from projections.kernel.money import arithmetic, rounded
from projections.kernel.outcomes import Status
from projections.kernel.years import require_opened
from projections.transmission.corrdd import corrdd
from projections.transmission.corrit import corrit
from projections.transmission.revenue.approval import charge_to_approve, is_approved, unit_charges
from projections.transmission.revenue.outlook import (
    OUTLOOKS,
    differences,
    estimates,
    months_awaited,
    months_reported,
    unexplained,
)

Parts = Mapping[Ref, Decimal]


@immutable
class EstimatedMonth:
    """A month that is not reported: its estimated difference, and what that adds with its interest.

    `actual` is the real amount that would make that difference, if the expected one is known.
    """

    period: Month
    actual: Number | None
    difference: Number
    at_year_end: Number


@immutable(kw_only=True)
class ChargeEffect:
    """A unit charge `without` one correction, and with it at its estimate and at each end of its range.

    `basis` is the year whose remuneration and divisors give the charge: the next one or, until that has
    them, the correction's own.
    """

    figure: str
    unit: str
    basis: int
    without: Number
    value: Number
    low: Number
    high: Number


@immutable(kw_only=True)
class Outlook:
    """One correction at its year's end. It is an `estimate` while `months` are not reported.

    With no `value`, `lacking` says why. Once the next year is `approved`, no charge moves with it.
    """

    figure: str
    year: int
    title: str
    unit: str
    so_far: Number | None
    value: Number | None
    low: Number | None
    high: Number | None
    estimate: bool
    months: tuple[EstimatedMonth, ...]
    lacking: tuple[str, ...]
    approved: bool = False
    charges: tuple[ChargeEffect, ...] = ()

    @property
    def cell(self) -> FigureValue | None:
        """The figure that explains it."""
        if self.value is None:
            return None
        status: Status = "provisional" if self.estimate else "computed"
        return FigureValue(f"OUTLOOK_{self.figure}", self.year, None, self.value, self.unit, status)


@arithmetic()
def outlook(books: Books, year: int, *, with_charges: bool = True) -> list[Outlook]:
    require_opened(books, year)
    corrections = [each for each in corrections_of(books, year) if each.figure in OUTLOOKS]
    ranges = {each.figure: _range(books, each, year) for each in corrections}
    found = [_outlook(books, each, year, ranges[each.figure]) for each in corrections]
    if is_approved(books, year + 1):
        return [replace(each, approved=True) for each in found]
    if not with_charges:
        return found
    expected = {
        part: value for scenarios in ranges.values() for each in scenarios[:1] for part, value in each.items()
    }
    return [
        replace(each, charges=_effects(books, year, expected, ranges[correction.figure]))
        for each, correction in zip(found, corrections, strict=True)
    ]


def _range(books: Books, correction: Correction, year: int) -> list[Parts]:
    """Its parts as estimated, at the lowest and at the highest. It is empty with no estimate."""
    figure, parts = OUTLOOKS[correction.figure], correction.parts(books, year)
    if books.optional(figure, year) is None:
        return []
    expected = {part: figure(books, year, part.key) for part in parts}
    reported = months_reported(books, correction, year)
    if not (reported and months_awaited(books, correction, year)):
        return [expected] * 3
    ranked = sorted(reported, key=lambda month: unexplained(books, correction, month))

    def shift(part: Ref, month: Month) -> Decimal:
        one, mean = (estimates(books, correction, year, like, part.key) for like in ([month], reported))
        return total(one.values()) - total(mean.values())

    ends = (
        {part: expected[part] + shift(part, month) for part in parts} for month in (ranked[0], ranked[-1])
    )
    return [expected, *ends]


def _outlook(books: Books, correction: Correction, year: int, scenarios: list[Parts]) -> Outlook:
    awaited = months_awaited(books, correction, year)
    value, low, high = [total(each.values()) for each in scenarios] or (None, None, None)
    reported = months_reported(books, correction, year) if awaited and scenarios else ()
    return Outlook(
        figure=correction.figure.name,
        year=year,
        title=correction.figure.title,
        unit=books.unit(correction.figure, year),
        so_far=books.optional(correction.figure, year),
        value=value,
        low=None if value is None else min(value, low or ZERO),
        high=None if value is None else max(value, high or ZERO),
        estimate=bool(awaited),
        months=tuple(_months(books, correction, year, reported)) if reported else (),
        lacking=tuple(need.message for need in books.outcome(Ref(OUTLOOKS[correction.figure], year)).needs),
    )


def _months(
    books: Books, correction: Correction, year: int, like: Sequence[Month]
) -> Iterator[EstimatedMonth]:
    at_year_end = estimates(books, correction, year, like)
    # CDD is real less expected, and so is CIT unless its sign is reversed. The others are the opposite.
    is_surplus = correction.figure is corrdd or (
        correction.figure is corrit and books.terms(year).tariff_income_sign != "reversed"
    )
    for month, difference in differences(books, correction, year, like).items():
        expected = books.optional(correction.expected, month)
        actual = None if expected is None else expected + (difference if is_surplus else -difference)
        yield EstimatedMonth(month, actual, difference, at_year_end[month])


def _effects(books: Books, year: int, expected: Parts, scenarios: list[Parts]) -> tuple[ChargeEffect, ...]:
    """The charges that one correction moves, with the others at their estimates."""
    if not any(any(each.values()) for each in scenarios):
        return ()
    basis = year + 1 if _charges(books, year, year + 1, expected) else year
    without, value, low, high = (
        _charges(books, year, basis, {**expected, **parts})
        for parts in (dict.fromkeys(scenarios[0], ZERO), *scenarios)
    )
    return tuple(
        ChargeEffect(
            figure=charge.name,
            unit=books.unit(charge, basis),
            basis=basis,
            without=without[charge],
            value=value[charge],
            low=min(low[charge], value[charge], high[charge]),
            high=max(low[charge], value[charge], high[charge]),
        )
        for charge in value
        if all(charge in each for each in (without, low, high))
        and any(rounded(each[charge] - without[charge], 12) for each in (value, low, high))
    )


def _charges(books: Books, year: int, basis: int, parts: Parts) -> dict[Figure, Decimal]:
    """The charges that the remuneration and the divisors of `basis` give, taking in a year's corrections."""
    if basis not in books.facts.years:
        return {}
    if basis == year:
        collectors = (
            (books.regulation.corrections[part.figure.name].brought_forward, part) for part in parts
        )
        parts = {Ref(collector, year, part.key): parts[part] for collector, part in collectors if collector}
    supposed = books.assuming(parts)
    found = {}
    for charge in unit_charges(books, basis):
        # What is stated for this year says nothing of the next, so its formula is taken instead.
        computed = supposed.computed(Ref(charge, basis))
        is_replaced = basis == year and books.is_stated(charge, basis) and not computed.needs
        if (
            value := computed.value if is_replaced else charge_to_approve(supposed, basis, charge)
        ) is not None:
            found[charge] = value
    return found


def about_charges(outlooks: Sequence[Outlook]) -> str:
    """What a year's effects on the charges rest on, or why there is none."""
    if any(each.approved for each in outlooks):
        return phrase(
            "They are approved, so they do not move. What they leave uncollected is in the account."
        )
    bases = {(each.year, charge.basis) for each in outlooks for charge in each.charges}
    if not bases:
        return phrase("No unit charge that can be computed moves with these corrections.")
    year, basis = min(bases)
    if basis == year:
        return phrase(
            "The next year has no charges yet, so these use the remuneration and the divisors of {year}.",
            year=year,
        )
    return phrase("Each line leaves the other corrections at their estimates.")
