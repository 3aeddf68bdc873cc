"""Lists of figures, a ledger's status, and a write's receipt."""

from collections.abc import Iterable, Iterator, Sequence

from api.cli.screens.findings import errors_screen
from api.cli.screens.text import cell, moment, number, paragraph, table, unit_shown
from api.service.status import LedgerStatus
from ledger.phrases import phrase
from projections.kernel.listing import FigureValue
from projections.kernel.money import displayed
from projections.kernel.outcomes import label
from projections.review.what_if import Comparison

SHOWN_RESTATEMENTS = 5
SHOWN_ERRORS = 5


def figures_screen(values: Iterable[FigureValue]) -> Iterator[str]:
    rows = [
        (each.figure, str(each.period), each.key or "", cell(each), unit_shown(each.unit), each.status)
        for each in values
    ]
    if rows:
        yield from table(("Figure", "Period", "Key", "Value", "Unit", "Status"), rows, "<<<><<", indent="")


def comparisons(values: Sequence[Comparison], indent: str = "  ") -> Iterator[str]:
    rows = [
        (
            label(each.figure, each.period, each.key),
            *(number(value, each.unit) for value in (each.baseline, each.value, each.difference)),
            unit_shown(each.unit) + (" *" if each.status == "provisional" else ""),
        )
        for each in values
    ]
    yield from table(("Figure", "Baseline", "What-if", "Difference", "Unit"), rows, "<>>><", indent=indent)
    if any(each.status == "provisional" for each in values):
        yield f"{indent}* provisional"
    restated = [
        f"{label(each.figure, each.period, each.key)} {number(each.restatement, each.unit)}"
        for each in values
        if each.restatement and displayed(each.restatement, each.unit)
    ]
    if restated:
        more = " and more" if restated[SHOWN_RESTATEMENTS:] else ""
        yield from paragraph(
            "A what-if lifts the seals, so part of the difference is a closed year's restatement: "
            f"{'; '.join(restated[:SHOWN_RESTATEMENTS])}{more}.",
            indent,
        )


def status_screen(status: LedgerStatus, name: str) -> Iterator[str]:
    when = moment(status.last_recorded_at)
    last = f", the last by {status.last_actor} at {when}" if status.batches else ""
    yield f"Ledger    {name}"
    yield f"Position  {status.position}"
    yield f"Root      {status.root}"
    yield f"Batches   {status.batches}{last}"
    yield ""
    if not status.years and not status.other_years:
        yield "No year is opened. Fill in peaje template, and give it to peaje import."
    for year in status.years:
        standing = "closed" if year.closed else "provisional" if year.waiting_for else "complete, open"
        if year.open_errors and not (year.closed or year.waiting_for):
            standing = phrase("open, with errors")
        restated = ", restated" if year.restated else ""
        yield f"{year.year}  {year.regime:<10}  {year.currency}  {standing}{restated}"
        for reason in year.waiting_for:
            yield from paragraph(reason, "      ")
        yield from errors_screen(year.open_errors, year.unchecked, most=SHOWN_ERRORS, indent="      ")
    if status.other_years:
        years = ", ".join(map(str, status.other_years))
        yield from paragraph(f"Years with rows of subjects that need no opened year: {years}.")
