"""A year's findings, ranked. A finding changes no figure: it says where money is, or may be, astray."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import get_args

from ledger.facts.terms import Currency
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import AnyPeriod, Number
from projections.kernel import Books, cents
from projections.kernel.checks import Check, Found, Kind, currency_of
from projections.kernel.money import arithmetic
from projections.review.finding_ids import cause_of, finding_ids, value_in
from projections.review.threads import Review, ReviewStatus, Thread, threads
from projections.review.years import require_in_use

_KINDS: dict[Kind, str] = {
    "error": phrase("Errors: the books are probably wrong"),
    "leak": phrase("Leaks: money that the decree never returns"),
    "reading": phrase("Readings: what an ambiguity is worth"),
    "waiting": phrase("Waiting: what is not reported yet"),
}
_STATUSES: dict[ReviewStatus, str] = {
    "open": phrase("not reviewed"),
    "queried": phrase("queried"),
    "answered": phrase("answered"),
    "accepted": phrase("accepted"),
    "reopened": phrase("changed since it was accepted"),
    "resolved": phrase("no longer found"),
}


@immutable(kw_only=True)
class Finding:
    """`amount` is the money at stake, never negative. `figure`, `period` and `key` can be explained.

    `rank` is its place for a reader, errors first. `cause` is the id of the first finding with its cause.
    """

    code: str
    message: str
    amount: Number | None
    currency: Currency | None
    figure: str | None
    period: AnyPeriod | None
    key: str | None
    id: str = ""
    kind: Kind = "error"
    status: ReviewStatus = "open"
    agent: str | None = None
    cause: str = ""
    rank: int = 0
    reviews: tuple[Review, ...] = ()

    @property
    def is_open(self) -> bool:
        return self.status not in ("accepted", "resolved")

    @property
    def kind_in_words(self) -> str:
        return _KINDS[self.kind]

    @property
    def status_in_words(self) -> str:
        return _STATUSES[self.status]

    @property
    def at_stake(self) -> Decimal | None:
        """The amount, unless it is only what the months to come should bring in."""
        return None if self.kind == "waiting" else self.amount


@immutable
class Findings:
    """`resolved` are those that were reviewed and are no longer found, as they last stood."""

    year: int
    position: int
    findings: tuple[Finding, ...]
    resolved: tuple[Finding, ...] = ()

    @property
    def ranked(self) -> list[Finding]:
        """Errors first, and those with one cause together."""
        return sorted(self.findings, key=lambda finding: finding.rank)

    @property
    def open_errors(self) -> tuple[Finding, ...]:
        return tuple(each for each in self.ranked if each.kind == "error" and each.is_open)


@arithmetic()
def findings(books: Books, year: int) -> Findings:
    """The largest amounts first, and then the findings that have none."""
    require_in_use(books, year)
    reviewed = threads(books.snapshot, year)
    listed = _found_by(books.regulation.checks.values(), books, year, reviewed)
    ids = {finding.id for finding in listed}
    resolved = (_resolved(thread) for finding, thread in reviewed.items() if finding not in ids)
    return Findings(year, books.snapshot.position, listed, tuple(resolved))


@arithmetic()
def open_errors(books: Books, year: int) -> tuple[Finding, ...]:
    """For a status or a receipt. It runs only the checks that look for errors."""
    checks = (each for each in books.regulation.checks.values() if each.kind == "error")
    listed = _found_by(checks, books, year, threads(books.snapshot, year))
    return Findings(year, books.snapshot.position, listed).open_errors


def _found_by(
    checks: Iterable[Check], books: Books, year: int, reviewed: dict[str, Thread]
) -> tuple[Finding, ...]:
    causes: dict[Hashable, list[Finding]] = {}
    for check in (each for each in checks if year in books.facts.years or not each.needs_year):
        found = list(check.look(books, year))
        for id_, each in zip(finding_ids(year, check.code, found), found, strict=True):
            finding = _finding(books, year, check, each, id_, reviewed.get(id_, Thread()))
            causes.setdefault(cause_of(check.code, each) or id_, []).append(finding)
    ranked = _ranked(causes.values())
    places = {finding.id: finding for finding in ranked}
    in_order = (places[finding.id] for group in causes.values() for finding in group)
    return tuple(sorted(in_order, key=lambda each: (each.amount is None, -(each.amount or 0), each.code)))


def _ranked(groups: Iterable[list[Finding]]) -> Iterator[Finding]:
    def urgency(finding: Finding) -> tuple[object, ...]:
        stake = finding.at_stake
        return get_args(Kind).index(finding.kind), not finding.is_open, stake is None, -(stake or 0)

    ordered = sorted((sorted(group, key=urgency) for group in groups), key=lambda group: urgency(group[0]))
    members = ((group[0].id, finding) for group in ordered for finding in group)
    return (replace(finding, cause=cause, rank=rank) for rank, (cause, finding) in enumerate(members, 1))


def _finding(books: Books, year: int, check: Check, found: Found, id_: str, thread: Thread) -> Finding:
    about = found.about if found.about and not books.outcome(found.about).needs else None
    amount = None if found.amount is None else abs(cents(found.amount))
    return Finding(
        code=check.code,
        message=found.message,
        amount=amount,
        currency=currency_of(books, year, about),
        figure=about.figure.name if about else None,
        period=about.period if about else None,
        key=about.key if about else None,
        id=id_,
        kind=found.kind or check.kind,
        status=thread.status(amount, found.message),
        agent=value_in(found, "agent"),
        reviews=thread.reviews,
    )


def _resolved(thread: Thread) -> Finding:
    last = thread.events[-1]
    return Finding(
        code=last.code,
        message=last.message,
        amount=last.amount,
        currency=last.currency,
        figure=None,
        period=None,
        key=None,
        id=last.finding,
        kind=last.kind,
        status="resolved",
        agent=last.agent,
        cause=last.finding,
        reviews=thread.reviews,
    )
