"""What has come in for a month, and what is still missing."""

from collections import Counter
from collections.abc import Mapping
from decimal import Decimal

from api.service.view import View
from ledger.facts import TABLES, TollInvoiced
from ledger.facts.remuneration import RemunerationRecognised
from ledger.immutable import immutable
from ledger.values import Month, months_of
from projections.kernel import Books, total
from projections.kernel.corrections import corrections_of
from projections.kernel.money import arithmetic
from projections.kernel.years import is_closed, require_opened
from projections.review.findings import Finding

_MISSING_INVOICE = ("invoice-missing", "invoice-missing-by-pattern")


@immutable
class Invoiced:
    """A month's invoices of one concept, in one currency."""

    concept: str
    currency: str
    lines: int
    agents: int
    amount: Decimal


@immutable
class Awaited:
    """Something that the month lacks, the table that takes it, and the corrections that wait for it."""

    what: str
    table: str | None
    corrections: tuple[str, ...]


@immutable
class MissingInvoice:
    """One agent's, in a month that has the invoices of others."""

    agent: str
    concept: str


@immutable(kw_only=True)
class MonthStatus:
    """`rows` counts the rows of each table but the invoices. `findings` are the month's open ones."""

    month: Month
    closed: bool
    invoiced: tuple[Invoiced, ...]
    rows: dict[str, int]
    awaited: tuple[Awaited, ...]
    findings: tuple[Finding, ...]

    @property
    def errors(self) -> int:
        return sum(each.kind == "error" for each in self.findings)

    @property
    def missing_invoices(self) -> list[MissingInvoice]:
        missing = (_values(each) for each in self.findings if each.code in _MISSING_INVOICE)
        return [MissingInvoice(str(each["agent"]), str(each["concept"])) for each in missing]

    @property
    def is_incomplete(self) -> bool:
        return bool(self.awaited or self.missing_invoices)

    @property
    def is_empty(self) -> bool:
        return not (self.invoiced or self.rows)


@immutable
class YearByMonth:
    """While a correction is `lacking` an input, the months that it waits for may not all be known."""

    months: tuple[MonthStatus, ...]
    lacking: tuple[str, ...]

    @property
    def lacks_figures(self) -> bool:
        return any("figures table" in each for each in self.lacking)


@arithmetic()
def year_by_month(view: View, year: int) -> YearByMonth:
    with view.lock:
        books = view.books
        require_opened(books, year)
        awaited, lacking = _awaited(books, year)
        found = [each for each in view.check(year).ranked if each.is_open]
        months = tuple(
            MonthStatus(
                month=month,
                closed=is_closed(books, year),
                invoiced=_invoiced(books, month),
                rows=_rows(books, month),
                awaited=tuple(
                    Awaited(what, _table_of(what), tuple(names))
                    for (at, what), names in sorted(awaited.items())
                    if at == month
                ),
                findings=tuple(each for each in found if _is_about(each, month)),
            )
            for month in months_of(year)
        )
        return YearByMonth(months, lacking)


def _is_about(finding: Finding, month: Month) -> bool:
    """An invoice that is missing in several months is one finding, of the whole year."""
    if finding.code in _MISSING_INVOICE:
        return month in str(_values(finding)["months"]).split(", ")
    return finding.period == month


def _values(finding: Finding) -> Mapping[str, object]:
    return getattr(finding.message, "values", {})


def some_substage(view: View, year: int) -> str:
    """For the performance row with no amounts, which says that a month had no deviation in any substage."""
    with view.lock:
        rows = view.books.facts.where(RemunerationRecognised)
        return next((row.substage for row in rows if row.month.year == year), "L500")


def _awaited(books: Books, year: int) -> tuple[dict[tuple[str, str], list[str]], tuple[str, ...]]:
    awaited: dict[tuple[str, str], list[str]] = {}
    lacking: dict[str, None] = {}
    for correction in corrections_of(books, year):
        needs = [need for part in correction.parts(books, year) for need in books.unsealed(part).needs]
        lacking |= dict.fromkeys(need.message for need in needs)
        for gap in correction.months_not_reported(books, year):
            awaited.setdefault((gap.period, gap.table), []).append(correction.figure.name)
    return awaited, tuple(lacking)


def _table_of(what: str) -> str | None:
    """A gap is named after its table, or after a part of one, as `demand invoices` is."""
    name = what.rpartition(" ")[2]
    return name if name in TABLES else None


def _invoiced(books: Books, month: Month) -> tuple[Invoiced, ...]:
    own = books.facts.years[month.year].currency
    groups = [
        each for each in books.snapshot.invoice_totals(month.year) if each.month == month and each.lines
    ]
    return tuple(
        Invoiced(
            concept,
            currency,
            sum(each.lines for each in alike),
            len({each.agent for each in alike}),
            total(each.amount for each in alike),
        )
        for concept, currency in sorted({(each.concept, each.currency or own) for each in groups})
        for alike in [[at for at in groups if (at.concept, at.currency or own) == (concept, currency)]]
    )


def _rows(books: Books, month: Month) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for name, table in TABLES.items():
        column = next((each for each in ("month", "period") if each in table.columns), None)
        if column and table.importable and table.kind is not TollInvoiced:
            counts[name] = len(books.facts.where(table.kind, **{column: month}))
    return dict(+counts)
