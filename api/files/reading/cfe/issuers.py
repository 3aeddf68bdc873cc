"""Whose documents an import reads, and with which layout."""

from collections import Counter
from collections.abc import Sequence

from api.files.intake import Answer, KeptLayout
from api.files.layout import Layout
from api.files.reading.cfe.document import Sale
from api.files.reading.cfe.finding import listed
from api.files.reading.cfe.sniffing import header_of
from api.files.reading.report import Report
from api.files.reading.values.words import fold
from ledger.errors import Problem
from ledger.facts import TollInvoiced
from ledger.phrases import phrase

TABLE = TollInvoiced.table.name


def choose_layout(
    given: Layout | None, kept: Sequence[KeptLayout], sales: Sequence[Sale], report: Report
) -> Layout | None:
    """The one given, if it is for invoices, or else the one that the ledger keeps for an issuer."""
    if given and _is_for_invoices(given):
        return given
    issuers = {sale.issuer for sale in sales}
    headers = set(map(header_of, issuers))
    fitting = [
        each
        for each in kept
        if _is_for_invoices(each.layout)
        and (_issuer_of(each.layout) in issuers or not headers.isdisjoint(each.headers))
    ]
    if not fitting:
        return None
    if any(each.layout != fitting[0].layout for each in fitting):
        message = phrase(
            "fits several kept layouts, so choose one: {names}", names=listed([each.name for each in fitting])
        )
        report.problem(Problem(message, sales[0].place.file))
    report.notice(
        phrase("The electronic invoices were read with the kept layout {name}.", name=fitting[0].name)
    )
    return fitting[0].layout


def choose_issuer(layout: Layout | None, sales: Sequence[Sale], report: Report) -> str | None:
    """The only issuer, or the one that the layout picks. None if there is none, or it is in doubt."""
    counts, wanted = Counter(sale.issuer for sale in sales), layout and _issuer_of(layout)
    if not counts:
        return wanted or None
    if not wanted and len(counts) == 1:
        return sales[0].issuer
    if wanted and wanted in counts:
        if others := len(sales) - counts[wanted]:
            names = listed([issuer for issuer in counts if issuer != wanted])
            report.notice(
                phrase(
                    "Documents skipped, as others issued them: {count} ({names}).", count=others, names=names
                )
            )
        return wanted
    firsts = {sale.issuer: sale.place for sale in reversed(sales)}
    ranked = [issuer for issuer, _ in counts.most_common(20)]
    names = listed([f"{issuer} ({firsts[issuer]}, {firsts[issuer].label})" for issuer in ranked])
    if wanted:
        message = phrase(
            "no document is from the layout's issuer, {issuer!r}; they are from {names}",
            issuer=wanted,
            names=names,
        )
    else:
        message = phrase(
            "the documents have more than one issuer, so a layout's issuer must pick one: {names}",
            names=names,
        )
    answers = (
        Answer(phrase("Read only those of {issuer}", issuer=each), {"issuer": each}) for each in ranked
    )
    report.doubt(Problem(message, sales[0].place.file), TABLE, *answers)
    return None


def _is_for_invoices(layout: Layout) -> bool:
    return fold(layout.table) in (TABLE, TollInvoiced.table.spanish)


def _issuer_of(layout: Layout) -> str | None:
    return fold(layout.issuer).zfill(12) if layout.issuer else None
