"""What generators pay, and what they get back of the occasional income."""

from api.files.workbook.audit.cells import Cell, Content
from api.files.workbook.audit.figures import VALUES_ONLY, Figures, valued
from api.files.workbook.audit.formulas.shares import AMOUNTS, sharing, weights, workings
from api.files.workbook.audit.layout import Sheet
from api.language.current import language, tr
from ledger.facts import OccasionalIncomeRecorded
from ledger.values import months_of
from projections.review.report import Report

SHARES = (*AMOUNTS, "PLM")


def _generators(figures: Figures) -> list[str]:
    return sorted({agent for name in SHARES for agent in figures.keys(name)})


def shares(figures: Figures) -> Sheet:
    sheet, books = Sheet(tr("Shares"), (15, 14, *[17, 11, 15] * 3, 15)), figures.books
    sheet.title(
        tr("Each month's allocation, to the cent"),
        tr(
            "A quota is in cents. Each generator gets its whole cents; those left over go to the "
            "largest remainders, and a tie to the earlier row. The last row has the cents to share, "
            "and those left over."
        ),
    )
    agents = _generators(figures)
    header = [
        tr("Generator"),
        tr("Weight"),
        *(text for name in AMOUNTS for text in (tr("Quota"), tr("Remainder"), name)),
        "PLM",
    ]
    # Those with no weight, for whom a share is only stated, go last: the others must lie together.
    agents.sort(key=set(sharing(books, figures.year)).__contains__, reverse=True)
    for month in months_of(figures.year) if agents else ():
        weighed = weights(books, month)
        steps = {name: workings(books, month, name, weighed) for name in AMOUNTS}
        rows: list[list[Content]] = []
        for agent in [*agents, None]:
            row: list[Content] = [agent or tr("Total"), weighed.get(agent)]
            for name in AMOUNTS:
                row += [*steps[name].get(agent, [Cell(None)] * 2), figures.cell(name, month, agent)]
            rows.append([*row, figures.cell("PLM", month, agent)])
        sheet.table(language().period(month), header, rows[:-1], totals=rows[-1:])
    return sheet


def refunds(figures: Figures, report: Report) -> Sheet:
    sheet = Sheet(tr("Refunds"), (15, *[17] * 6))
    sheet.title(tr("Generators' tolls and refunds"), tr("Decreto 228/007, Anexo I, §3.2.3."))
    agents = _generators(figures)
    names = ["IUO", "IAGC", *(SHARES if agents else ())]
    if agents or figures.books.facts.where(OccasionalIncomeRecorded, first_year=figures.year):
        rows: list[list[Content]] = [
            [month, *(figures.cell(name, month) for name in names)] for month in months_of(figures.year)
        ]
        sheet.table(
            tr("By month"),
            [tr("Month"), *names],
            rows,
            totals=[[tr("Year"), *map(figures.cell, names)]],
            note=tr(
                "Occasional income (IUO and IAGC) is refunded to the generators that pay location tolls. "
                "PLM is the toll due, net of both refunds."
            ),
        )
    rows = [[agent, *(figures.cell(name, key=agent) for name in ("MFALM", *SHARES))] for agent in agents]
    sheet.table(
        tr("By generator"),
        [tr("Generator"), "MFALM", *SHARES],
        rows,
        totals=[[tr("Total"), None, *map(figures.cell, SHARES)]],
        note=tr("MFALM weighs each generator in the months in which it has the network available."),
        spans={0: 2},
    )
    rows = [[row.agent, row.name, valued(row.connection)] for row in report.generators if row.connection]
    sheet.table(
        tr("Connection charges of the year"),
        [tr("Generator"), tr("Name"), "CCGM"],
        rows[:-1],
        totals=[[tr("Total"), *row[1:]] for row in rows[-1:]],
        note=VALUES_ONLY,
        spans={0: 2, 1: 2},
    )
    return sheet
