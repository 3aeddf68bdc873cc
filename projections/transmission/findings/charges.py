"""The charges in force, against the remuneration and against the year before."""

from collections.abc import Iterator
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import Books, Ref, cents, total
from projections.kernel.checks import Found, check
from projections.transmission.brought_forward import last_corrdem
from projections.transmission.charges.in_force import is_stale, ref_in_force
from projections.transmission.charges.monthly import CHARGES
from projections.transmission.charges.proposed import PROPOSED
from projections.transmission.corrdem import at_divisors, at_divisors_in, to_recover
from projections.transmission.revenue.approval import corrdem_in_no_charge


@check(
    "charges-do-not-recover",
    "At the divisor powers, the charges in force do not bring in the remuneration.",
    kind="leak",
)
def charges_do_not_recover(books: Books, year: int) -> Iterator[Found]:
    months = [books.attempt(partial(at_divisors_in, books, month)) for month in months_of(year)]
    brought, cost = [each for each in months if each is not None], books.optional(to_recover, year)
    if brought and cost is not None and cents(gap := len(brought) * cost - total(brought)):
        message = phrase(
            "At the divisors the charges bring in {brought} a month, against a cost of {cost}. "
            "No correction trues up the difference.",
            brought=cents(total(brought) / len(brought)),
            cost=cents(cost),
        )
        yield Found(message, gap, Ref(at_divisors if books.optional(at_divisors, year) else to_recover, year))


@check("charges-not-renewed", "The year bills at the charges of the year before.", kind="reading")
def charges_not_renewed(books: Books, year: int) -> Iterator[Found]:
    def is_stale_in(month: Month) -> list[Ref]:
        return [ref for each in CHARGES if is_stale(books, ref := ref_in_force(books, month, each), year)]

    if not (stale := is_stale_in(Month.of(year, 1))):
        return
    names = ", ".join(ref.figure.name for ref in stale)
    last = max(month for month in months_of(year) if is_stale_in(month))
    proposals = [
        f"{ref.figure.name} {cents(value)}"
        for ref in is_stale_in(Month.of(year, 12))
        if ref.figure.name in PROPOSED and (value := books.optional(PROPOSED[ref.figure.name], year))
    ]
    if proposals:
        message = phrase(
            "{names} stay as in the year before. Adjusted as the remuneration was, they would be: "
            "{proposals}.",
            names=names,
            proposals=", ".join(proposals),
        )
    elif last.number < 12:
        message = phrase("{names} stay as in the year before until {month}.", names=names, month=last)
    else:
        message = phrase("{names} stay as in the year before.", names=names)
    yield Found(message, None, stale[0])


@check(
    "correction-in-no-charge",
    "A year with no divisors takes in last year's CORRDEM, but its charges only follow last year's.",
    kind="reading",
)
def correction_in_no_charge(books: Books, year: int) -> Iterator[Found]:
    if amount := corrdem_in_no_charge(books, year):
        message = phrase(
            "{year} has no divisors, so no charge has the {amount} of last year's CORRDEM. FACDEME expects "
            "it all the same, so what is not billed of it comes back in the CORRDEM of {year}.",
            year=year,
            amount=amount,
        )
        yield Found(message, amount, Ref(last_corrdem, year))
