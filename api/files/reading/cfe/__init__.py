"""Uruguay's electronic invoices (CFE), loose, in envelopes or in zip archives, as rows of `invoices`.

An event's row counts the documents' lines from the start of its source, which is a file or one
entry of an archive. The XML machinery is loaded only when there is something to read.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from api.files.intake import KeptLayout, ReadOptions, Upload
from api.files.reading.cfe.sniffing import header_of, is_electronic
from api.files.reading.report import Report
from ledger.batches import Source
from ledger.facts import TollInvoiced
from ledger.values import Month

if TYPE_CHECKING:
    from api.files.reading.cfe.excerpt import Excerpt

__all__ = ["document_at", "header_of", "is_electronic", "read_documents"]


def read_documents(
    uploads: Sequence[Upload],
    options: ReadOptions,
    kept: Sequence[KeptLayout],
    report: Report,
    invoice_month: Callable[[str], Month | None],
) -> Iterator[tuple[Source, Iterable[tuple[int, TollInvoiced]], str]]:
    """Each source of an import, with its facts by row and the header by which a kept layout knows it.

    `invoice_month` looks an invoice's number up in the ledger, for a note that has no period.
    """
    if uploads:
        from api.files.reading.cfe.reading import read

        yield from read(uploads, options.layout, kept, report, invoice_month)


def document_at(content: bytes, sheet: str | None, row: int) -> "Excerpt | None":
    """The document of a kept file that an event's sheet and row point to, if the file has it."""
    from api.files.reading.cfe.excerpt import excerpt

    return excerpt(content, sheet, row)
