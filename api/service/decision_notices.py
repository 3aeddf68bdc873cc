"""What the regulator should know before approving charges or carrying a restatement."""

from collections.abc import Iterator

from ledger.facts import RestatementCarried
from ledger.phrases import phrase
from projections.admission.closing.account import balances
from projections.kernel import Books
from projections.kernel.corrections import corrections_of
from projections.kernel.years import is_closed
from projections.review.findings import open_errors


def errors_taken_in(books: Books, year: int) -> Iterator[str]:
    """A year's charges take in the corrections of the one before, whose errors no closing has shown yet."""
    last = year - 1
    if last not in books.facts.years or is_closed(books, last):
        return
    if errors := open_errors(books, last):
        yield phrase(
            "These charges take in the corrections of {year}, which may be wrong. Its open errors: {count}.",
            year=last,
            count=len(errors),
        )


def other_than_uncollected(books: Books, carried: RestatementCarried) -> Iterator[str]:
    """A restatement is measured from the seal, and charges that were approved early never took that in."""
    year = carried.year
    if year + 1 not in books.facts.years:
        return
    amounts = {(each.figure, each.key): each.value for each in carried.differences}
    for correction in corrections_of(books, year):
        for balance in balances(books, correction, year):
            amount = amounts.get((balance.of.figure.name, balance.of.key))
            if amount is not None and balance.uncollected not in (None, amount):
                yield phrase(
                    "This carries {amount} of {figure}, but what is uncollected is {uncollected}: the "
                    "charges of {next} did not take in the sealed value. To carry that instead, use "
                    "--uncollected.",
                    amount=amount,
                    figure=str(balance.of),
                    uncollected=balance.uncollected,
                    next=year + 1,
                )
