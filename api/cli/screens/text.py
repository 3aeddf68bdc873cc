"""Numbers, paragraphs and tables. A number is never cut or wrapped."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal

from api.cli.output import Heading, harmless
from ledger.phrases import phrase
from ledger.values import montevideo
from projections.kernel.listing import FigureValue
from projections.kernel.money import displayed
from projections.review.events import LoggedEvent
from projections.review.history import State

WIDTH = 100
ABSENT = "-"


def number(value: Decimal | None, unit: str = "USD") -> str:
    return ABSENT if value is None else f"{displayed(value, unit):,f}"


def cell(value: FigureValue | None) -> str:
    return number(value.value, value.unit) if value else ABSENT


def unit_shown(unit: str) -> str:
    return "" if unit == "1" else unit


def state(value: State | None, unit: str) -> str:
    if value is None:
        return ABSENT
    marks = [] if value.status == "computed" else [str(value.status)]
    marks += [] if value.restated is None else [f"restated {number(value.restated, unit)}"]
    return number(value.value, unit) + (f" ({', '.join(marks)})" if marks else "")


def moment(at: datetime | None) -> str:
    return f"{at.astimezone(montevideo()):%Y-%m-%d %H:%M:%S}" if at else ABSENT


def event_summary(event: LoggedEvent) -> str:
    """An event on one line: its position, its kind and its values."""
    if event.type == "FactVoided":
        return f"#{event.position} FactVoided: withdraws #{event.replaces} from {event.table}"
    values = " ".join(f"{name}={field_shown(value)}" for name, value in event.fields.items())
    marks = [phrase("amends #{position}", position=event.replaces)] if event.replaces else []
    if event.status == "amended":
        marks.append(phrase("amended by #{position}", position=event.replaced_by))
    elif event.status == "voided":
        marks.append(phrase("voided by #{position}", position=event.replaced_by))
    return f"#{event.position} {event.type} {values}" + "".join(f" ({mark})" for mark in marks)


def field_shown(value: object) -> str:
    if isinstance(value, list):
        return "[" + "; ".join(map(field_shown, value)) + "]"
    if isinstance(value, dict):
        return " ".join(map(field_shown, value.values()))
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def event_origin(event: LoggedEvent) -> str:
    parts = (event.file, event.sheet and f"sheet {event.sheet}", event.row and f"row {event.row}")
    return ", ".join(str(part) for part in parts if part)


def paragraph(text: str, indent: str = "", hanging: str | None = None) -> list[str]:
    return textwrap.wrap(
        harmless(text),
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent if hanging is None else hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )


def section(title: str) -> list[str]:
    return ["", *map(Heading, paragraph(title))]


def table(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    align: str,
    *,
    total: bool = False,
    indent: str = "  ",
) -> Iterator[str]:
    """`align` has `<` or `>` for each column. With `total`, a rule sets off the last row."""
    lines = [[harmless(text) for text in line] for line in ([header] if header else []) + list(rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    rule = indent + "  ".join("─" * width for width in widths)
    for index, line in enumerate(lines):
        if (header and index == 1) or (total and index == len(lines) - 1):
            yield rule
        yield indent + "  ".join(
            f"{text:{side}{width}}" for text, side, width in zip(line, align, widths, strict=True)
        )
