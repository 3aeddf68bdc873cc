"""A year's report."""

from collections.abc import Iterable, Iterator

from api.cli.output import Heading
from api.cli.screens.figures import comparisons
from api.cli.screens.text import ABSENT, cell, number, paragraph, section, table, unit_shown
from projections.kernel import FIGURES
from projections.kernel.listing import FigureValue
from projections.review.report import GeneratorRow, MonthRow, Reconciliation, Report
from projections.review.standing import Standing


def report_screen(report: Report) -> Iterator[str]:
    provisional = any(each.provisional or each.lacking for each in report.corrections)
    standing = "closed" if report.closed else "provisional" if provisional else "open"
    yield Heading(
        f"{report.year}: regime {report.regime}, in {report.currency}, {standing}, at position "
        f"{report.position}"
    )
    if report.what_if:
        yield from section("WHAT-IF: this report is a supposition, and nothing is written")
        yield from comparisons(report.what_if)
    if report.headlines:
        yield ""
        yield from _titled(report.headlines)
    for reconciliation in report.reconciliations:
        yield from _reconciliation(reconciliation)
        if reconciliation.correction == "CORRDEM" and report.causes:
            yield from _causes(report)
    yield from section("The corrections")
    for each in report.corrections:
        yield from _standing(each)
    for carried in report.carried:
        yield from paragraph(f"{carried.key} includes {cell(carried)} carried from closed years.", "  ")
    if report.generators:
        yield from section("Generators: location tolls, refunds and connection charges, for twelve months")
        yield from generator_table(report.generators, by_agent=True)
    if report.distributor_income:
        yield from section("The distributor's income, which is no part of the transmitter's")
        yield from _titled(report.distributor_income)
    if report.next_charges:
        yield from _next_charges(report)


def _marked(value: FigureValue) -> str:
    return "" if value.status == "computed" else value.status


def _titled(values: Iterable[FigureValue]) -> Iterator[str]:
    rows = [
        (each.figure, FIGURES[each.figure].title, cell(each), each.unit, _marked(each)) for each in values
    ]
    return table((), rows, "<<><<")


def _period(period: object) -> str:
    return "Total" if isinstance(period, int) else str(period)


def _reconciliation(each: Reconciliation) -> Iterator[str]:
    def line(row: MonthRow) -> list[str]:
        reported = row.actual or row.difference or isinstance(row.period, int)
        cells = [cell(row.expected), cell(row.actual) if reported else "not reported", cell(row.difference)]
        return [
            _period(row.period),
            *cells,
            cell(row.interest) if row.interest else "",
            cell(row.at_year_end),
        ]

    yield from section(f"{each.correction}: {each.title}")
    if not any(row.expected or row.actual or row.difference for row in each.months):
        yield "  No month is reported."
        return
    yield f"  Expected is {each.expected}, actual is {each.actual}, and the difference is {each.difference}."
    header = ("Month", "Expected", "Actual", "Difference", "Interest", "At year end")
    yield from table(header, map(line, [*each.months, each.total]), "<>>>>>", total=True)


def _causes(report: Report) -> Iterator[str]:
    yield from section("Why demand billing differed: the causes of CORRFAC")
    rows = [
        (_period(row.period), *map(cell, (row.contracts, row.exports, row.excess, row.billing, row.corrfac)))
        for row in report.causes
    ]
    header = ("Month", "Contracted power", "Exports", "Excess power", "Billing", "CORRFAC")
    yield from table(header, rows, "<>>>>>", total=isinstance(report.causes[-1].period, int))


def _standing(each: Standing) -> Iterator[str]:
    amount = f"{cell(each.amount):>18} {each.amount.unit}  {_marked(each.amount)}" if each.amount else ABSENT
    yield f"  {each.figure:<8}{amount}"
    sentences = [each.verdict]
    if parts := [f"{part.key or part.period}\xa0{cell(part)}" for part in each.parts if part.value]:
        sentences.append(f"Made up of: {'; '.join(parts)}.")
    if each.restated is not None:
        sentences.append(
            f"Sealed {cell(each.amount)}, restated {number(each.restated)}; left to carry: "
            f"{number(each.outstanding)}."
        )
    elif each.restatements:
        sentences.append("Restated: today's facts no longer give it a value.")
    for sentence in (*sentences, *each.provisional, *each.lacking):
        yield from (line.replace("\xa0", " ") for line in paragraph(sentence, "    "))


def generator_table(rows: Iterable[GeneratorRow], *, by_agent: bool) -> Iterator[str]:
    lines = [
        (
            (row.agent or "Total") if by_agent else _period(row.period),
            *map(cell, (row.gross, row.refund_iuo, row.refund_iagc, row.net, row.connection)),
        )
        for row in rows
    ]
    header = (
        "Generator" if by_agent else "Month",
        "Gross toll",
        "IUO refund",
        "IAGC refund",
        "Net toll",
        "Connection",
    )
    return table(header, lines, "<>>>>>", total=lines[-1][0] == "Total")


def _next_charges(report: Report) -> Iterator[str]:
    yield from section(f"The effect on {report.year + 1}")
    rows = [
        (each.figure, cell(each), cell(charge.without_corrections), unit_shown(each.unit), _marked(each))
        for charge in report.next_charges
        if (each := charge.with_corrections)
    ]
    yield from table(("Figure", "With corrections", "Without", "Unit", "Status"), rows, "<>><<")
