"""A year's findings with their threads, its open errors, and its checklist."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from api.cli.output import Heading
from api.cli.screens.text import label, moment, number, paragraph, section
from api.files.results import HeaderOnly, Row, flat_rows
from api.language.current import language, tr
from projections.review.checklist import Checklist, ClosingRecord
from projections.review.findings import Finding, Findings

_MARGIN = " " * 24


def findings_screen(result: Findings) -> Iterator[str]:
    count = len(result.findings) or tr("none")
    yield Heading(
        tr(
            "Findings for {year}, at position {position}: {count}",
            year=result.year,
            position=result.position,
            count=count,
        )
    )
    groups = [list(group) for _, group in groupby(result.ranked, lambda finding: finding.cause)]
    for title, of_kind in groupby(groups, lambda group: group[0].kind_in_words):
        yield from section(title)
        for first, *others in of_kind:
            yield from ("", *_finding(first))
            for other in others:
                yield from (_MARGIN + tr("With the same cause:"), *_finding(other))
    if result.resolved:
        yield from section(tr("Reviewed, and no longer found"))
        for each in result.resolved:
            yield from ("", *_finding(each))


def finding_rows(result: Findings) -> list[Row]:
    """A thread is one cell, with a line for each review."""
    rows = flat_rows(Finding, result.findings)
    if isinstance(rows[0], HeaderOnly):
        return rows
    return [
        {**row, "reviews": "\n".join(f"{at.action}, {at.actor}: {at.reason}" for at in finding.reviews)}
        for row, finding in zip(rows, result.findings, strict=True)
    ]


def errors_screen(errors: Sequence[Finding], *, most: int | None = None, indent: str = "") -> Iterator[str]:
    if errors:
        yield Heading(indent + tr("Open errors: {count}", count=len(errors)))
    for each in errors[:most]:
        yield from _error(each.id, each.message, each.amount, each.currency, indent)
    if most and errors[most:]:
        yield indent + tr("And {count} more, which peaje check lists.", count=len(errors) - most)


def checklist_screen(checklist: Checklist) -> Iterator[str]:
    yield Heading(tr("Checklist for closing {year}", year=checklist.year))
    for item in checklist.items:
        yield f"  [{'x' if item.ok else ' '}] {language().say(item.title)}"
        for detail in () if item.code == "errors" else item.details:
            yield from paragraph(detail, " " * 6)
        if item.code == "errors":
            yield from errors_screen(checklist.open_errors, indent=" " * 6)
    if checklist.closing:
        yield from ("", *_closing(checklist.closing))


def _closing(record: ClosingRecord) -> Iterator[str]:
    yield from paragraph(
        tr(
            "Closed by {actor} on {moment}, at position {position}. Errors open then: {count}.",
            actor=record.actor,
            moment=moment(record.recorded_at),
            position=record.position,
            count=len(record.left_open),
        )
    )
    for each in record.left_open:
        yield from _error(each.finding, language().recorded(each.message), each.amount, each.currency, "")


def _error(id_: str, message: str, amount: Decimal | None, currency: str | None, indent: str) -> list[str]:
    head = f"{indent}  {id_}  {_money(amount, currency):>18}  "
    return paragraph(message, head, " " * len(head))


def _money(amount: Decimal | None, currency: str | None) -> str:
    return "" if amount is None else f"{number(amount)} {currency}"


def _finding(finding: Finding) -> Iterator[str]:
    about = label(finding.figure, finding.period, finding.key) if finding.figure and finding.period else ""
    head = f"{_money(finding.at_stake, finding.currency):>22}  {finding.code:<26}  "
    yield from paragraph(about, head, _MARGIN) or [head]
    yield from paragraph(language().recorded(finding.message), f"{finding.id:>22}  ", _MARGIN)
    if finding.status != "open":
        yield _MARGIN + tr("Status: {status}", status=finding.status_in_words)
    for review in finding.reviews:
        turn = f"{moment(review.recorded_at)}  {language().say(review.said_by)}: {review.reason}"
        yield from paragraph(turn, _MARGIN + "  ", _MARGIN + "    ")
