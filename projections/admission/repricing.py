"""Notices for a batch that reprices bills already issued, or that approved charges do not follow."""

from collections.abc import Iterator
from decimal import Decimal
from typing import get_args

from ledger.facts import AgentRegistered, ChargeSet, LayoutKept, MeterRead, TollInvoiced
from ledger.facts.terms import Concept
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.admission.proposal import Proposal
from projections.kernel import Books, Figure, Ref, cents, total
from projections.kernel.money import arithmetic
from projections.transmission.charges.in_force import has_its_own, ref_in_force
from projections.transmission.requirement import mpeajeloct
from projections.transmission.revenue.approval import is_approved, unit_charges
from projections.transmission.revenue.bridge import gap_charges

_NEGLIGIBLE = Decimal("1e-8")
"""A charge moves by less than this share of itself when a correction is only rounded to the cent."""


def invoiced_months(books: Books, year: int) -> list[Month]:
    concepts = get_args(Concept)
    return [month for month in months_of(year) if any(books.facts.invoiced(month, each) for each in concepts)]


@arithmetic()
def repriced(before: Books, after: Books, year: int) -> dict[Figure, list[Month]]:
    """Each charge that differs between two books, with the invoiced months in which it does."""

    def price(books: Books, month: Month, charge: Figure) -> Decimal | None:
        ref = Ref(charge, year) if charge is mpeajeloct else ref_in_force(books, month, charge)
        return books.optional(*ref)

    found: dict[Figure, list[Month]] = {}
    for month in invoiced_months(before, year):
        tolls = [mpeajeloct] if before.facts.invoiced(month, "location") else []
        for charge in (*unit_charges(before, year), *tolls):
            old, new = price(before, month, charge), price(after, month, charge)
            if old is not None and new is not None and abs(new - old) > abs(old) * _NEGLIGIBLE:
                found.setdefault(charge, []).append(month)
    return found


def repricing_notices(proposal: Proposal, after: Books) -> Iterator[str]:
    before = proposal.before
    for year in _years_reached(proposal):
        yield from _computed_charges_moved(before, after, year)
        if is_approved(before, year) and ChargeSet not in proposal.facts:
            yield from _left_out_of_the_charges(before, after, year)


def _years_reached(proposal: Proposal) -> list[int]:
    """An invoice or a reading moves no charge of its own year, and an agent or a layout moves none."""
    if not (years := sorted(proposal.before.facts.years)):
        return []
    facts = [*(entry.event for entries in proposal.facts.values() for entry in entries), *proposal.retired]
    samples = {(type(fact), fact.first_year) for fact in facts}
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


def _left_out_of_the_charges(before: Books, after: Books, year: int) -> Iterator[str]:
    old, new = before.optional(gap_charges, year), after.optional(gap_charges, year)
    if old is not None and new is not None and (amount := cents(total([new, old.copy_negate()]))):
        yield phrase(
            "The charges of {year} are approved, so no bill follows this: it adds {currency} {amount} to "
            "GAP_CHARGES, which no correction returns. Approving again from a later month recovers the rest "
            "of the year.",
            year=year,
            currency=after.unit(gap_charges, year),
            amount=amount,
        )
