"""The months behind each correction, and what they come to."""

from collections.abc import Iterator
from dataclasses import replace

from api.files.workbook.audit.cells import MONEY, Cell, Content, Formula, to_cell
from api.files.workbook.audit.figures import ABSENT, VALUES_ONLY, Figures, formula_of, title_of, valued
from api.files.workbook.audit.layout import Sheet
from api.language.current import language, tr
from ledger.values import months_of
from projections.admission.closing.restatements import Restatement, restatements
from projections.kernel import Books
from projections.kernel.corrections import MAIN_SUBJECT, Correction, carried, carry_key, corrections_of
from projections.review.report import Report


def monthly(figures: Figures) -> Sheet:
    sheet, months = Sheet(tr("Monthly"), (10, 20, 20, 18, 21, 24)), months_of(figures.year)
    sheet.title(
        tr("Monthly reconciliation"), tr("A month that is not reported adds nothing to its correction.")
    )
    for correction in corrections_of(figures.books, figures.year):
        steps = {
            tr("Expected"): correction.expected,
            tr("Actual"): correction.actual,
            tr("Difference"): correction.difference,
            tr("Interest"): correction.interest,
            tr("At the year's end"): correction.at_year_end,
        }
        columns = {label: figure for label, figure in steps.items() if figure}
        rows: list[list[Content]] = [
            [
                replace(to_cell(month), key=(correction.figure, month)),
                *(figures.cell(figure.name, month) for figure in columns.values()),
            ]
            for month in months
        ]
        # Totals over different months would not subtract to the difference, so a partial one is left out.
        sides = (correction.expected, correction.actual)
        whole = all(figures.exists(side.name, month) for side in sides for month in months)
        totals = [
            figures.cell(figure.name) if figure.adds_up and (whole or figure not in sides) else None
            for figure in columns.values()
        ]
        sheet.table(
            f"{correction.figure.name}: {title_of(correction.figure.name)}",
            [tr("Month"), *(f"{label}\n{figure.name}" for label, figure in columns.items())],
            rows,
            totals=[[tr("Year"), *totals]],
            note=_described(correction),
        )
    return sheet


def _described(correction: Correction) -> str:
    difference, own = correction.difference, correction.figure.subject == MAIN_SUBJECT
    name, article = language().figure(difference.name), language().own(difference.article)
    return f"{name} = {formula_of(difference.name)}. {article}. {'' if own else language().say(VALUES_ONLY)}"


def corrections(figures: Figures, books: Books, report: Report) -> Sheet:
    sheet = Sheet(tr("Corrections"), (20, *[19] * 5))
    sheet.title(
        tr("Corrections"), tr("From today's facts. A positive correction is owed to the transmitter.")
    )
    rows: list[list[Content]] = []
    for correction in corrections_of(books, figures.year):
        name = correction.figure.name
        rows += [
            [
                carry_key(name, key),
                figures.cell(name, key=key),
                figures.status(name, key),
                figures.basis(name, key),
            ]
            for key in [*figures.keys(name), None]
        ]
    sheet.table(
        tr("Each correction"),
        [tr("Correction"), tr("Amount"), tr("Status"), tr("Formula")],
        rows,
        spans={3: 3},
    )
    sheet.table(
        tr("Restatements carried into this year"),
        [tr("Correction"), tr("At the year's start"), "CARRIED"],
        _carried(figures),
        note=tr("Each earns this year's interest, and is part of the correction above."),
    )
    sheet.table(
        tr("Sealed, beside today's facts"),
        [tr("Correction"), tr("Sealed"), tr("Restated"), tr("Carried since"), tr("Outstanding")],
        (_sealed(figures, seal) for seal in restatements(books, figures.year)),
        note=tr("Later years use the sealed amounts."),
    )
    sheet.table(
        tr("The effect on {year}", year=figures.year + 1),
        [tr("Figure"), tr("With the corrections"), tr("Without them"), tr("Unit")],
        (
            [
                language().figure(charge.figure),
                valued(charge),
                valued(pair.without_corrections),
                language().unit(charge.unit),
            ]
            for pair in report.next_charges
            for charge in [pair.with_corrections]
        ),
        note=VALUES_ONLY,
    )
    return sheet


def _carried(figures: Figures) -> Iterator[list[Content]]:
    books, year = figures.books, figures.year
    for key in figures.keys(carried.name):
        growth, amount = (
            books.regulation.corrections[key.split()[0]].growth,
            books.optional(carried, year, key),
        )
        opening = amount / growth(books, year) if amount and growth else amount
        yield [key, Cell(opening, MONEY, key=("carried", key)), figures.cell(carried.name, key=key)]


def _sealed(figures: Figures, seal: Restatement) -> list[Content]:
    sealed, since = (
        Cell(seal.sealed, MONEY, key=(seal, "sealed")),
        Cell(seal.carried, MONEY, key=(seal, "since")),
    )
    label = carry_key(seal.figure, seal.key)
    if seal.restated is None:
        return [label, sealed, Cell(ABSENT, MONEY), since, Cell(ABSENT, MONEY)]
    rounding = (
        Formula("ROUND({},2)", seal.ref_in(figures.books))
        if seal.ref_in(figures.books) in figures.shown
        else None
    )
    restated = Cell(seal.restated, MONEY, rounding, (seal, "restated"))
    outstanding = Formula("ROUND({}-{}-{},2)", restated.key, sealed.key, since.key)
    return [label, sealed, restated, since, Cell(seal.outstanding, MONEY, outstanding)]
