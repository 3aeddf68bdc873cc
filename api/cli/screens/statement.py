"""An agent's statement."""

from collections.abc import Iterator

from api.cli.output import Heading
from api.cli.screens.report import generator_table
from api.cli.screens.text import (
    cell,
    fields_shown,
    name_beside_title,
    number,
    own,
    paragraph,
    period,
    section,
    table,
    unit_shown,
)
from api.language.current import language, tr
from projections.review.invoice_lines import InvoiceLine
from projections.review.statement import Line, Statement
from projections.review.workings import Term, Working, runs


def _line(line: Line) -> tuple[str, ...]:
    cells = (line.due, line.invoiced, line.difference)
    mark = own("provisional") if any(each and each.status == "provisional" for each in cells) else ""
    return (tr("Total") if isinstance(line.period, int) else period(line.period), *map(cell, cells), mark)


def statement_screen(statement: Statement) -> Iterator[str]:
    title = tr(
        "{agent}, {name}: {year}, in {currency}, at position {position}",
        agent=statement.agent,
        name=statement.name,
        year=statement.year,
        currency=statement.currency,
        position=statement.position,
    )
    yield from map(Heading, paragraph(title))
    if not statement.accounts:
        yield tr("Nothing is due from this agent, and nothing is invoiced.")
    for account in statement.accounts:
        currency = (
            ""
            if account.currency == statement.currency
            else ", " + tr("in {currency}", currency=account.currency)
        )
        whose = " " + tr("(the distributor's income)") if account.of_the_distributor else ""
        yield from section(language().term(account.concept) + currency + whose)
        lines = [_line(line) for line in (*account.months, account.total)]
        yield from table(
            (tr("Month"), tr("Due"), tr("Invoiced"), tr("Due - invoiced"), ""), lines, "<>>><", total=True
        )
        waiting = [line.period for line in account.months if line.due and not line.difference]
        if waiting and account.takes_invoices and not account.lacking:
            months = ", ".join(map(str, waiting))
            yield from paragraph(
                tr("The difference leaves out the months not invoiced yet: {months}.", months=months), "  "
            )
        if not account.lacking and not any(line.due for line in account.months):
            yield "  " + tr("The ledger gives no amount due to set against these invoices.")
        for reason in account.lacking:
            yield from paragraph(reason, "  ")
    if statement.refunds:
        yield from section(tr("Refunds of occasional income, which are taken off the location toll"))
        yield from generator_table(statement.refunds, by_agent=False)
    if statement.invoices:
        yield from _invoices(statement)
    yield from _workings(statement)


def _workings(statement: Statement) -> Iterator[str]:
    if statement.workings:
        yield from section(tr("How each amount is worked out"))
    for figure in runs(statement.workings):
        first = figure[0][0]
        yield ""
        title = ", ".join(filter(None, (name_beside_title(first.figure), own(first.title))))
        yield from paragraph(f"{title}: {own(first.formula)} ({own(first.article)})", "  ")
        for run in figure:
            yield from paragraph(_worked(run, statement.agent), "    ", "      ")


def _invoices(statement: Statement) -> Iterator[str]:
    def row(line: InvoiceLine) -> tuple[str, ...]:
        name = f"{line.invoice}/{line.line}" if line.line else line.invoice
        if line.refers_to:
            name = "  " + tr("{note}, on {invoice}", note=name, invoice=line.refers_to)
        return (
            name,
            period(line.month),
            language().term(line.concept),
            number(line.amount),
            line.currency or "",
            number(line.counted),
        )

    yield from section(tr("Invoices, each with its credit and debit notes"))
    counted = tr("In {year}, in {currency}", year=statement.year, currency=statement.currency)
    header = (tr("Invoice"), tr("Month"), tr("Concept"), tr("Amount"), "", counted)
    yield from table(header, map(row, statement.invoices), "<<<><>")


def _worked(run: list[Working], agent: str) -> str:
    first = run[0]
    when = f"{period(first.period)} … {period(run[-1].period)}" if run[1:] else period(first.period)
    read = [_term(term, first) for term in first.terms]
    for row in first.rows:
        values = {name: value for name, value in row.fields.items() if name != "agent"}
        read.append(f"{language().term(row.table)}: {fields_shown(row.table, values)}")
    read += [tr("stated")] if first.status == "stated" else []
    key = "" if first.key == agent else f", {first.key}"
    amount = f"{number(first.value, first.unit)} {unit_shown(first.unit)}".rstrip()
    return f"{when}{key}: {amount} ← {'; '.join([*read, *map(own, first.notes)])}"


def _term(term: Term, working: Working) -> str:
    name = language().with_titles(term.figure) + ("" if term.key in (None, working.key) else f"[{term.key}]")
    name = tr("share of {figure}", figure=name) if term.is_share else name
    return f"{name} {language().digits(term.shown)} {unit_shown(term.unit)}".rstrip()
