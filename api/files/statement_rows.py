"""A statement as the rows of a CSV file: by month and concept, by invoice, or by what each amount read."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Literal, TypeAlias

from api.files.results import Row, flat_rows, headed
from ledger.values import plain
from projections.kernel.listing import FigureValue
from projections.review.invoice_lines import InvoiceLine
from projections.review.statement import Statement
from projections.review.workings import Working

Part: TypeAlias = Literal["months", "invoices", "workings"]


def statement_rows(statement: Statement) -> list[Row]:
    refunds, lines = {row.period: row for row in statement.refunds}, []
    worked = {(each.figure, each.period, each.key): each for each in statement.workings}
    numbers: dict[tuple[object, str], dict[str, None]] = {}
    for each in statement.invoices:
        number = f"{each.invoice} ({each.refers_to})" if each.refers_to else each.invoice
        numbers.setdefault((each.month, each.concept), {})[number] = None

    def working(cell: FigureValue | None) -> str | None:
        found = worked.get((cell.figure, cell.period, cell.key)) if cell else None
        return _in_a_line(found) if found else None

    for account in statement.accounts:
        for line in account.months:
            refund = refunds.get(line.period) if account.concept == "location" else None
            refunded = (refund.refund_iuo, refund.refund_iagc) if refund else (None, None)
            amounts = (cell and cell.value for cell in (line.due, line.invoiced, line.difference, *refunded))
            invoices = "; ".join(numbers.get((line.period, account.concept), ()))
            detail = (invoices, *map(working, (line.due, *refunded)))
            lines.append((statement.agent, line.period, account.concept, *amounts, account.currency, *detail))
    money = ("due", "invoiced", "difference", "refund_iuo", "refund_iagc")
    details = ("invoices", "due_working", "refund_iuo_working", "refund_iagc_working")
    return headed(("agent", "month", "concept", *money, "currency", *details), lines)


def invoice_rows(statement: Statement) -> list[Row]:
    return flat_rows(InvoiceLine, statement.invoices)


def working_rows(statement: Statement) -> list[Row]:
    return headed(
        ("figure", "period", "key", "value", "unit", "formula", "article", "input", "input_value"),
        (
            (each.figure, each.period, each.key, each.value, each.unit, each.formula, each.article, *read)
            for each in statement.workings
            for read in list(_inputs(each)) or [(None, None)]
        ),
    )


PARTS: dict[Part, Callable[[Statement], list[Row]]] = {
    "months": statement_rows,
    "invoices": invoice_rows,
    "workings": working_rows,
}


def file_name(statement: Statement, part: Part) -> str:
    return f"statement-{statement.agent.replace('/', '-')}-{statement.year}-{part}.csv"


def _inputs(working: Working) -> Iterator[tuple[str | None, object]]:
    for term in working.terms:
        name = term.figure if term.key in (None, working.key) else f"{term.figure}[{term.key}]"
        yield f"{name} / Σ {name}" if term.is_share else name, term.shown
    for row in working.rows:
        values = row.typed()
        yield from ((f"{row.table}.{name}", value) for name, value in values.items() if name != "agent")
    yield from (("note", note) for note in working.notes)


def _in_a_line(working: Working) -> str:
    read = (f"{name} = {plain(at) if isinstance(at, Decimal) else at}" for name, at in _inputs(working))
    return " | ".join((working.formula, *read))
