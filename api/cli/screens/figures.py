"""Lists of figures, alone or beside a what-if."""

from collections.abc import Iterable, Iterator, Sequence

from api.cli.screens.text import cell, label, number, own, paragraph, period, table, unit_shown
from api.language.current import language, tr
from projections.kernel.listing import FigureValue
from projections.kernel.money import displayed
from projections.review.what_if import Comparison

SHOWN_RESTATEMENTS = 5


def figures_screen(values: Iterable[FigureValue]) -> Iterator[str]:
    rows = [
        (
            language().figure(each.figure),
            period(each.period),
            each.key or "",
            cell(each),
            unit_shown(each.unit),
            own(each.status),
        )
        for each in values
    ]
    if rows:
        yield from table(
            (tr("Figure"), tr("Period"), tr("Key"), tr("Value"), tr("Unit"), tr("Status")),
            rows,
            "<<<><<",
            indent="",
        )


def comparisons(values: Sequence[Comparison], indent: str = "  ") -> Iterator[str]:
    rows = [
        (
            label(each.figure, each.period, each.key),
            *(number(value, each.unit) for value in (each.baseline, each.value, each.difference)),
            unit_shown(each.unit) + (" *" if each.status == "provisional" else ""),
        )
        for each in values
    ]
    yield from table(
        (tr("Figure"), tr("Baseline"), tr("What-if"), tr("Difference"), tr("Unit")),
        rows,
        "<>>><",
        indent=indent,
    )
    if any(each.status == "provisional" for each in values):
        yield f"{indent}* " + own("provisional")
    restated = [
        f"{label(each.figure, each.period, each.key)} {number(each.restatement, each.unit)}"
        for each in values
        if each.restatement and displayed(each.restatement, each.unit)
    ]
    if restated:
        amounts = "; ".join(restated[:SHOWN_RESTATEMENTS]) + (
            " " + tr("and more") if restated[SHOWN_RESTATEMENTS:] else ""
        )
        yield from paragraph(
            tr(
                "A what-if lifts the seals, so part of the difference is a closed year's restatement: "
                "{amounts}.",
                amounts=amounts,
            ),
            indent,
        )
