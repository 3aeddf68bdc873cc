"""What is not there yet: months and inputs."""

from collections.abc import Iterator

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import Books, Figure, Ref, total
from projections.kernel.checks import Found, check
from projections.kernel.corrections import corrections_of
from projections.kernel.gaps import described
from projections.kernel.listing import refs_in
from projections.kernel.years import is_closed


@check(
    "month-not-reported",
    "A correction lacks months of its own year. Its amount is what they should bring in.",
    kind="waiting",
)
def months_not_reported(books: Books, year: int) -> Iterator[Found]:
    for correction in corrections_of(books, year):
        whole = Ref(correction.figure, year)
        gaps = correction.months_not_reported(books, year)
        for table in sorted({gap.table for gap in gaps}):
            own = sorted(gap for gap in gaps if gap.table == table)
            expected = [books.optional(correction.expected, Month(gap.period)) for gap in own]
            known = [amount for amount in expected if amount is not None]
            values = {"figure": str(whole), "reason": described(own)[0]}
            message = (
                phrase("The restatement of {figure} is provisional. {reason}", **values)
                if is_closed(books, year)
                else phrase("{figure} is provisional. {reason}", **values)
            )
            yield Found(message, total(known) if known == expected else None, whole)


@check(
    "rests-on-provisional",
    "The year takes in a provisional correction, or follows a year not opened.",
    kind="waiting",
)
def rests_on_provisional(books: Books, year: int) -> Iterator[Found]:
    for correction in corrections_of(books, year):
        if correction.brought_forward:
            brought = Ref(correction.brought_forward, year)
            outcome = books.outcome(brought)
            for reason in described(() if outcome.needs else outcome.gaps):
                yield Found(
                    phrase("{figure} is provisional. {reason}", figure=str(brought), reason=reason),
                    None,
                    brought,
                )


def _results(books: Books, year: int) -> dict[Figure, list[Ref]]:
    return {
        figure: [ref for ref in refs_in(books, figure, year) if ref.key]
        for figure in books.regulation.results
    }


@check(
    "result-provisional",
    "A price, a toll or a repayment rests on months not reported.",
    needs_year=False,
    kind="waiting",
)
def results_provisional(books: Books, year: int) -> Iterator[Found]:
    for figure, refs in _results(books, year).items():
        outcomes = [each for each in map(books.outcome, refs) if each.gaps and not each.needs]
        for reason in described({gap for each in outcomes for gap in each.gaps}):
            message = phrase("{figure} is provisional. {reason}", figure=figure.name, reason=reason)
            yield Found(message, None, outcomes[0].ref)


@check(
    "missing-input",
    "A correction, or an amount due, cannot be computed for lack of an input.",
    needs_year=False,
)
def missing_inputs(books: Books, year: int) -> Iterator[Found]:
    wanted = {each.figure: [Ref(each.figure, year)] for each in corrections_of(books, year)}
    for due in (
        bill.due for bill in books.regulation.bills.values() if bill.due and books.applies(bill.due, year)
    ):
        wanted[due] = [
            Ref(due, month, agent) for month in months_of(year) for agent in books.keys(due, month)
        ]
    lacking: dict[str, dict[str, None]] = {}
    for figure, refs in (wanted | _results(books, year)).items():
        for need in (need for ref in refs for need in books.outcome(ref).needs if need.gap is None):
            lacking.setdefault(need.message, {})[figure.name] = None
    for message, names in lacking.items():
        yield Found(phrase("{names} cannot be computed. {reason}", names=", ".join(names), reason=message))
