"""From an import's electronic invoices to its sources and their facts."""

from collections.abc import Callable, Iterator, Sequence

from api.files.intake import KeptLayout, Upload
from api.files.layout import Layout
from api.files.reading.cfe.finding import File, Found, Part
from api.files.reading.cfe.issuers import TABLE, choose_issuer, choose_layout
from api.files.reading.cfe.rows import Rows
from api.files.reading.cfe.sniffing import header_of
from api.files.reading.report import Report
from ledger.batches import Source
from ledger.facts import TollInvoiced
from ledger.values import Month
from projections.kernel.money import arithmetic

_FEW_SOURCES = 100
"""Every later command reads a batch's list of sources, so it must stay short. In an import of more XML
files than this, an archive is one source, and only the first source has the layout's text."""


@arithmetic()
def read(
    uploads: Sequence[Upload],
    given: Layout | None,
    kept: Sequence[KeptLayout],
    report: Report,
    invoice_month: Callable[[str], Month | None],
) -> list[tuple[Source, list[tuple[int, TollInvoiced]], str]]:
    found = Found(uploads, report)
    sales = found.sales
    layout = choose_layout(given, kept, sales, report)
    issuer = choose_issuer(layout, sales, report)
    for spoilt in found.spoilt:
        if not (layout and layout.issuer and issuer) or spoilt.issuer in (issuer, None):
            report.problem(spoilt.problem)
    if issuer is None:
        return [] if report.problems else _without_rows(found)
    own = (sale for sale in sales if sale.issuer == issuer)
    rows = Rows(own, layout or Layout(table=TABLE), report, invoice_month)
    are_few, text = (
        sum(len(file.parts) for file in found.files) <= _FEW_SOURCES,
        layout.text if layout else None,
    )
    sources = []
    for file in found.files:
        for sheet, parts in _sources(file, are_few):
            if facts := list(_facts(parts, rows)):
                source = Source(file=file.name, sha256=file.sha256, sheet=sheet, layout=text)
                sources.append((source, facts, header_of(issuer)))
                text = text if are_few else None
    rows.tell()
    return sources if sources or report.problems else _without_rows(found)


def _without_rows(found: Found) -> list[tuple[Source, list[tuple[int, TollInvoiced]], str]]:
    """Sound documents with no toll in them are like a table with no rows: nothing is wrong with them."""
    return [(Source(file=file.name, sha256=file.sha256), [], "") for file in found.files[:1]]


def _sources(file: File, are_few: bool) -> list[tuple[str | None, list[Part]]]:
    """A zip archive may have two entries of one name, and then the name would not lead back to either."""
    if are_few and len({part.path for part in file.parts}) == len(file.parts):
        return [(part.path, [part]) for part in file.parts]
    return [(None, file.parts)]


def _facts(parts: Sequence[Part], rows: Rows) -> Iterator[tuple[int, TollInvoiced]]:
    start = 0
    for part in parts:
        for before, sale in part.sales:
            yield from ((start + before + line, fact) for line, fact in rows.of(sale))
        start += part.lines
