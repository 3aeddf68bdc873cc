"""An event's row among its neighbours, from the file that the ledger keeps."""

from dataclasses import replace
from typing import TYPE_CHECKING

from api.files import excerpt
from api.files.excerpt import FileRow
from api.files.intake import Upload
from api.service.layouts import layout_of
from api.service.moments import AsOf
from ledger.errors import BadUsage, Damaged, NotFound
from ledger.immutable import immutable
from ledger.phrases import phrase

if TYPE_CHECKING:
    from api.service.peaje import Peaje

AROUND = 3


@immutable(kw_only=True)
class SourceRows:
    """Where there are no rows, `notice` says why. `document` and `details` are an electronic invoice's."""

    position: int
    file: str
    sha256: str
    sheet: str | None
    row: int | None
    layout: str | None
    kept: bool
    headings: tuple[str, ...] = ()
    rows: tuple[FileRow, ...] = ()
    document: str | None = None
    details: tuple[tuple[str, str], ...] = ()
    notice: str | None = None


def source_rows(peaje: "Peaje", position: int, around: int = AROUND, as_of: AsOf = None) -> SourceRows:
    """The row that an event was read from, with up to `around` rows on each side."""
    if not 0 <= around <= excerpt.MAX_AROUND:
        raise BadUsage(phrase("Up to {count} rows on each side can be shown.", count=excerpt.MAX_AROUND))
    view = peaje.view(as_of)
    event = view.event(position)
    if event.file is None or event.sha256 is None:
        raise NotFound(phrase("Event {position} was not read from a file.", position=position))
    size = peaje.store.files.sizes().get(event.sha256)
    bare = SourceRows(
        position=position,
        file=event.file,
        sha256=event.sha256,
        sheet=event.sheet,
        row=event.row,
        layout=layout_of(view.books.snapshot, position),
        kept=size is not None,
    )
    if size is None:
        message = phrase(
            "The ledger does not keep {file}. Import that same file again to add it; "
            "the rows that are already recorded are skipped.",
            file=event.file,
        )
        return replace(bare, notice=message)
    try:
        content = None if excerpt.is_too_large(size) else peaje.store.files.get(event.sha256)
    except Damaged:
        # The event itself is sound, and its page must still open.
        message = phrase("The kept file no longer has the hash that the log gives it. Verify the ledger.")
        return replace(bare, kept=False, notice=message)
    if content is None or excerpt.is_too_large(excerpt.unpacked_size(content)):
        message = phrase(
            "The file holds more than {size} MB, so its rows are not shown. Save it and open it yourself.",
            size=excerpt.MAX_MEGABYTES,
        )
        return replace(bare, notice=message)
    found = event.row and excerpt.excerpt(Upload(event.file, content), event.sheet, event.row, around)
    if not found:
        return replace(bare, notice=phrase("The row cannot be shown. Save the file and open it yourself."))
    return replace(
        bare, headings=found.headings, rows=found.rows, document=found.document, details=found.details
    )
