"""A year's findings, ranked. A finding changes no figure: it says where money is, or may be, astray."""

from dataclasses import dataclass

from ledger.facts.terms import Currency
from ledger.values import AnyPeriod, Number
from projections.kernel import Books, cents
from projections.kernel.checks import Found, currency_of
from projections.kernel.money import arithmetic
from projections.review.years import require_in_use


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """`amount` is the money at stake, never negative. `figure`, `period` and `key` can be explained."""

    code: str
    message: str
    amount: Number | None
    currency: Currency | None
    figure: str | None
    period: AnyPeriod | None
    key: str | None


@dataclass(frozen=True, slots=True)
class Findings:
    year: int
    position: int
    findings: tuple[Finding, ...]


@arithmetic()
def findings(books: Books, year: int) -> Findings:
    """The largest amounts first, and then the findings that have none."""
    require_in_use(books, year)
    listed = [
        _finding(books, year, each.code, found)
        for each in books.regulation.checks.values()
        if year in books.facts.years or not each.needs_year
        for found in each.look(books, year)
    ]
    listed.sort(key=lambda finding: (finding.amount is None, -(finding.amount or 0), finding.code))
    return Findings(year, books.snapshot.position, tuple(listed))


def _finding(books: Books, year: int, code: str, found: Found) -> Finding:
    about = found.about if found.about and not books.outcome(found.about).needs else None
    return Finding(
        code=code,
        message=found.message,
        amount=None if found.amount is None else abs(cents(found.amount)),
        currency=currency_of(books, year, about),
        figure=about.figure.name if about else None,
        period=about.period if about else None,
        key=about.key if about else None,
    )
