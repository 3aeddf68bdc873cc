"""Where a ledger stands: its position, its root, and each year."""

from datetime import datetime

from ledger.facts.terms import Currency, Regime
from ledger.immutable import immutable
from projections.kernel import Books
from projections.kernel.years import is_closed
from projections.review.corrections import correction_statuses
from projections.review.findings import Finding, open_errors
from projections.review.years import years_in_use


@immutable(kw_only=True)
class YearStatus:
    """`waiting_for` lists the months and the inputs that its corrections still lack."""

    year: int
    regime: Regime
    currency: Currency
    closed: bool
    restated: bool
    waiting_for: tuple[str, ...]
    open_errors: tuple[Finding, ...] = ()


@immutable(kw_only=True)
class LedgerStatus:
    """`other_years` are not opened, and have rows of a subject that needs no opened year."""

    position: int
    root: str
    batches: int
    last_recorded_at: datetime | None
    last_actor: str | None
    years: tuple[YearStatus, ...]
    other_years: tuple[int, ...]


def ledger_status(books: Books, root: bytes) -> LedgerStatus:
    batches = books.snapshot.batches
    return LedgerStatus(
        position=books.snapshot.position,
        root=root.hex(),
        batches=len(batches),
        last_recorded_at=batches[-1].opening.recorded_at if batches else None,
        last_actor=batches[-1].opening.actor if batches else None,
        years=tuple(_year_status(books, year) for year in sorted(books.facts.years)),
        other_years=tuple(year for year in years_in_use(books) if year not in books.facts.years),
    )


def _year_status(books: Books, year: int) -> YearStatus:
    terms, corrections = books.facts.years[year], correction_statuses(books, year)
    reasons = (reason for each in corrections for reason in (*each.provisional, *each.lacking))
    return YearStatus(
        year=year,
        regime=terms.regime,
        currency=terms.currency,
        closed=is_closed(books, year),
        restated=any(each.restatements for each in corrections),
        waiting_for=tuple(dict.fromkeys(reasons)),
        open_errors=open_errors(books, year),
    )
