"""What to look at before a year is sealed, and what was open when it was."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from ledger.errors import Refusal
from ledger.facts import YearClosed
from ledger.facts.base import identify
from ledger.facts.reviews import OpenError
from ledger.facts.terms import Currency
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Number
from projections.admission.closing.restatements import restatements
from projections.admission.closing.seals import closing
from projections.kernel import Books
from projections.kernel.years import is_closed, require_opened
from projections.review.findings import Finding, findings


@immutable
class ChecklistItem:
    """One thing that should be true. `details` say why it is not."""

    code: str
    title: str
    ok: bool
    details: tuple[str, ...]


@immutable
class LeftOpen:
    """An error that nobody had accepted when its year was closed."""

    finding: str
    code: str
    message: str
    amount: Number | None
    currency: Currency | None


@immutable
class ClosingRecord:
    """Who sealed a year, and the errors that were open then."""

    position: int
    actor: str
    recorded_at: datetime
    reason: str | None
    left_open: tuple[LeftOpen, ...]


@immutable(kw_only=True)
class Checklist:
    """Only the item `complete` stops a closing. Open errors stop a strict one."""

    year: int
    position: int
    can_close: bool
    items: tuple[ChecklistItem, ...]
    open_errors: tuple[Finding, ...]
    closing: ClosingRecord | None


def checklist(books: Books, year: int) -> Checklist:
    require_opened(books, year)
    found, obstacles = findings(books, year), _obstacles(books, year)
    unanswered = (each.message for each in found.ranked if each.status == "queried")
    items = (
        _item("complete", phrase("Every month and input is there, and no earlier year is open"), obstacles),
        _item("errors", phrase("No error is open"), _counted(found.open_errors)),
        _item("queries", phrase("Every query is answered"), unanswered),
        _item("restatements", phrase("No earlier restatement is left to carry"), _uncarried(books, year)),
    )
    return Checklist(
        year=year,
        position=books.snapshot.position,
        can_close=not obstacles and not is_closed(books, year),
        items=items,
        open_errors=found.open_errors,
        closing=_record(books, year),
    )


def with_what_is_open(sealed: YearClosed, before: Checklist) -> YearClosed:
    errors = tuple(
        OpenError(finding=at.id, code=at.code, message=at.message, amount=at.amount, currency=at.currency)
        for at in before.open_errors
    )
    return replace(sealed, open_errors=errors or None)


def with_its_money(finding: Finding) -> str:
    if finding.amount is None:
        return finding.message
    return phrase(
        "{message} At stake: {currency} {amount}.",
        message=finding.message,
        currency=finding.currency or "",
        amount=finding.amount,
    )


def _item(code: str, title: str, faults: Iterable[str]) -> ChecklistItem:
    details = tuple(faults)
    return ChecklistItem(code, title, not details, details)


def _counted(errors: tuple[Finding, ...]) -> list[str]:
    return [phrase("Open errors: {count}", count=len(errors))] if errors else []


def _obstacles(books: Books, year: int) -> list[str]:
    try:
        if not is_closed(books, year):
            closing(books, year)
    except Refusal as refusal:
        return [problem.message for problem in refusal.problems] or [refusal.message]
    return []


def _uncarried(books: Books, year: int) -> list[str]:
    return [
        phrase(
            "{figure} has {amount} left to carry.", figure=str(seal.ref_in(books)), amount=seal.outstanding
        )
        for closed in books.facts.where(YearClosed)
        if closed.year < year
        for seal in restatements(books, closed.year)
        if seal.outstanding
    ]


def _record(books: Books, year: int) -> ClosingRecord | None:
    entry = books.snapshot.table(YearClosed).get(identify([year]))
    if not (entry and (batch := books.snapshot.batch_of(entry.position))):
        return None
    then = findings(books.over(books.snapshot.at(entry.position)), year).open_errors
    errors = tuple(LeftOpen(at.id, at.code, at.message, at.amount, at.currency) for at in then)
    if recorded := entry.event.open_errors:
        # The log has each sentence in English. The same one, found again, can be translated.
        phrases = {at.message: at.message for at in then}
        errors = tuple(
            LeftOpen(at.finding, at.code, phrases.get(at.message, at.message), at.amount, at.currency)
            for at in recorded
        )
    opening = batch.opening
    return ClosingRecord(entry.position, opening.actor, opening.recorded_at, opening.reason, errors)
