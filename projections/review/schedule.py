"""A year's schedule: its unit charges by the month from which they apply, and what an approval fixed."""

from collections.abc import Iterator
from datetime import date

from ledger.facts import ChargeSet, FigureStated
from ledger.facts.terms import Currency, Regime
from ledger.immutable import immutable
from ledger.values import AnyPeriod, Number, montevideo, months_of
from projections.kernel import Books, Figure
from projections.kernel.money import arithmetic
from projections.kernel.years import require_opened
from projections.transmission.charges.divisors import fpp150, fpp150_in_force
from projections.transmission.charges.in_force import followed, ref_in_force, row_in_force
from projections.transmission.revenue.approval import (
    APPROVAL_OF_AN_ESTIMATE,
    approved_rows,
    fixed_figures,
    has_moved,
    unit_charges,
)


@immutable
class ScheduleLine:
    """A charge from the month `period`, or a figure of the year. With no `source`, it is still computed."""

    figure: str
    period: AnyPeriod
    key: str | None
    value: Number
    unit: str
    source: str | None
    estimate: bool = False


@immutable
class Approver:
    actor: str
    day: date
    reason: str | None


@immutable(kw_only=True)
class Schedule:
    """`figures` are those that are stated for the generators' bills and for the corrections taken in."""

    year: int
    regime: Regime
    currency: Currency
    approved: bool
    approvals: tuple[Approver, ...]
    charges: tuple[ScheduleLine, ...]
    figures: tuple[ScheduleLine, ...]


@arithmetic()
def schedule(books: Books, year: int) -> Schedule:
    require_opened(books, year)
    terms, snapshot, rows = books.terms(year), books.snapshot, approved_rows(books, year)
    batches = filter(
        None, (snapshot.batch_of(snapshot.table(type(row))[row.identity].position) for row in rows)
    )
    openings = {batch.first: batch.opening for batch in batches}
    return Schedule(
        year=year,
        regime=terms.regime,
        currency=terms.currency,
        approved=bool(rows),
        approvals=tuple(
            Approver(each.actor, each.recorded_at.astimezone(montevideo()).date(), each.reason)
            for _, each in sorted(openings.items())
        ),
        charges=(
            *(line for charge in unit_charges(books, year) for line in _lines(books, year, charge)),
            *_loss_factors(books, year),
        ),
        figures=tuple(
            ScheduleLine(
                row.figure,
                year,
                row.key,
                row.value,
                books.unit(ref.figure, year),
                row.source,
                row.source == APPROVAL_OF_AN_ESTIMATE,
            )
            for ref in fixed_figures(books, year)
            if (row := books.facts.get(FigureStated, ref.figure.name, year, ref.key))
        ),
    )


def _lines(books: Books, year: int, charge: Figure) -> Iterator[ScheduleLine]:
    """One for each month in which the charge changes."""
    last = None
    for month in months_of(year):
        value = books.optional(*ref_in_force(books, month, charge))
        if value is not None and (last is None or has_moved(last, value)):
            base = followed(books, year, charge) or charge
            row: ChargeSet | FigureStated | None = (
                row_in_force(books, month, charge)
                or row_in_force(books, month, base)
                or books.facts.get(FigureStated, base.name, year, None)
            )
            yield ScheduleLine(
                charge.name, month, None, value, books.unit(charge, year), row.source if row else None
            )
        last = value


def _loss_factors(books: Books, year: int) -> Iterator[ScheduleLine]:
    """A station needs FPP150 to work out its bill, so the schedule gives it where it is fixed."""
    for month in months_of(year):
        if row := books.facts.get(FigureStated, fpp150_in_force.name, month, None):
            yield ScheduleLine(fpp150.name, month, None, row.value, books.unit(fpp150, year), row.source)
