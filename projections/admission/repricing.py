"""Notices for a batch that reprices bills already issued, or that approved charges do not follow."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from operator import attrgetter
from typing import get_args

from ledger.facts import (
    AgentRegistered,
    ChargeSet,
    FigureStated,
    LayoutKept,
    MeterRead,
    TariffYearOpened,
    TollInvoiced,
)
from ledger.facts.base import first_years
from ledger.facts.terms import Concept
from ledger.phrases import joined, phrase
from ledger.values import Month, months_of
from projections.admission.closed_years import closed_years
from projections.admission.closing.findings import taken_twice
from projections.admission.proposal import Proposal, listed
from projections.kernel import ZERO, Books, Figure, Ref, cents, total
from projections.kernel.corrections import MAIN_SUBJECT
from projections.kernel.money import arithmetic
from projections.transmission.charges.divisors import has_divisors
from projections.transmission.charges.in_force import has_its_own, ref_in_force
from projections.transmission.connection import ccgm
from projections.transmission.corrdem import facdeme
from projections.transmission.remuneration import monthly_share, rart
from projections.transmission.requirement import mpeajeloct
from projections.transmission.revenue.approval import has_moved, is_approved, unit_charges
from projections.transmission.revenue.bridge import gap_charges


def invoiced_months(books: Books, year: int) -> list[Month]:
    concepts = get_args(Concept)
    return [
        month for month in months_of(year) if any(books.facts.invoice_sums(month, each) for each in concepts)
    ]


@arithmetic()
def repriced(before: Books, after: Books, year: int) -> dict[Figure, list[Month]]:
    """Each charge that differs between two books, with the invoiced months in which it does."""

    def price(books: Books, month: Month, charge: Figure) -> Decimal | None:
        ref = Ref(charge, year) if charge is mpeajeloct else ref_in_force(books, month, charge)
        return books.optional(*ref)

    found: dict[Figure, list[Month]] = {}
    for month in invoiced_months(before, year):
        tolls = [mpeajeloct] if before.facts.invoice_sums(month, "location") else []
        for charge in (*unit_charges(before, year), *tolls):
            old, new = price(before, month, charge), price(after, month, charge)
            if old is not None and new is not None and has_moved(old, new):
                found.setdefault(charge, []).append(month)
    return found


def repricing_notices(proposal: Proposal, after: Books) -> Iterator[str]:
    before = proposal.before
    kinds = {kind for kind, entries in proposal.facts.items() if entries} | set(map(type, proposal.retired))
    has_terms = not kinds <= {TollInvoiced, MeterRead, AgentRegistered, LayoutKept}
    for year in _years_reached(proposal):
        moved = [*_computed_charges_moved(before, after, year)]
        moved += _bills_moved(before, after, year) if has_terms else ()
        if moved:
            yield joined(" ", moved)
        if is_approved(before, year) and ChargeSet not in proposal.facts:
            yield from _left_out_of_the_charges(before, after, year)
            yield from _left_out_of_the_connections(before, after, year) if has_terms else ()
    if kinds & {TariffYearOpened, FigureStated}:
        for year in sorted(closed_years(before)):
            if (twice := taken_twice(after, year)) != taken_twice(before, year):
                yield from (each.message for each in twice)


def _years_reached(proposal: Proposal) -> list[int]:
    """An invoice or a reading moves no charge of its own year, and an agent or a layout moves none."""
    if not (years := sorted(proposal.before.facts.years)):
        return []
    samples = {(type(fact), fact.first_year) for fact in proposal.retired}
    for table, entries in proposal.facts.items():
        samples |= {(table, year) for year in first_years(map(attrgetter("event"), entries))}
    firsts = [
        (year or 0) + (kind in (TollInvoiced, MeterRead))
        for kind, year in samples
        if kind not in (AgentRegistered, LayoutKept)
    ]
    return [year for year in years if firsts and year >= min(firsts)]


def _computed_charges_moved(before: Books, after: Books, year: int) -> Iterator[str]:
    def is_computed(charge: Figure, month: Month) -> bool:
        is_set = charge is not mpeajeloct and has_its_own(after, month, charge)
        return not (is_set or after.is_stated(charge, year))

    moved = [
        (charge.name, month)
        for charge, months in repriced(before, after, year).items()
        for month in months
        if is_computed(charge, month)
    ]
    if moved:
        yield phrase(
            "This moves {names} in months that are already invoiced, from {first} to {last}, and so reprices "
            "their bills. Approving the charges of {year} would fix them.",
            names=", ".join(dict.fromkeys(name for name, _ in moved)),
            first=min(month for _, month in moved),
            last=max(month for _, month in moved),
            year=year,
        )


def _bills_moved(before: Books, after: Books, year: int) -> Iterator[str]:
    """Each amount due that has been invoiced and that the batch changes, by whatever route."""
    moved = [
        phrase("{figure} from {old} to {new}", figure=str(ref), old=cents(old), new=cents(new))
        for month in invoiced_months(before, year)
        for ref in _invoiced_dues(before, month)
        if (old := before.optional(*ref)) is not None and (new := after.optional(*ref)) is not None
        if new != old
    ]
    if moved:
        yield phrase("Amounts due that are already invoiced change: {bills}.", bills=listed(moved))


def _invoiced_dues(books: Books, month: Month) -> Iterator[Ref]:
    for bill in books.regulation.bills.values():
        if bill.due and bill.due.subject == MAIN_SUBJECT and books.applies(bill.due, month.year):
            yield from (Ref(bill.due, month, agent) for agent in books.keys(bill.invoiced, month))


def _growth(before: Books, after: Books, amount: Callable[[Books], Decimal]) -> Decimal:
    """How much the batch adds to an amount, to the cent. Nothing if either value is unknown."""
    old, new = (books.attempt(partial(amount, books)) for books in (before, after))
    return ZERO if old is None or new is None else cents(total([new, old.copy_negate()]))


def _left_out_of_the_charges(before: Books, after: Books, year: int) -> Iterator[str]:
    currency = after.unit(gap_charges, year)
    if amount := _growth(before, after, lambda books: gap_charges(books, year)):
        yield phrase(
            "The charges of {year} are approved, so they do not follow this: it adds {currency} {amount} to "
            "GAP_CHARGES, which no correction returns. Approving again from a later month recovers the rest "
            "of the year.",
            year=year,
            currency=currency,
            amount=amount,
        )
    elif not has_divisors(after, year) and (
        amount := _growth(before, after, lambda books: facdeme(books, year))
    ):
        yield phrase(
            "The charges of {year} are approved, so they do not follow this. The year has no divisors, so "
            "FACDEME does: it expects {currency} {amount} more, and what is not billed of that goes into "
            "CORRDEM.",
            year=year,
            currency=currency,
            amount=amount,
        )


def _left_out_of_the_connections(before: Books, after: Books, year: int) -> Iterator[str]:
    def cost(books: Books) -> Decimal:
        return rart(books, year, "CG") * monthly_share(books, year) * 12

    if not after.applies(ccgm, year) or not (added := _growth(before, after, cost)):
        return
    amount = total([added, _growth(after, before, lambda books: ccgm(books, year))])
    # Each month's bill is rounded, so a cent a month is no gap.
    if amount.copy_abs() > Decimal("0.12"):
        yield phrase(
            "CCG of {year} is approved, so it does not follow this: it adds {currency} {amount} to "
            "GAP_GENERATOR_CONNECTION, which no correction returns. Only amending CCG in the figures table "
            "bills it, and that reprices the whole year.",
            year=year,
            currency=after.unit(ccgm, year),
            amount=amount,
        )
