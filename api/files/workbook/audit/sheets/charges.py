"""The year's own figures: its time factors, what must be recovered, and the charges that recover it."""

from collections.abc import Iterable

from api.files.workbook.audit.cells import WHOLE, Cell, Content
from api.files.workbook.audit.figures import Figures, formula_of, name_and_title, title_of
from api.files.workbook.audit.layout import Sheet
from api.language.current import language, tr
from ledger.phrases import phrase
from ledger.values import months_of
from projections.kernel import FIGURES, RATIO
from projections.kernel.corrections import MAIN_SUBJECT
from projections.transmission.charges.monthly import MONTHLY

WIDTHS = (20, 22, 22, 20, 19, 19, 19, 25)
SECTIONS = {
    phrase("Brought in from the year before"): "LAST_CORRDEM LAST_CORRIT LAST_CORRINY",
    phrase("What must be recovered"): "RATA ALPHA_AVNR ALPHA_MES ALPHA_CORR MONTHLY_SHARE IT_EXPECTED RPEAJE "
    "CPEAJELOCT MPEAJELOCT RPOTDEM TO_RECOVER",
    phrase("Divisors and other stated inputs"): " ".join(
        name for name, figure in FIGURES.items() if figure.is_input and figure.subject == MAIN_SUBJECT
    ),
    phrase("Steps to the unit charges"): "PuL500 PuT500 PuL150 CT500 CA1 CA2 CMRL CMRNT NEAR_NETWORK",
    phrase(
        "Unit charges"
    ): "PUI CARGO_PMAX CARGO_PP CARGO_DIF CARGO_T150 CARGO_EXP500 CARGO_EXP150 CARGO_PCP "
    "CARGO_PCLL CARGO_PCV CARGO_FIJO AT_DIVISORS",
}
BY_SUBSTAGE = ("RART_AVNR", "RART_MES", "LAST_CORRDD", "RART", "CA", "CS")


def factors(figures: Figures) -> Sheet:
    sheet = Sheet(tr("Factors"), WIDTHS)
    sheet.title(tr("Time factors"), tr("Decreto 228/007, Anexo I, §2 and §3.4."))
    _listed(
        sheet, figures, tr("From the year's two rates"), ["p1", "p2", "p3", "p4", "f1mes", "f2mes", "f3mes"]
    )
    names = ("RETURN_FACTOR", "CORRECTION_FACTOR")
    rows: list[list[Content]] = [
        [month, Cell(month.number, WHOLE, key=("m", month.number)), *(figures.cell(n, month) for n in names)]
        for month in months_of(figures.year)
    ]
    header = [tr("Month"), "m", *(f"{name}\n{formula_of(name)}" for name in names)]
    sheet.table(tr("Growth from each month to the year's end"), header, rows, spans={2: 2, 3: 2})
    return sheet


def charges(figures: Figures) -> Sheet:
    sheet = Sheet(tr("Charges"), WIDTHS)
    sheet.title(
        tr("Revenue requirement and charges"), tr("Decreto 228/007, Anexos I and II; Decreto 277/015.")
    )
    substages = figures.keys("RART")
    names = [name for name in BY_SUBSTAGE if any(figures.exists(name, figures.year, s) for s in substages)]
    sheet.table(
        tr("By substage"),
        [tr("Substage"), *names],
        [
            [substage, *(figures.cell(name, key=substage) for name in names)]
            for substage in substages
            if names
        ],
        totals=[[tr("Total"), *map(figures.cell, names)]],
        note=" ".join(f"{name}: {title_of(name)}." for name in names if name_and_title(name)[0]),
    )
    for heading, listed in SECTIONS.items():
        _listed(sheet, figures, heading, listed.split())
    _by_month(sheet, figures)
    return sheet


def _by_month(sheet: Sheet, figures: Figures) -> None:
    """The charges that the charges table changes, as many to a table as the sheet has columns."""
    changed = [name for name, each in MONTHLY.items() if each.when and each.when(figures.books, figures.year)]
    across = len(WIDTHS) - 1
    for names in (changed[first : first + across] for first in range(0, len(changed), across)):
        rows: list[list[Content]] = [
            [month, *(figures.cell(MONTHLY[name].name, month) for name in names)]
            for month in months_of(figures.year)
        ]
        sheet.table(tr("Charges in force in each month"), [tr("Month"), *names], rows)


def _listed(sheet: Sheet, figures: Figures, heading: str, names: Iterable[str]) -> None:
    rows: Iterable[list[Content]] = (
        [
            *name_and_title(figure.name),
            figures.cell(figure.name),
            ("" if figure.unit == RATIO else language().unit(figures.books.unit(figure, figures.year))),
            figures.status(figure.name),
            figures.basis(figure.name),
        ]
        for figure in map(FIGURES.__getitem__, names)
        if figures.exists(figure.name, figures.year)
    )
    header = [tr("Figure"), tr("What it is"), tr("Value"), tr("Unit"), tr("Status"), tr("Formula")]
    sheet.table(heading, header, rows, spans={1: 2, 5: 2})
