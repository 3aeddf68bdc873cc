"""Lists of figures, a ledger's status, and a write's receipt."""

from collections.abc import Iterable, Iterator, Sequence

from api.cli.screens.findings import errors_screen
from api.cli.screens.text import cell, facts, label, moment, number, own, paragraph, period, table, unit_shown
from api.language.current import language, tr
from api.service.status import LedgerStatus
from projections.kernel.listing import FigureValue
from projections.kernel.money import displayed
from projections.review.what_if import Comparison

SHOWN_RESTATEMENTS = 5
SHOWN_ERRORS = 5


def figures_screen(values: Iterable[FigureValue]) -> Iterator[str]:
    rows = [
        (
            language().figure(each.figure),
            period(each.period),
            each.key or "",
            cell(each),
            unit_shown(each.unit),
            own(each.status),
        )
        for each in values
    ]
    if rows:
        yield from table(
            (tr("Figure"), tr("Period"), tr("Key"), tr("Value"), tr("Unit"), tr("Status")),
            rows,
            "<<<><<",
            indent="",
        )


def comparisons(values: Sequence[Comparison], indent: str = "  ") -> Iterator[str]:
    rows = [
        (
            label(each.figure, each.period, each.key),
            *(number(value, each.unit) for value in (each.baseline, each.value, each.difference)),
            unit_shown(each.unit) + (" *" if each.status == "provisional" else ""),
        )
        for each in values
    ]
    yield from table(
        (tr("Figure"), tr("Baseline"), tr("What-if"), tr("Difference"), tr("Unit")),
        rows,
        "<>>><",
        indent=indent,
    )
    if any(each.status == "provisional" for each in values):
        yield f"{indent}* " + own("provisional")
    restated = [
        f"{label(each.figure, each.period, each.key)} {number(each.restatement, each.unit)}"
        for each in values
        if each.restatement and displayed(each.restatement, each.unit)
    ]
    if restated:
        amounts = "; ".join(restated[:SHOWN_RESTATEMENTS]) + (
            " " + tr("and more") if restated[SHOWN_RESTATEMENTS:] else ""
        )
        yield from paragraph(
            tr(
                "A what-if lifts the seals, so part of the difference is a closed year's restatement: "
                "{amounts}.",
                amounts=amounts,
            ),
            indent,
        )


def status_screen(status: LedgerStatus, name: str) -> Iterator[str]:
    when = moment(status.last_recorded_at)
    batches = str(status.batches)
    if status.batches:
        batches = tr(
            "{count}, the last by {actor} at {moment}", count=batches, actor=status.last_actor, moment=when
        )
    yield from facts(
        [
            (tr("Ledger"), name),
            (tr("Position"), status.position),
            (tr("Root"), status.root),
            (tr("Batches"), batches),
        ]
    )
    yield ""
    if not status.years and not status.other_years:
        yield tr("No year is opened. Fill in peaje template, and give it to peaje import.")
    for year in status.years:
        standing = (
            tr("closed") if year.closed else tr("provisional") if year.waiting_for else tr("complete, open")
        )
        if year.open_errors and not (year.closed or year.waiting_for):
            standing = tr("open, with errors")
        restated = ", " + tr("restated") if year.restated else ""
        yield f"{year.year}  {year.regime:<10}  {year.currency}  {standing}{restated}"
        for reason in year.waiting_for:
            yield from paragraph(reason, "      ")
        yield from errors_screen(year.open_errors, year.unchecked, most=SHOWN_ERRORS, indent="      ")
    if status.other_years:
        years = ", ".join(map(str, status.other_years))
        yield from paragraph(
            tr("Years with rows of subjects that need no opened year: {years}.", years=years)
        )
