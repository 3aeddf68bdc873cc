"""What was found, how the corrections moved, and where the facts came from."""

from collections.abc import Iterable
from datetime import UTC, datetime

from api.files.workbook.audit.cells import MONEY, Cell, Content
from api.files.workbook.audit.figures import VALUES_ONLY
from api.files.workbook.audit.layout import Sheet
from api.language.current import language, tr
from ledger.batches import Batch, Source
from projections.kernel import Books, Ref
from projections.kernel.corrections import corrections_of
from projections.review.findings import findings
from projections.review.history import histories


def moment(time: datetime) -> str:
    universal = time.astimezone(UTC)
    return f"{language().day(universal.date())} {universal:%H:%M} UTC"


def checked(books: Books, year: int) -> Sheet:
    sheet, found = Sheet(tr("Findings"), (16, 24, 76, 34)), findings(books, year).findings
    sheet.title(tr("Findings"), tr("The largest amount at stake first. {note}", note=VALUES_ONLY))
    rows: list[list[Content]] = [
        [
            Cell(each.amount, MONEY),
            each.code,
            each.message,
            language().label(each.figure, each.period, each.key) if each.figure and each.period else None,
        ]
        for each in found
    ]
    sheet.table(
        "",
        [tr("At stake"), tr("Code"), tr("Finding"), tr("Figure")],
        rows or [[None, None, tr("None."), None]],
    )
    return sheet


def moves(books: Books, year: int) -> Sheet:
    # Excel keeps the name History for itself.
    sheet = Sheet(tr("Changes"), (10, 22, 18, 44, 18, 13, 18))
    sheet.title(tr("History of the corrections"), tr("Each batch that moved one. {note}", note=VALUES_ONLY))
    header = [
        tr("Position"),
        tr("Recorded"),
        tr("By"),
        tr("Reason"),
        tr("Amount"),
        tr("Status"),
        tr("Restated"),
    ]
    refs = [Ref(correction.figure, year) for correction in corrections_of(books, year)]
    for history in histories(books, refs).values():
        rows: list[list[Content]] = [
            [
                move.position,
                moment(move.recorded_at),
                move.actor,
                move.reason,
                Cell(move.new.value if move.new else None, MONEY),
                language().own(move.new.status) if move.new else tr("missing"),
                Cell(move.new.restated if move.new else None, MONEY),
            ]
            for move in history.moves
        ]
        sheet.table(history.figure, header, rows)
    return sheet


def files(sources: Iterable[tuple[Batch, Source | None]]) -> Sheet:
    sheet = Sheet(tr("Sources"), (16, 22, 14, 30, 34, 70))
    sheet.title(tr("Sources"), tr("The batches and the files of the inputs listed."))
    rows: dict[tuple[Content, ...], None] = {
        (
            tr("{first} to {last}", first=batch.first, last=batch.last),
            moment(batch.opening.recorded_at),
            batch.opening.actor,
            batch.opening.reason,
            source.file if source else None,
            source.sha256 if source else None,
        ): None
        for batch, source in sources
    }
    sheet.table("", [tr("Positions"), tr("Recorded"), tr("By"), tr("Reason"), tr("File"), "SHA-256"], rows)
    return sheet
