"""Values that stand against each other: stated and computed, sealed and restated, and the like."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.facts import FigureStated
from ledger.facts.reviews import FindingReviewed
from ledger.phrases import phrase
from ledger.values import plain
from projections.admission.closing.account import balances
from projections.admission.closing.restatements import restatements
from projections.kernel import ZERO, Books, Ref, cents, total
from projections.kernel.checks import Found, check, currency_of
from projections.kernel.corrections import corrections_of
from projections.kernel.money import displayed, rounded
from projections.kernel.years import is_closed
from projections.transmission.corrdem import at_divisors, to_recover
from projections.transmission.requirement import cs, mpeajeloct
from projections.transmission.revenue.approval import TAKEN_IN, is_approved, is_from_an_approval

STATEMENT_QUERIED = "statement-queried"

EVERY_MONTH = (cs, mpeajeloct, at_divisors, to_recover)
"""Figures of a year whose amount falls due in each of its months."""


def _agrees(stated: Decimal, computed: Decimal, ref: Ref) -> bool:
    """Money must agree to the cent, and anything else to the decimals with which it is stated."""
    places = 2 if ref.figure.adds_up else max(2, len(plain(stated).partition(".")[2]))
    return rounded(stated, places) == rounded(computed, places)


def _worth(books: Books, ref: Ref, computed: Decimal, year: int) -> Decimal | None:
    """What a value that is not money is worth: how far it moves a year's billing, if that is known."""
    other = books.assuming({ref: computed})
    pairs = [(books.optional(at_divisors, year), other.optional(at_divisors, year), 12)]
    pairs += [
        (books.optional(bill.due, year), other.optional(bill.due, year), 1)
        for bill in books.regulation.bills.values()
        if bill.due
    ]
    moves = [
        (new - old) * times for old, new, times in pairs if old is not None and new is not None and old != new
    ]
    return max(map(abs, moves), default=None)


@check(
    "stated-differs",
    "A stated figure is not what its formula gives. The stated one is used.",
    needs_year=False,
    kind="reading",
)
def stated_figures_that_differ(books: Books, year: int) -> Iterator[Found]:
    for row in books.facts.where(FigureStated, first_year=year):
        ref = Ref(books.regulation.figures[row.figure], row.period, row.key)
        # What an approval took in, against what it should have, is the account's to say.
        if ref.figure in TAKEN_IN and is_from_an_approval(row) and year - 1 in books.facts.years:
            continue
        computed = books.computed(ref)
        # Neither a bare default nor a sum that lacks months is a value to hold against a stated one.
        rests_on_something = computed.reads or computed.facts or computed.invoices
        is_partial = any(gap.period.startswith(str(year)) for gap in computed.gaps)
        if computed.needs or not rests_on_something or is_partial or _agrees(row.value, computed.value, ref):
            continue
        unit = books.unit(ref.figure, ref.period)
        message = phrase(
            "{figure} is stated as {stated}, and its formula gives {computed}.",
            figure=str(ref),
            stated=displayed(row.value, unit),
            computed=displayed(computed.value, unit),
        )
        if unit == currency_of(books, year, ref):
            yield Found(message, (row.value - computed.value) * (12 if ref.figure in EVERY_MONTH else 1), ref)
        else:
            yield Found(message, _worth(books, ref, computed.value, year), ref)


@check(
    "correction-uncollected",
    "The next year has no way to collect a correction, or to pay it back.",
    kind="leak",
)
def corrections_uncollected(books: Books, year: int) -> Iterator[Found]:
    # An opening correction has no year of its own to be checked in.
    openings = (
        []
        if year - 1 in books.facts.years
        else [(each, year - 1) for each in books.regulation.corrections.values()]
    )
    for correction, origin in (*openings, *((each, year) for each in corrections_of(books, year))):
        parts = correction.uncollected(books, origin)
        if cents(amount := total(books.read(part) for part in parts)):
            about = parts[0] if len(parts) == 1 else Ref(correction.figure, origin)
            message = phrase(
                "{figure} is {amount}, and {year} has no way to settle it.",
                figure=str(about),
                amount=cents(amount),
                year=origin + 1,
            )
            yield Found(message, amount, about)


@check(
    "approval-left-uncollected",
    "The next year's approved charges took in another amount than was sealed, and the rest is not carried.",
    kind="leak",
)
def approvals_left_uncollected(books: Books, year: int) -> Iterator[Found]:
    if not (is_closed(books, year) and is_approved(books, year + 1)):
        return
    restated = {seal.ref_in(books): seal.outstanding or ZERO for seal in restatements(books, year)}
    for correction in corrections_of(books, year):
        lost = correction.uncollected(books, year)
        left = total(
            each.uncollected - restated.get(each.of, ZERO)
            for each in balances(books, correction, year)
            if each.uncollected is not None and each.of not in lost
        )
        if left:
            message = phrase(
                "The approved charges of {year} leave {amount} of {figure} uncollected, until it is carried.",
                year=year + 1,
                amount=left,
                figure=str(Ref(correction.figure, year)),
            )
            yield Found(message, left, Ref(correction.figure, year))


@check("restatement-unresolved", "Today's facts differ from a seal, and the difference is not carried.")
def restatements_unresolved(books: Books, year: int) -> Iterator[Found]:
    for seal in restatements(books, year):
        if seal.restated is None:
            yield Found(
                phrase("{figure} is sealed, and can no longer be computed.", figure=str(seal.ref_in(books))),
                None,
                seal.ref_in(books),
            )
        elif seal.outstanding:
            values = {
                "figure": str(seal.ref_in(books)),
                "sealed": cents(seal.sealed),
                "restated": seal.restated,
                "outstanding": cents(seal.outstanding),
            }
            if is_approved(books, year + 1):
                message = phrase(
                    "{figure} is sealed at {sealed} and restated at {restated}, a difference of "
                    "{outstanding}. The charges of {year} are approved, so carry what is uncollected, which "
                    "may be another amount.",
                    year=year + 1,
                    **values,
                )
            else:
                message = phrase(
                    "{figure} is sealed at {sealed} and restated at {restated}; {outstanding} is left to "
                    "carry.",
                    **values,
                )
            yield Found(message, seal.outstanding, seal.ref_in(books))


def statement_queried(agent: str) -> Found:
    return Found(phrase("The statement of {agent} is queried.", agent=agent))


@check(STATEMENT_QUERIED, "An agent's statement is queried, until a reviewer accepts it.", needs_year=False)
def statements_queried(books: Books, year: int) -> Iterator[Found]:
    for first in books.facts.where(FindingReviewed, year=year, code=STATEMENT_QUERIED, number=1):
        yield statement_queried(first.agent or "")
