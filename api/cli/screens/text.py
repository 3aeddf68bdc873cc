"""Numbers, paragraphs and tables. A number is never cut or wrapped."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING

from api.cli.output import Heading, harmless
from api.language.current import language, tr
from ledger.values import Period
from projections.kernel.listing import FigureValue

if TYPE_CHECKING:
    from projections.review.events import LoggedEvent
    from projections.review.history import State

WIDTH = 100
ABSENT = "-"


def number(value: Decimal | None, unit: str = "USD") -> str:
    return ABSENT if value is None else language().number(value, unit)


def cell(value: FigureValue | None) -> str:
    return number(value.value, value.unit) if value else ABSENT


def unit_shown(unit: str) -> str:
    return language().unit(unit)


def count(things: int) -> str:
    return language().digits(things)


def period(at: Period) -> str:
    return language().period(at)


def own(text: str) -> str:
    """A status, a title or a formula, which the program declares."""
    return language().own(text)


def label(figure: str, at: Period, key: str | None) -> str:
    return language().label(figure, at, key)


def name_beside_title(figure: str) -> str:
    """A step that is shown by its title needs no name beside it."""
    return figure if language().figure(figure) == figure else ""


def state(value: "State | None", unit: str) -> str:
    if value is None:
        return ABSENT
    marks = [] if value.status == "computed" else [own(value.status)]
    marks += [] if value.restated is None else [tr("restated {amount}", amount=number(value.restated, unit))]
    return number(value.value, unit) + (f" ({', '.join(marks)})" if marks else "")


def moment(at: datetime | None) -> str:
    return language().moment(at) if at else ABSENT


def event_summary(event: "LoggedEvent") -> str:
    """An event on one line: its position, its kind and its values."""
    if event.type == "FactVoided":
        return tr(
            "#{position} FactVoided: withdraws #{old} from {table}",
            position=event.position,
            old=event.replaces,
            table=event.table,
        )
    values = fields_shown(event.table, event.fields)
    marks = [tr("amends #{position}", position=event.replaces)] if event.replaces else []
    if event.status == "amended":
        marks.append(tr("amended by #{position}", position=event.replaced_by))
    elif event.status == "voided":
        marks.append(tr("voided by #{position}", position=event.replaced_by))
    return f"#{event.position} {event_kind(event)} {values}" + "".join(f" ({mark})" for mark in marks)


def event_kind(event: "LoggedEvent") -> str:
    """Its class, which is an English word, or else its table."""
    return event.type if language().code == "en" or not event.table else language().term(event.table)


def fields_shown(table: str | None, fields: Mapping[str, object]) -> str:
    pairs = (
        (language().column(table, name), field_shown(table, name, each)) for name, each in fields.items()
    )
    return " ".join(f"{name}={value}" for name, value in pairs)


def field_shown(table: str | None, column: str, value: object) -> str:
    if isinstance(value, list):
        return "[" + "; ".join(field_shown(table, column, each) for each in value) + "]"
    if isinstance(value, dict):
        return " ".join(filter(None, (_part_shown(name, each) for name, each in value.items())))
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    text = str(value)
    return language().with_titles(text) if column == "figure" else language().field(table, column, text)


def _part_shown(name: str, value: object) -> str:
    """A part of a seal, an approval or an open error, which is written as in the figures table."""
    if name == "message" and language().code != "en":
        # It was stored in English, and its finding's id and code are beside it.
        return ""
    return field_shown("figures", "value" if name == "amount" else name, value)


def event_origin(event: "LoggedEvent") -> str:
    sheet = event.sheet and tr("sheet {sheet}", sheet=event.sheet)
    row = event.row and tr("row {row}", row=event.row)
    return ", ".join(str(part) for part in (event.file, sheet, row) if part)


def paragraph(text: str, indent: str = "", hanging: str | None = None) -> list[str]:
    return textwrap.wrap(
        harmless(language().say(text)),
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
    lines = [
        [harmless(language().say(text)) for text in line]
        for line in ([header] if header else []) + list(rows)
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    rule = indent + "  ".join("─" * width for width in widths)
    for index, line in enumerate(lines):
        if (header and index == 1) or (total and index == len(lines) - 1):
            yield rule
        yield indent + "  ".join(
            f"{text:{side}{width}}" for text, side, width in zip(line, align, widths, strict=True)
        )


def facts(rows: Iterable[tuple[str, object]]) -> Iterator[str]:
    """Each name with its value, in two columns."""
    return table((), [(name, str(value)) for name, value in rows], "<<", indent="")
