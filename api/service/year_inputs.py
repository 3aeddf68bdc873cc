"""The figures that the regulator gives for a whole year, to be stated together."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Literal, Unpack

from api.files.intake import Intake
from api.service.peaje import Peaje, Voiding
from api.service.receipt import Receipt
from api.service.rows import table_named, typed_row
from api.service.view import View
from api.service.writing import Writer
from ledger.errors import Problem, Refusal
from ledger.facts import FigureStated
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.kernel.corrections import MAIN_SUBJECT
from projections.kernel.years import require_opened

_ZERO_UNLESS_STATED = ("IT_EXPECTED",)


@immutable
class YearInput:
    figure: str
    unit: str
    stated: Decimal | None


def year_inputs(view: View, year: int) -> list[YearInput]:
    """Those of the year's regime."""
    with view.lock:
        books = view.books
        require_opened(books, year)
        stated = {row.figure: row.value for row in books.facts.where(FigureStated, period=year)}
        return [
            YearInput(name, books.unit(figure, year), stated.get(name))
            for name, figure in books.regulation.figures.items()
            if figure.is_input or name in _ZERO_UNLESS_STATED
            if figure.subject == MAIN_SUBJECT and books.applies(figure, year)
        ]


@immutable
class ChangedInputs:
    """They `amend` the ledger if it has another value for any of them."""

    rows: Intake
    amend: bool


def changed_inputs(
    view: View, year: int, values: Mapping[str, str], source: str, decimal: Literal["point", "comma"]
) -> ChangedInputs:
    """A row for each typed value that the ledger does not have. A problem's column is its figure."""
    rows, amend, problems = Intake(), False, list[Problem]()
    for each in (each for each in year_inputs(view, year) if values.get(each.figure)):
        cells = {"figure": each.figure, "period": str(year), "value": values[each.figure], "source": source}
        try:
            row = typed_row(table_named("figures"), cells, decimal)
        except Refusal as refusal:
            problems += [_about(each.figure, problem) for problem in refusal.problems]
            continue
        if isinstance(fact := row.drafts[0].fact, FigureStated) and fact.value != each.stated:
            rows.drafts.extend(row.drafts)
            rows.marked.extend(row.marked)
            amend = amend or each.stated is not None
    if problems := list(dict.fromkeys(problems)):
        raise Refusal(phrase("Nothing was written. Problems: {count}.", count=len(problems)), problems)
    return ChangedInputs(rows, amend)


def _about(figure: str, problem: Problem) -> Problem:
    return replace(problem, column=figure) if problem.column == "value" else problem


def state_inputs(peaje: Peaje, changed: ChangedInputs, **how: Unpack[Voiding]) -> Receipt:
    settings: Voiding = {"actor": peaje.actor, **how}
    return Writer(store=peaje.store, amend=changed.amend, **settings).record(changed.rows, is_typed=True)
