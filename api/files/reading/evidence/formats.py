"""What a workbook says by the look of its rows: struck through, or hidden."""

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import at_stake
from api.files.reading.report import Report, listed
from api.files.reading.tables.found import Found
from api.files.reading.tables.matching import is_struck
from ledger.phrases import phrase


def examine_formats(found: Found, report: Report) -> None:
    header = found.header
    sheet, layout = header.sheet, header.layout
    if sheet.struck_rows and layout.struck is None:
        struck = {number: found.amount_of(fact) for number, fact in found.facts if is_struck(header, number)}
        if struck:
            report.doubt(
                sheet.problem(at_stake(phrase("is struck through, and may not count"), struck), min(struck)),
                header.shape.name,
                Answer(phrase("Leave these rows out."), {"struck": "skip"}),
                Answer(phrase("Read these rows."), {"struck": "read"}),
            )
    rows = found.facts if sheet.hidden_rows and layout.hidden is None else []
    if hidden := [number for number, _ in rows if number in sheet.hidden_rows]:
        report.notice(
            phrase("{place}: read the hidden rows too: {rows}.", place=sheet.label, rows=listed(hidden))
        )
