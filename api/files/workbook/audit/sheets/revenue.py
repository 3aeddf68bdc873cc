"""The bridge from the revenue due to the revenue received, for the year and by month."""

from collections.abc import Sequence

from api.files.workbook.audit.cells import Content
from api.files.workbook.audit.figures import Figures
from api.files.workbook.audit.layout import Sheet
from ledger.values import months_of
from projections.kernel import FIGURES
from projections.review.revenue import bridge
from projections.transmission.revenue.bridge import gaps_of
from projections.transmission.revenue.streams import streams_of

TOTALS = ("REVENUE_DUE", "REVENUE_REAL", "REVENUE_UNREPORTED")
THROUGH = {
    "CDD": "Through CORRDD",
    "CORRFAC": "Through CORRDEM",
    "CINY": "Through CORRINY",
    "GAP_TARIFF_INCOME": "Through CORRIT if its sign is reversed; as printed, it is doubled",
}


def revenue(figures: Figures) -> Sheet:
    """Ask for it after the sheets of the figures that it repeats."""
    sheet, books, year = Sheet("Revenue", (31,) * 7), figures.books, figures.year
    if bridge(books, year) is None:
        return sheet
    sheet.title("From the revenue due to the revenue received", "What is due is the sum of the other lines.")
    gaps = [*(gap.name for gap in gaps_of(books, year)), "GAP_STATED"]
    lines: list[list[Content]] = [
        [
            name,
            FIGURES[name].title,
            figures.cell(name),
            None if name in TOTALS else THROUGH.get(name, "Never"),
            FIGURES[name].formula,
        ]
        for name in (*TOTALS, *gaps)
    ]
    sheet.table("", ["Figure", "What it is", "The year", "Comes back", "Formula"], lines, spans={1: 2, 4: 2})
    _by_month(sheet, figures, "Due and received", TOTALS)
    _by_month(
        sheet, figures, "The gaps that a correction follows", [name for name in gaps if name in THROUGH]
    )
    _by_month(sheet, figures, "The gaps that never come back", [name for name in gaps if name not in THROUGH])
    streams = [stream.real.name for stream in streams_of(books, year)]
    _by_month(sheet, figures, "What each stream brought in", streams)
    others = [name for name in ("RMRT", "IUO", "IAGC") if figures.exists(name, year)]
    _by_month(sheet, figures, "Remuneration and occasional income", others)
    return sheet


def _by_month(sheet: Sheet, figures: Figures, heading: str, names: Sequence[str]) -> None:
    rows: list[list[Content]] = [
        [month, *(figures.cell(name, month) for name in names)] for month in months_of(figures.year) if names
    ]
    sheet.table(heading, ["Month", *names], rows, totals=[["Year", *map(figures.cell, names)]])
