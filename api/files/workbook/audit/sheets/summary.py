"""The first page: the ledger that the workbook comes from, the corrections, and a chart."""

from collections.abc import Sequence

from api.files.workbook.audit.cells import MONEY, Cell, Content, Formula, Span
from api.files.workbook.audit.figures import Figures, name_and_title
from api.files.workbook.audit.layout import Sheet
from api.files.workbook.audit.sheets.record import moment
from api.language.current import language, tr
from ledger.phrases import phrase
from ledger.values import months_of
from projections.kernel import ZERO, Ref
from projections.kernel.corrections import MAIN_SUBJECT
from projections.review.corrections import CorrectionStatus
from projections.review.report import Report

GUIDE = (
    phrase(
        "Blue cells are the inputs that formulas read. Change one, and the figures follow; the "
        "column Difference above then shows the effect. Each formula is saved with the ledger's "
        "own result: to recalculate them all, press Ctrl+Alt+F9 in Excel, or Ctrl+Shift+F9 in "
        "LibreOffice."
    ),
    phrase(
        "The regime, the months that are reported and the rows in force are fixed as exported, "
        "and what comes from the year before is a value. Amounts are shown to the cent, and kept "
        "at full precision."
    ),
)


def summary(figures: Figures, report: Report, root: str, others: Sequence[str]) -> Sheet:
    sheet, last = Sheet(tr("Summary"), (16, 19, 22, 19, 19, 15)), figures.books.snapshot.batches[-1]
    sheet.title(tr("Audit workbook, tariff year {year}", year=report.year))
    facts = {
        tr("Year"): tr(
            "Regime {regime}, in {currency}, {state}",
            regime=report.regime,
            currency=report.currency,
            state=tr("closed") if report.closed else tr("open"),
        ),
        tr("Ledger position"): tr(
            "{position}, recorded on {recorded_at}",
            position=report.position,
            recorded_at=moment(last.opening.recorded_at),
        ),
        tr("Ledger root"): root,
        tr("To check it"): tr(
            "peaje verify --as-of {position} gives the same root", position=report.position
        ),
    }
    sheet.table("", [], facts.items(), spans={1: 5})
    sheet.table(
        tr("Corrections"),
        [
            tr("Correction"),
            tr("Sealed"),
            tr("Ledger, today's facts"),
            tr("This workbook"),
            tr("Difference"),
            tr("Status"),
        ],
        [_compared(figures, correction_status) for correction_status in report.corrections],
    )
    rows = [
        [
            correction_status.figure,
            " ".join(
                [
                    f"{language().own(correction_status.title)}.",
                    *map(language().say, (correction_status.verdict, *_caveats(correction_status))),
                ]
            ),
        ]
        for correction_status in report.corrections
    ]
    sheet.table(tr("What they mean"), [], rows, spans={1: 5})
    _chart(sheet, figures, report)
    sheet.table(
        tr("The year's requirement"),
        [],
        (
            [*name_and_title(each.figure), figures.cell(each.figure), language().unit(each.unit)]
            for each in report.headlines
        ),
        spans={1: 3},
    )
    sheet.paragraphs(
        tr("How to read it"), [*GUIDE, tr("The other sheets: {names}.", names=", ".join(others))]
    )
    return sheet


def _compared(figures: Figures, correction_status: CorrectionStatus) -> list[Content]:
    name, amount = correction_status.figure, correction_status.amount
    live, status = figures.cell(name), language().own(amount.status) if amount else tr("missing")
    sealed = Cell(amount.value if amount and amount.status == "sealed" else None, MONEY)
    if not live.formula or figures.books.regulation.corrections[name].figure.subject != MAIN_SUBJECT:
        return [name, sealed, Cell(live.value, MONEY), None, None, status]
    ledger, live.key = Cell(live.value, MONEY, key=(name, "ledger")), (name, "live")
    # As a span, the ledger's amount is not marked as an input to change.
    difference = Formula("ROUND({}-{},2)", live.key, Span(ledger.key, ledger.key))
    return [name, sealed, ledger, live, Cell(ZERO, MONEY, difference), status]


def _caveats(correction_status: CorrectionStatus) -> list[str]:
    caveats = [*correction_status.lacking[:2], *correction_status.provisional]
    if correction_status.restated is not None:
        caveats.append(tr("Today's facts differ from the seal; see the sheet Corrections."))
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
        sheet.chart(
            tr("What each month adds to each correction, in {currency}", currency=report.currency),
            axis,
            series,
        )
