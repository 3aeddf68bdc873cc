"""What `check` says of an amount that was carried, and that the next year has since taken in too."""

from collections.abc import Iterator

from ledger.facts import RestatementCarried
from ledger.phrases import phrase
from projections.kernel import Books, cents, total
from projections.kernel.checks import Found, check
from projections.kernel.corrections import corrections_of, transfers_from
from projections.kernel.money import arithmetic


@arithmetic()
def taken_twice(books: Books, year: int) -> list[Found]:
    """Restatements apart, what is carried and what the next year takes in should add up to the seal."""
    carries, found = books.facts.where(RestatementCarried, year=year), []
    for correction in corrections_of(books, year) if any(each.uncollected for each in carries) else ():
        for part in correction.parts(books, year):
            transfers = transfers_from(books, year, part.figure.name, part.key)
            carried = total(each.value - each.restatement for each in transfers)
            taken, sealed = correction.taken_in(books, part), books.optional(*part)
            if taken is None or sealed is None:
                continue
            excess = cents(taken) + carried - cents(sealed)
            if excess * carried > 0:
                message = phrase(
                    "{amount} of {figure} is settled twice: it was carried, and {next} now takes it in too. "
                    "Carry what {year} has uncollected again, to give it back.",
                    amount=excess,
                    figure=str(part),
                    next=year + 1,
                    year=year,
                )
                found.append(Found(message, excess, part))
    return found


@check("correction-settled-twice", "An amount was carried, and the next year has since taken it in too.")
def corrections_settled_twice(books: Books, year: int) -> Iterator[Found]:
    """It is found in the year that takes it in, which is the one that can still be mended."""
    if year - 1 in books.facts.years:
        yield from taken_twice(books, year - 1)
