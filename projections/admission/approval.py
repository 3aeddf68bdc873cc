"""The regulator's approval of a year's charges, as one batch of ordinary rows."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Context, Decimal
from typing import cast

from ledger.batches import Draft
from ledger.errors import BadUsage, Conflict, MissingInput, Problem, Refusal
from ledger.facts import ChargeSet, FigureStated
from ledger.facts.terms import Charge
from ledger.phrases import phrase
from ledger.values import MAX_DECIMALS, Month, months_of
from projections.admission.proposal import Proposal
from projections.admission.repricing import invoiced_months, repriced
from projections.kernel import Books, Figure, Ref, cents
from projections.kernel.corrections import corrections_of
from projections.kernel.years import is_closed, require_opened
from projections.transmission.charges.divisors import fixed_since, fpp150, fpp150_in, fpp150_in_force
from projections.transmission.charges.in_force import followed, has_its_own, row_in_force
from projections.transmission.findings.charges import correction_in_no_charge
from projections.transmission.remuneration import rart
from projections.transmission.revenue.approval import (
    APPROVAL,
    APPROVAL_OF_AN_ESTIMATE,
    TAKEN_IN,
    charge_to_approve,
    fixed_figures,
    is_approved,
    is_from_an_approval,
    unit_charges,
)
from projections.transmission.revenue.outlook import OUTLOOKS, months_awaited
from projections.transmission.scope import is_kept


def approve(proposal: Proposal, year: int, from_month: int | str | None = None) -> list[str]:
    """Put the approval's rows in a batch, and return its notices."""
    books = proposal.before
    require_opened(books, year)
    start = _month_of(year, from_month)
    if is_closed(books, year):
        raise Refusal(phrase("{year} is closed, so its charges cannot be approved.", year=year))
    supposed = books.assuming(_corrections_taken_in(books, year - 1))
    charges = {charge: charge_to_approve(supposed, year, charge) for charge in unit_charges(books, year)}
    known = {charge: value for charge, value in charges.items() if value is not None}
    if not known and supposed.optional(rart, year) is None:
        needs = (need.message for charge in charges for need in supposed.outcome(Ref(charge, year)).needs)
        message = phrase("No charge of {year} can be computed, so there is nothing to approve.", year=year)
        raise MissingInput(message, map(Problem, dict.fromkeys(needs)))
    rows = [_row(start, charge, value) for charge, value in known.items() if _is_ours(books, start, charge)]
    rows += [later for row in rows for later in _approved_later(books, row)]
    stated, factors = list(_stated(books, supposed, year)), list(_loss_factors(books, start))
    if not (stated or factors) and all(_is_in_force(books, row) for row in rows):
        raise Conflict(phrase("The charges of {year} are already approved at these values.", year=year))
    for row in (*_earlier_months(books, start), *rows):
        _record(proposal, row, row.month)
    for month, factor in factors:
        _record(proposal, factor, month)
    if stated:
        proposal.add(FigureStated, map(Draft, stated))
    after = proposal.books()
    return [
        *_about_charges(books, start, [charge for charge in charges if charge not in known]),
        *(
            phrase("{name} is negative, so its bills are credits.", name=row.charge)
            for row in rows
            if row.value < 0
        ),
        *_about_corrections(books, year - 1, stated),
        *_about_invoices(books, after, year),
        *(found.message for found in correction_in_no_charge(after, year)),
    ]


def _month_of(year: int, given: int | str | None) -> Month:
    """A month of the year, by its number or as `2025-07`."""
    text = "1" if given is None else str(given).strip()
    for month in months_of(year):
        if text in (month, month[5:], str(month.number)):
            return month
    raise BadUsage(phrase("The charges of {year} start in one of its months, such as {year}-07.", year=year))


def _corrections_taken_in(books: Books, year: int) -> dict[Ref, Decimal]:
    """The outlook of an open year, to the cent. A closed one is read from its seals."""
    if not is_kept(books, year) or is_closed(books, year):
        return {}
    found = {}
    for correction in (each for each in corrections_of(books, year) if each.figure in OUTLOOKS):
        for part in correction.parts(books, year):
            estimate = books.optional(OUTLOOKS[correction.figure], year, part.key)
            if (value := books.optional(*part) if estimate is None else estimate) is not None:
                found[part] = cents(value)
    return found


def _storable(value: Decimal) -> Decimal:
    """Every digit that a stored number can hold."""
    if -int(value.as_tuple().exponent) <= MAX_DECIMALS:
        return value
    return value.quantize(Decimal(1).scaleb(-MAX_DECIMALS), context=Context(prec=100))


def _row(month: Month, charge: Figure, value: Decimal) -> ChargeSet:
    return ChargeSet(month=month, charge=cast(Charge, charge.name), value=_storable(value), source=APPROVAL)


def _published(books: Books, month: Month, charge: Figure) -> bool:
    row = books.facts.get(ChargeSet, month, charge.name)
    return row is not None and not is_from_an_approval(row)


def _is_ours(books: Books, start: Month, charge: Figure) -> bool:
    """Someone else's row stands, and an export charge goes on following such rows."""
    base = None if row_in_force(books, start, charge) else followed(books, start.year, charge)
    later = books.facts.where(ChargeSet, first_year=start.year, charge=base.name) if base else ()
    follows_a_row = any(row.month >= start and not is_from_an_approval(row) for row in later)
    return not (_published(books, start, charge) or follows_a_row)


def _approved_later(books: Books, row: ChargeSet) -> Iterator[ChargeSet]:
    """An approval holds to the year's end, so it replaces those that were made before for later months."""
    for old in books.facts.where(ChargeSet, first_year=row.month.year, charge=row.charge):
        if old.month > row.month and is_from_an_approval(old):
            yield replace(row, month=old.month)


def _is_in_force(books: Books, row: ChargeSet) -> bool:
    current = row_in_force(books, row.month, books.regulation.figures[row.charge])
    return current is not None and current.value == row.value


def _earlier_months(books: Books, start: Month) -> Iterator[ChargeSet]:
    """The months before a first approval stay at the charges at which they were billed."""
    january = Month.of(start.year, 1)
    if start == january or is_approved(books, start.year):
        return
    for charge in unit_charges(books, start.year):
        base = followed(books, start.year, charge)
        # An export charge with no row follows its charge of power, and so stays with it.
        if base or has_its_own(books, january, charge) or books.is_stated(charge, start.year):
            continue
        if (value := books.optional(charge, start.year)) is not None:
            yield _row(january, charge, value)


def _stated(books: Books, supposed: Books, year: int) -> Iterator[FigureStated]:
    estimated = {
        each.brought_forward
        for each in (corrections_of(books, year - 1) if is_kept(books, year - 1) else ())
        if months_awaited(books, each, year - 1)
    }
    for ref in (ref for ref in fixed_figures(books, year) if not books.is_stated(*ref)):
        outcome = supposed.outcome(ref)
        if ref.figure in TAKEN_IN:
            outcome.or_raise()
        if not outcome.needs:
            is_estimate = ref.figure in estimated and bool(outcome.reads)
            yield FigureStated(
                figure=ref.figure.name,
                period=year,
                key=ref.key,
                value=_storable(outcome.value),
                source=APPROVAL_OF_AN_ESTIMATE if is_estimate else APPROVAL,
            )


def _loss_factors(books: Books, start: Month) -> Iterator[tuple[Month, FigureStated]]:
    """FPP150 is part of a station's bill, so it is fixed by month as the charges are."""
    value = books.optional(fpp150, start.year) if books.applies(fpp150, start.year) else None
    if value is None:
        return
    # Until the first approval, the earlier months were billed with it too.
    first = start if is_approved(books, start.year) else Month.of(start.year, 1)
    for month in (month for month in months_of(start.year) if month >= first):
        old = books.facts.get(FigureStated, fpp150_in_force.name, month, None)
        is_ours = is_from_an_approval(old) if old else month == first
        if is_ours and not (fixed_since(books, month) and fpp150_in(books, month) == value):
            yield month, FigureStated(figure=fpp150_in_force.name, period=month, value=value, source=APPROVAL)


def _record(proposal: Proposal, row: ChargeSet | FigureStated, start: Month) -> None:
    """An earlier approval from the same month is replaced, unless bills were issued under it."""
    books = proposal.before
    old = books.snapshot.table(type(row)).get(row.identity)
    if old is None:
        proposal.add(type(row), [Draft(row)])
    elif old.event != row:
        if billed := [month for month in invoiced_months(books, start.year) if month >= start]:
            raise Conflict(
                phrase(
                    "The charges from {month} are approved, and invoiced until {last}. Approve again "
                    "from a later month.",
                    month=start,
                    last=billed[-1],
                )
            )
        proposal.amend(old, Draft(row))


def _about_charges(books: Books, start: Month, unknown: list[Figure]) -> Iterator[str]:
    if left_out := [charge.name for charge in unknown if not has_its_own(books, start, charge)]:
        yield phrase("These cannot be computed, and are not approved: {names}.", names=", ".join(left_out))
    if kept := [
        charge.name for charge in unit_charges(books, start.year) if _published(books, start, charge)
    ]:
        yield phrase(
            "These already have a row for {month}, which stands: {names}.", month=start, names=", ".join(kept)
        )


def _about_corrections(books: Books, year: int, stated: list[FigureStated]) -> Iterator[str]:
    estimated = {row.figure for row in stated if row.source == APPROVAL_OF_AN_ESTIMATE}
    if not estimated:
        return
    yield phrase(
        "{year} is not complete, so the charges take in its outlook, which is an estimate. What that misses "
        "stays in the account, to be carried once {year} is closed.",
        year=year,
    )
    for each in corrections_of(books, year):
        is_taken = each.brought_forward and each.brought_forward.name in estimated
        if is_taken and books.optional(OUTLOOKS[each.figure], year) is None:
            yield phrase(
                "No month of {year} is reported for {name}, so it is taken in as it stands.",
                year=year,
                name=each.figure.name,
            )


def _about_invoices(before: Books, after: Books, year: int) -> Iterator[str]:
    if months := sorted({month for moved in repriced(before, after, year).values() for month in moved}):
        yield phrase(
            "This approval changes what is due in months that are already invoiced: {months}.",
            months=", ".join(months),
        )
