"""The bridge from the revenue due to the revenue received, which opens a report."""

from collections.abc import Iterator

from api.cli.screens.text import cell, number, paragraph, section, table
from ledger.phrases import phrase
from projections.kernel import FIGURES, cents, total
from projections.kernel.listing import FigureValue
from projections.review.outlook import Outlook
from projections.review.revenue import Bridge, BridgeRow


def bridge_screen(bridge: Bridge) -> Iterator[str]:
    def line(words: str, amount: FigureValue, indent: str = "") -> tuple[str, str, str]:
        return indent + words, amount.figure, cell(amount)

    whole = bridge.total
    yield from section(phrase("From the revenue due to the revenue received"))
    rows = [
        line(phrase("Due"), whole.due),
        line(phrase("Received"), whole.received),
        line(phrase("Not yet reported"), whole.unreported),
        *([(phrase("Comes back"), "", "")] if whole.coming_back else []),
        *(
            line(phrase("Through {correction}", correction=gap.through), gap.amount, "  ")
            for gap in whole.coming_back
        ),
        (phrase("Never comes back"), "", ""),
        *(line(FIGURES[gap.amount.figure].title, gap.amount, "  ") for gap in whole.never_coming_back),
        *([(phrase("Rounding to the cent"), "", number(whole.rounding))] if whole.rounding else []),
    ]
    yield from table((), rows, "<<>")
    notes = [phrase("What is due is the sum of the other lines. A positive gap is money not received.")]
    if bridge.corrit_doubles:
        notes.append(
            phrase("As the decree is printed, CORRIT doubles GAP_TARIFF_INCOME instead of returning it.")
        )
    if whole.due.status == "provisional" or whole.received.status == "provisional":
        notes.append(phrase("These amounts are provisional: they rest on months not reported."))
    for note in notes:
        yield from paragraph(note, "  ")
    yield ""
    header = (
        phrase("Month"),
        phrase("Due"),
        phrase("Received"),
        phrase("Not yet reported"),
        phrase("Comes back"),
        phrase("Never"),
    )
    yield from table(header, map(_month, (*bridge.months, whole)), "<>>>>>", total=True)


def _month(row: BridgeRow) -> list[str]:
    back = total(cents(gap.amount.value) for gap in row.coming_back)
    never = total([*(cents(gap.amount.value) for gap in row.never_coming_back), row.rounding])
    period = phrase("Total") if isinstance(row.period, int) else row.period
    return [period, cell(row.due), cell(row.received), cell(row.unreported), number(back), number(never)]


def heading_for(each: Outlook) -> str:
    return phrase(
        "Estimate for the year's end: {value}, between {low} and {high}.",
        value=number(each.value),
        low=number(each.low),
        high=number(each.high),
    )
