"""The first page: the ledger that the workbook comes from, the corrections, and a chart."""

from collections.abc import Sequence

from api.files.workbook.audit.cells import MONEY, Cell, Content, Formula, Span
from api.files.workbook.audit.figures import Figures
from api.files.workbook.audit.layout import Sheet
from api.files.workbook.audit.sheets.record import moment
from ledger.values import months_of
from projections.kernel import FIGURES, ZERO, Ref
from projections.kernel.corrections import MAIN_SUBJECT
from projections.review.corrections import CorrectionStatus
from projections.review.report import Report

GUIDE = (
    "Blue cells are the inputs that formulas read. Change one, and the figures follow; the column "
    "Difference above then shows the effect. Each formula is saved with the ledger's own result: to "
    "recalculate them all, press Ctrl+Alt+F9 in Excel, or Ctrl+Shift+F9 in LibreOffice.",
    "The regime, the months that are reported and the rows in force are fixed as exported, and what comes "
    "from the year before is a value. Amounts are shown to the cent, and kept at full precision.",
)


def summary(figures: Figures, report: Report, root: str, others: Sequence[str]) -> Sheet:
    sheet, last = Sheet("Summary", (16, 19, 22, 19, 19, 15)), figures.books.snapshot.batches[-1]
    sheet.title(f"Audit workbook, tariff year {report.year}")
    facts = {
        "Year": f"Regime {report.regime}, in {report.currency}, {'closed' if report.closed else 'open'}",
        "Ledger position": f"{report.position}, recorded on {moment(last.opening.recorded_at)}",
        "Ledger root": root,
        "To check it": f"peaje verify --as-of {report.position} gives the same root",
    }
    sheet.table("", [], facts.items(), spans={1: 5})
    sheet.table(
        "Corrections",
        ["Correction", "Sealed", "Ledger, today's facts", "This workbook", "Difference", "Status"],
        [_compared(figures, correction_status) for correction_status in report.corrections],
    )
    rows = [
        [
            correction_status.figure,
            " ".join(
                [f"{correction_status.title}.", correction_status.verdict, *_caveats(correction_status)]
            ),
        ]
        for correction_status in report.corrections
    ]
    sheet.table("What they mean", [], rows, spans={1: 5})
    _chart(sheet, figures, report)
    sheet.table(
        "The year's requirement",
        [],
        (
            [each.figure, FIGURES[each.figure].title, figures.cell(each.figure), each.unit]
            for each in report.headlines
        ),
        spans={1: 3},
    )
    sheet.paragraphs("How to read it", [*GUIDE, f"The other sheets: {', '.join(others)}."])
    return sheet


def _compared(figures: Figures, correction_status: CorrectionStatus) -> list[Content]:
    name, amount = correction_status.figure, correction_status.amount
    live, status = figures.cell(name), amount.status if amount else "missing"
    sealed = Cell(amount.value if amount and status == "sealed" else None, MONEY)
    if not live.formula or figures.books.regulation.corrections[name].figure.subject != MAIN_SUBJECT:
        return [name, sealed, Cell(live.value, MONEY), None, None, status]
    ledger, live.key = Cell(live.value, MONEY, key=(name, "ledger")), (name, "live")
    # As a span, the ledger's amount is not marked as an input to change.
    difference = Formula("ROUND({}-{},2)", live.key, Span(ledger.key, ledger.key))
    return [name, sealed, ledger, live, Cell(ZERO, MONEY, difference), status]


def _caveats(correction_status: CorrectionStatus) -> list[str]:
    caveats = [*correction_status.lacking[:2], *correction_status.provisional]
    if correction_status.restated is not None:
        caveats.append("Today's facts differ from the seal; see the sheet Corrections.")
    return caveats


def _chart(sheet: Sheet, figures: Figures, report: Report) -> None:
    first, *_, last = months = months_of(report.year)
    series = {}
    for correction in (
        figures.books.regulation.corrections[correction_status.figure]
        for correction_status in report.corrections
    ):
        monthly = correction.at_year_end or correction.difference
        if any(figures.exists(monthly.name, month) for month in months):
            series[correction.figure.name] = Span(Ref(monthly, first), Ref(monthly, last))
            axis = Span((correction.figure, first), (correction.figure, last))
    if series:
        sheet.chart(f"What each month adds to each correction, in {report.currency}", axis, series)
