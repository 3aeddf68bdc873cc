"""A year's report."""

from collections.abc import Iterable, Iterator, Sequence

from api.cli.output import Heading
from api.cli.screens.figures import comparisons
from api.cli.screens.revenue import bridge_screen, heading_for
from api.cli.screens.text import (
    ABSENT,
    cell,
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
from ledger.values import Period
from projections.kernel import FIGURES
from projections.kernel.listing import FigureValue
from projections.review.corrections import CorrectionStatus
from projections.review.report import GeneratorRow, MonthRow, Reconciliation, Report


def report_screen(report: Report) -> Iterator[str]:
    provisional = any(each.provisional or each.lacking for each in report.corrections)
    state = tr("closed") if report.closed else tr("provisional") if provisional else tr("open")
    yield Heading(
        tr(
            "{year}: regime {regime}, in {currency}, {state}, at position {position}",
            year=report.year,
            regime=report.regime,
            currency=report.currency,
            state=state,
            position=report.position,
        )
    )
    if report.what_if:
        yield from section(tr("WHAT-IF: this report is a supposition, and nothing is written"))
        yield from comparisons(report.what_if)
    if report.bridge:
        yield from bridge_screen(report.bridge)
    if report.headlines:
        yield ""
        yield from _titled(report.headlines)
    if report.corrections:
        yield from _corrections(report)
    else:
        yield from (
            "",
            tr(
                "The year has no transmission, and no correction. See peaje figures --period {year}.",
                year=report.year,
            ),
        )
    if report.generators:
        yield from section(tr("What the generators pay and are refunded, over twelve months"))
        yield from generator_table(report.generators, by_agent=True)
    if report.distributor_income:
        yield from section(tr("The distributor's income, which is no part of the transmitter's"))
        yield from _titled(report.distributor_income)
    if report.next_charges:
        yield from _next_charges(report)


def _corrections(report: Report) -> Iterator[str]:
    for reconciliation, each in zip(report.reconciliations, report.corrections, strict=True):
        yield from _reconciliation(reconciliation, each)
        if reconciliation.correction == "CORRDEM" and report.causes:
            yield from _causes(report)
    yield from section(tr("The corrections"))
    for each in report.corrections:
        yield from _correction(each)
        for estimate in (found for found in report.outlook if found.figure == each.figure):
            yield from paragraph(heading_for(estimate), "    ")
    for carried in report.carried:
        yield from paragraph(
            tr("{name} includes {amount} carried from closed years.", name=carried.key, amount=cell(carried)),
            "  ",
        )
    if report.off_plan:
        yield from section(tr("The part of CORRDD that is due to each asset off its plan"))
        yield from table(
            (),
            [(str(each.key), cell(each), each.unit, _status_note(each)) for each in report.off_plan],
            "<><<",
        )


def _status_note(value: FigureValue) -> str:
    return "" if value.status == "computed" else own(value.status)


def _titled(values: Iterable[FigureValue]) -> Iterator[str]:
    rows = [
        (
            name_beside_title(each.figure),
            own(FIGURES[each.figure].title),
            cell(each),
            unit_shown(each.unit) or each.unit,
            _status_note(each),
        )
        for each in values
    ]
    return table((), rows, "<<><<")


def _period(at: Period) -> str:
    return tr("Total") if isinstance(at, int) else period(at)


def _reconciliation(each: Reconciliation, correction: CorrectionStatus) -> Iterator[str]:
    def line(row: MonthRow) -> list[str]:
        actual = tr("not reported") if row.unreported else cell(row.actual)
        interest = cell(row.interest) if row.interest else ""
        return [
            _period(row.period),
            cell(row.expected),
            actual,
            cell(row.difference),
            interest,
            cell(row.at_year_end),
        ]

    yield from section(f"{each.correction}: {own(each.title)}")
    amounts = [
        amount for row in each.months for amount in (row.expected, row.actual, row.difference) if amount
    ]
    if not amounts:
        is_empty = all(row.unreported for row in each.months)
        yield (
            "  " + tr("No month is reported.")
            if is_empty
            else "  " + tr("It lacks an input, which is named below.")
        )
        return
    if all(row.difference for row in each.months) and not any(amount.value for amount in amounts):
        yield "  " + tr("Every month is zero.")
        return
    yield "  " + tr(
        "Expected is {expected}, actual is {actual}, and the difference is {difference}.",
        **{
            side: language().with_titles(getattr(each, side)) for side in ("expected", "actual", "difference")
        },
    )
    if correction.restatements:
        yield "  " + tr(
            "These are today's facts. The year was sealed at {amount}.", amount=cell(correction.amount)
        )
    header = (tr("Month"), tr("Expected"), tr("Actual"), tr("Difference"), tr("Interest"), tr("At year end"))
    shown = len(header) if any(row.interest for row in each.months) else len(header) - 2
    lines = (line(row)[:shown] for row in (*each.months, each.total))
    yield from table(header[:shown], lines, "<>>>>>"[:shown], total=True)


def _causes(report: Report) -> Iterator[str]:
    yield from section(tr("Why demand billing differed: the causes of CORRFAC"))
    rows = [
        (_period(row.period), *map(cell, (row.contracts, row.exports, row.excess, row.billing, row.corrfac)))
        for row in report.causes
    ]
    header = (
        tr("Month"),
        tr("Contracted power"),
        tr("Exports"),
        tr("Excess power"),
        tr("Billing"),
        "CORRFAC",
    )
    yield from table(header, rows, "<>>>>>", total=isinstance(report.causes[-1].period, int))


def _correction(each: CorrectionStatus) -> Iterator[str]:
    amount = (
        f"{cell(each.amount):>18} {each.amount.unit}  {_status_note(each.amount)}" if each.amount else ABSENT
    )
    yield f"  {each.figure:<8}{amount}"
    sentences = [language().say(each.verdict)]
    if parts := [f"{part.key or period(part.period)}\xa0{cell(part)}" for part in each.parts if part.value]:
        sentences.append(tr("Made up of: {parts}.", parts="; ".join(parts)))
    if each.restated is not None:
        sentences.append(
            tr(
                "Sealed {sealed}, restated {restated}; left to carry: {outstanding}.",
                sealed=cell(each.amount),
                restated=number(each.restated),
                outstanding=number(each.outstanding),
            )
        )
    elif each.restatements:
        sentences.append(tr("Restated: today's facts no longer give it a value."))
    sentences += [
        tr(
            "{key}: sealed {sealed}, restated {restated}.",
            key=seal.key,
            sealed=number(seal.sealed),
            restated=number(seal.restated),
        )
        for seal in each.restatements
        if seal.key
    ]
    for sentence in (*sentences, *each.provisional, *each.lacking):
        yield from (line.replace("\xa0", " ") for line in paragraph(sentence, "    "))


def generator_table(rows: Sequence[GeneratorRow], *, by_agent: bool) -> Iterator[str]:
    """A column that nobody has, as the tolls in a year of the stamp, is left out."""
    columns = {
        tr("Gross toll"): [row.gross for row in rows],
        tr("IUO refund"): [row.refund_iuo for row in rows],
        tr("IAGC refund"): [row.refund_iagc for row in rows],
        tr("Net toll"): [row.net for row in rows],
        tr("Connection"): [row.connection for row in rows],
    }
    shown = {title: cells for title, cells in columns.items() if any(cells)}
    names = [(row.agent or tr("Total")) if by_agent else _period(row.period) for row in rows]
    lines = zip(names, *(map(cell, cells) for cells in shown.values()), strict=True)
    header = (tr("Generator") if by_agent else tr("Month"), *shown)
    yield from table(header, lines, "<" + ">" * len(shown), total=names[-1] == tr("Total"))
    if any(each and each.status == "provisional" for cells in shown.values() for each in cells):
        yield "  " + tr("These amounts are provisional: they rest on a year with months not reported.")


def _next_charges(report: Report) -> Iterator[str]:
    yield from section(tr("The effect on {year}", year=report.year + 1))
    rows = [
        (
            language().figure(each.figure),
            cell(each),
            cell(charge.without_corrections),
            unit_shown(each.unit),
            _status_note(each),
        )
        for charge in report.next_charges
        if (each := charge.with_corrections)
    ]
    yield from table(
        (tr("Figure"), tr("With corrections"), tr("Without"), tr("Unit"), tr("Status")), rows, "<>><<"
    )
    if all(each.with_corrections.value == each.without_corrections.value for each in report.next_charges):
        note = tr(
            "The columns agree when the corrections are zero, or once the charges of {year} are approved. "
            "The account of the corrections says what those take in.",
            year=report.year + 1,
        )
        yield from paragraph(note, "  ")
