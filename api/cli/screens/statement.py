"""An agent's statement."""

from collections.abc import Iterator

from api.cli.output import Heading
from api.cli.screens.report import generator_table
from api.cli.screens.text import cell, field_shown, number, paragraph, section, table, unit_shown
from ledger.phrases import phrase
from projections.review.invoice_lines import InvoiceLine
from projections.review.statement import Line, Statement
from projections.review.workings import Term, Working, runs


def _line(line: Line) -> tuple[str, ...]:
    cells = (line.due, line.invoiced, line.difference)
    mark = "provisional" if any(each and each.status == "provisional" for each in cells) else ""
    return ("Total" if isinstance(line.period, int) else line.period, *map(cell, cells), mark)


def statement_screen(statement: Statement) -> Iterator[str]:
    title = f"{statement.agent}, {statement.name}: {statement.year}, in {statement.currency}"
    yield from map(Heading, paragraph(f"{title}, at position {statement.position}"))
    if not statement.accounts:
        yield "Nothing is due from this agent, and nothing is invoiced."
    for account in statement.accounts:
        currency = "" if account.currency == statement.currency else f", in {account.currency}"
        whose = " (the distributor's income)" if account.of_the_distributor else ""
        yield from section(account.concept + currency + whose)
        lines = [_line(line) for line in (*account.months, account.total)]
        yield from table(("Month", "Due", "Invoiced", "Due - invoiced", ""), lines, "<>>><", total=True)
        waiting = [line.period for line in account.months if line.due and not line.difference]
        if waiting and account.takes_invoices and not account.lacking:
            months = ", ".join(map(str, waiting))
            yield from paragraph(f"The difference leaves out the months not invoiced yet: {months}.", "  ")
        if not account.lacking and not any(line.due for line in account.months):
            yield "  The ledger gives no amount due to set against these invoices."
        for reason in account.lacking:
            yield from paragraph(reason, "  ")
    if statement.refunds:
        yield from section("Refunds of occasional income, which are taken off the location toll")
        yield from generator_table(statement.refunds, by_agent=False)
    if statement.invoices:
        yield from _invoices(statement)
    yield from _workings(statement)


def _workings(statement: Statement) -> Iterator[str]:
    if statement.workings:
        yield from section(phrase("How each amount is worked out"))
    for figure in runs(statement.workings):
        first = figure[0][0]
        yield ""
        yield from paragraph(f"{first.figure}, {first.title}: {first.formula} ({first.article})", "  ")
        for run in figure:
            yield from paragraph(_worked(run, statement.agent), "    ", "      ")


def _invoices(statement: Statement) -> Iterator[str]:
    def row(line: InvoiceLine) -> tuple[str, ...]:
        name = f"{line.invoice}/{line.line}" if line.line else line.invoice
        if line.refers_to:
            name = "  " + phrase("{note}, on {invoice}", note=name, invoice=line.refers_to)
        return (
            name,
            line.month,
            line.concept,
            number(line.amount),
            line.currency or "",
            number(line.counted),
        )

    yield from section(phrase("Invoices, each with its credit and debit notes"))
    counted = phrase("In {year}, in {currency}", year=statement.year, currency=statement.currency)
    header = (phrase("Invoice"), phrase("Month"), phrase("Concept"), phrase("Amount"), "", counted)
    yield from table(header, map(row, statement.invoices), "<<<><>")


def _worked(run: list[Working], agent: str) -> str:
    first = run[0]
    when = f"{first.period} … {run[-1].period}" if run[1:] else str(first.period)
    read = [_term(term, first) for term in first.terms]
    for row in first.rows:
        values = (f"{name}={field_shown(value)}" for name, value in row.fields.items() if name != "agent")
        read.append(f"{row.table}: {' '.join(values)}")
    read += [phrase("stated")] if first.status == "stated" else []
    key = "" if first.key == agent else f", {first.key}"
    amount = f"{number(first.value, first.unit)} {unit_shown(first.unit)}".rstrip()
    return f"{when}{key}: {amount} ← {'; '.join([*read, *first.notes])}"


def _term(term: Term, working: Working) -> str:
    name = term.figure if term.key in (None, working.key) else f"{term.figure}[{term.key}]"
    name = phrase("share of {figure}", figure=name) if term.is_share else name
    return f"{name} {term.shown:,f} {unit_shown(term.unit)}".rstrip()
