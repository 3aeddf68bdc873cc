"""The bridge from the revenue due to the revenue received, for the year and by month."""

from collections.abc import Sequence

from api.files.workbook.audit.cells import Content
from api.files.workbook.audit.figures import Figures, formula_of, name_and_title
from api.files.workbook.audit.layout import Sheet
from api.language.current import tr
from ledger.phrases import phrase
from ledger.values import months_of
from projections.review.revenue import bridge
from projections.transmission.revenue.bridge import gaps_of
from projections.transmission.revenue.streams import streams_of

TOTALS = ("REVENUE_DUE", "REVENUE_REAL", "REVENUE_UNREPORTED")
THROUGH = {
    "CDD": phrase("Through CORRDD"),
    "CORRFAC": phrase("Through CORRDEM"),
    "CINY": phrase("Through CORRINY"),
    "GAP_TARIFF_INCOME": phrase("Through CORRIT if its sign is reversed; as printed, it is doubled"),
}


def revenue(figures: Figures) -> Sheet:
    """Ask for it after the sheets of the figures that it repeats."""
    sheet, books, year = Sheet(tr("Revenue"), (31,) * 7), figures.books, figures.year
    if bridge(books, year) is None:
        return sheet
    sheet.title(
        tr("From the revenue due to the revenue received"), tr("What is due is the sum of the other lines.")
    )
    gaps = [*(gap.name for gap in gaps_of(books, year)), "GAP_STATED"]
    lines: list[list[Content]] = [
        [
            *name_and_title(name),
            figures.cell(name),
            None if name in TOTALS else THROUGH.get(name, tr("Never")),
            formula_of(name),
        ]
        for name in (*TOTALS, *gaps)
    ]
    sheet.table(
        "",
        [tr("Figure"), tr("What it is"), tr("The year"), tr("Comes back"), tr("Formula")],
        lines,
        spans={1: 2, 4: 2},
    )
    _by_month(sheet, figures, tr("Due and received"), TOTALS)
    _by_month(
        sheet, figures, tr("The gaps that a correction follows"), [name for name in gaps if name in THROUGH]
    )
    _by_month(
        sheet, figures, tr("The gaps that never come back"), [name for name in gaps if name not in THROUGH]
    )
    streams = [stream.real.name for stream in streams_of(books, year)]
    _by_month(sheet, figures, tr("What each stream brought in"), streams)
    others = [name for name in ("RMRT", "IUO", "IAGC") if figures.exists(name, year)]
    _by_month(sheet, figures, tr("Remuneration and occasional income"), others)
    return sheet


def _by_month(sheet: Sheet, figures: Figures, heading: str, names: Sequence[str]) -> None:
    rows: list[list[Content]] = [
        [month, *(figures.cell(name, month) for name in names)] for month in months_of(figures.year) if names
    ]
    sheet.table(heading, [tr("Month"), *names], rows, totals=[[tr("Year"), *map(figures.cell, names)]])
