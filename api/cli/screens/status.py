"""The ledger's position, and where each year stands."""

from collections.abc import Iterator

from api.cli.screens.findings import errors_screen
from api.cli.screens.text import facts, moment, paragraph
from api.language.current import tr
from api.service.status import LedgerStatus

SHOWN_ERRORS = 5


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
        yield from errors_screen(year.open_errors, most=SHOWN_ERRORS, indent="      ")
    if status.other_years:
        years = ", ".join(map(str, status.other_years))
        yield from paragraph(
            tr("Years with rows of subjects that need no opened year: {years}.", years=years)
        )
