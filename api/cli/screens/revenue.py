"""The bridge from the revenue due to the revenue received, which opens a report."""

from collections.abc import Iterator

from api.cli.screens.text import cell, name_beside_title, number, own, paragraph, period, section, table
from api.language.current import tr
from projections.kernel import FIGURES, cents, total
from projections.kernel.listing import FigureValue
from projections.review.outlook import Outlook
from projections.review.revenue import Bridge, BridgeRow


def bridge_screen(bridge: Bridge) -> Iterator[str]:
    def line(words: str, amount: FigureValue, indent: str = "") -> tuple[str, str, str]:
        return indent + words, name_beside_title(amount.figure), cell(amount)

    whole = bridge.total
    yield from section(tr("From the revenue due to the revenue received"))
    rows = [
        line(tr("Due"), whole.due),
        line(tr("Received"), whole.received),
        line(tr("Not yet reported"), whole.unreported),
        *([(tr("Comes back"), "", "")] if whole.coming_back else []),
        *(
            line(tr("Through {correction}", correction=gap.through), gap.amount, "  ")
            for gap in whole.coming_back
        ),
        (tr("Never comes back"), "", ""),
        *(line(own(FIGURES[gap.amount.figure].title), gap.amount, "  ") for gap in whole.never_coming_back),
        *([(tr("Rounding to the cent"), "", number(whole.rounding))] if whole.rounding else []),
    ]
    yield from table((), rows, "<<>")
    notes = [tr("What is due is the sum of the other lines. A positive gap is money not received.")]
    if bridge.corrit_doubles:
        notes.append(
            tr("As the decree is printed, CORRIT doubles GAP_TARIFF_INCOME instead of returning it.")
        )
    if whole.due.status == "provisional" or whole.received.status == "provisional":
        notes.append(tr("These amounts are provisional: they rest on months not reported."))
    for note in notes:
        yield from paragraph(note, "  ")
    yield ""
    header = (
        tr("Month"),
        tr("Due"),
        tr("Received"),
        tr("Not yet reported"),
        tr("Comes back"),
        tr("Never"),
    )
    yield from table(header, map(_month, (*bridge.months, whole)), "<>>>>>", total=True)


def _month(row: BridgeRow) -> list[str]:
    back = total(cents(gap.amount.value) for gap in row.coming_back)
    never = total([*(cents(gap.amount.value) for gap in row.never_coming_back), row.rounding])
    when = tr("Total") if isinstance(row.period, int) else period(row.period)
    return [when, cell(row.due), cell(row.received), cell(row.unreported), number(back), number(never)]


def heading_for(each: Outlook) -> str:
    return tr(
        "Estimate for the year's end: {value}, between {low} and {high}.",
        value=number(each.value),
        low=number(each.low),
        high=number(each.high),
    )
