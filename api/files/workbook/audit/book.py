"""The audit workbook of one year."""

from api.files.own_workbook import AUDIT_TITLE
from api.files.workbook.audit.figures import Figures
from api.files.workbook.audit.sheets import charges, corrections, record, refunds, remuneration, revenue
from api.files.workbook.audit.sheets.inputs import Inputs
from api.files.workbook.audit.sheets.summary import summary
from api.files.workbook.audit.writing import written
from api.language.current import tr
from projections.kernel import Books
from projections.kernel.money import arithmetic
from projections.review.report import report


@arithmetic()
def audit_workbook(books: Books, year: int, root: str) -> bytes:
    reported, figures = report(books, year), Figures(books, year)
    # These two are laid out first, as they are the homes of figures that other sheets repeat.
    factors, shares = charges.factors(figures), refunds.shares(figures)
    sheets = [
        corrections.monthly(figures),
        corrections.corrections(figures, books, reported),
        refunds.refunds(figures, reported),
        charges.charges(figures),
        record.checked(books, year),
        record.moves(books, year),
        factors,
        remuneration.remuneration(figures),
        remuneration.register(figures),
        shares,
    ]
    # It comes first, and is laid out last, since it repeats figures of the other sheets.
    sheets.insert(0, revenue.revenue(figures))
    inputs = Inputs(figures)
    sheets += [inputs.facts(), inputs.invoices(), record.files(inputs.sources())]
    sheets = [sheet for sheet in sheets if any(row.role == "body" for row in sheet.rows)]
    first = summary(figures, reported, root, [sheet.name for sheet in sheets])
    footer = tr(
        "Year {year}, in {currency}. Ledger position {position}, root {root}",
        year=year,
        currency=reported.currency,
        position=reported.position,
        root=root,
    )
    return written([first, *sheets], tr("Audit workbook {year}", year=year), f"{AUDIT_TITLE} {year}", footer)
