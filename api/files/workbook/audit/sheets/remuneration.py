"""Each substage month by month, and the asset register behind it."""

from collections.abc import Callable, Hashable

from api.files.workbook.audit.cells import MONEY, Cell, Content, added
from api.files.workbook.audit.figures import ABSENT, Figures, title_of
from api.files.workbook.audit.formulas import items
from api.files.workbook.audit.formulas.context import FormulaContext
from api.files.workbook.audit.layout import Sheet
from api.language.current import tr
from ledger.facts import AssetRegistered
from ledger.values import Month, months_of
from projections.assets.register import assets, is_planned
from projections.assets.valuation import is_amortising
from projections.kernel import Books
from projections.transmission.items import actual_items, recognised_items
from projections.transmission.register import Items

DEVIATIONS = ("IN_SERVICE", "DEVIATION", "CDD_AT_YEAR_END")
VALUES = ("ASSET_VNR", "ASSET_AVNR", "ASSET_CAOYM", "ASSET_CANON")
PLANNED = ("BAYS", "PLANNED_AVNR", "PLANNED_CAOYM", "PLANNED_CANON")


def remuneration(figures: Figures) -> Sheet:
    sheet = Sheet(tr("Remuneration"), (11, *[18] * 8))
    sheet.title(
        tr("Remuneration by substage, recognised and in service"),
        tr(
            "avnr is item a) of Decreto 228/007, Anexo I, §2, and costs are items b) to e), as annual"
            " amounts. RECOGNISED and IN_SERVICE are the month's instalments of them."
        ),
    )
    header = [
        tr("Month"),
        "avnr",
        tr("costs"),
        "RECOGNISED",
        tr("actual avnr"),
        tr("actual costs"),
        *DEVIATIONS,
    ]
    for substage in figures.keys("RART"):
        rows: list[list[Content]] = [
            [
                month,
                *_amounts(
                    FormulaContext(figures.books, month, substage), "", recognised_items, items.recognised
                ),
                figures.cell("RECOGNISED", month, substage),
                *_amounts(
                    FormulaContext(figures.books, month, substage), "actual ", actual_items, items.actual
                ),
                *(figures.cell(name, month, substage) for name in DEVIATIONS),
            ]
            for month in months_of(figures.year)
        ]
        if any(isinstance(cell, Cell) and cell.formula for row in rows for cell in row):
            totals = [figures.cell(name, key=substage) for name in DEVIATIONS[1:]]
            sheet.table(substage, header, rows, totals=[[tr("Year"), *[None] * 6, *totals]])
    return sheet


def _amounts(
    at: FormulaContext,
    prefix: str,
    values: Callable[[Books, Month, str], Items],
    term: Callable[[FormulaContext, str], Hashable],
) -> list[Cell]:
    amounts = at.books.attempt(lambda: values(at.books, at.month, str(at.key)))
    if amounts is None:
        return [Cell(ABSENT, MONEY)] * 2
    avnr, *costs = (term(at, item) for item in Items._fields)
    return [
        Cell(amounts.avnr, MONEY, added([avnr]), (f"{prefix}avnr", at.month, at.key)),
        Cell(amounts.paid_in_twelfths, MONEY, added(costs), (f"{prefix}costs", at.month, at.key)),
    ]


def register(figures: Figures) -> Sheet:
    sheet, months = Sheet(tr("Assets"), (26, 14, *[18] * 4)), months_of(figures.year)
    sheet.title(tr("The asset register"), tr("Annual amounts. Decreto 228/007, Anexo I, §2.1 to §2.4."))

    def alike(asset: AssetRegistered) -> tuple[object, ...]:
        """Assets that are summed together lie together, which keeps the formulas short."""
        plan = [(is_planned(asset, month), is_amortising(asset, month)) for month in months]
        return asset.substage or "stations", asset.kind, plan

    registered = sorted(assets(figures.books, figures.year), key=alike)
    if not registered:
        return sheet
    rows: list[list[Content]] = [
        [asset.asset, asset.substage, *(figures.cell(name, key=asset.asset) for name in VALUES)]
        for asset in registered
    ]
    sheet.table(tr("Each asset"), [tr("Asset"), tr("Substage"), *VALUES], rows)
    rows = [[month, figures.cell("MOAE", month), figures.cell("FOA", month)] for month in months]
    sheet.table(title_of("MOAE"), [tr("Month"), "MOAE", "FOA"], rows, spans={0: 2})
    for substage in figures.keys("RART"):
        rows = [[month, *(figures.cell(name, month, substage) for name in PLANNED)] for month in months]
        sheet.table(
            tr("Planned for {substage}", substage=substage), [tr("Month"), *PLANNED], rows, spans={0: 2}
        )
    return sheet
