"""What `check` says of the series behind a year's adjustments."""

from collections.abc import Iterator

from ledger.phrases import phrase
from projections.indexation.factors import index_value
from projections.indexation.formulas import SEPARATOR
from projections.kernel import Books
from projections.kernel.checks import Found, check
from projections.kernel.listing import refs_in


@check(
    "index-month-missing",
    "A series lacks months of an averaging window, and earlier ones take their place.",
    needs_year=False,
    kind="waiting",
)
def index_months_missing(books: Books, year: int) -> Iterator[Found]:
    found: dict[str, Found] = {}
    for ref in refs_in(books, index_value, year):
        if months := sorted(gap.period for gap in books.outcome(ref).gaps):
            message = phrase(
                "{series} has no value for {months}, so earlier months are used.",
                series=str(ref.key).partition(SEPARATOR)[2],
                months=", ".join(months),
            )
            found.setdefault(message, Found(message, None, ref))
    yield from found.values()
