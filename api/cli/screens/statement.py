"""An agent's statement."""

from collections.abc import Iterator

from api.cli.output import Heading
from api.cli.screens.report import generator_table
from api.cli.screens.text import cell, paragraph, section, table
from projections.review.statement import Line, Statement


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
