"""An explanation, a history, a difference and the log, laid out as the rows of one table."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from decimal import Decimal

from api.files.results import HeaderOnly, Row, flat, headed
from projections.review.diff import Diff
from projections.review.events import LoggedEvent
from projections.review.explanation import Explanation, Node
from projections.review.history import History, State
from projections.review.sealed_lines import Sides

_LOG_COLUMNS = ("period", "agent", "amount", "currency")
_STATE_COLUMNS = [f"{side}_{field.name}" for side in ("old", "new") for field in fields(State)]


def explanation_rows(node: Node, depth: int = 0) -> Iterator[Row]:
    row = {"depth": depth, **flat(node.cell), "formula": node.formula, "article": node.article}
    row |= {"notes": node.notes, "event": None, "file": None, "row": None}
    row |= {"total": node.total, "rounding": node.rounding}
    yield row
    for event in node.events:
        yield {
            **dict.fromkeys(row),
            "depth": depth + 1,
            "notes": event.fields,
            "event": event.position,
            "file": event.file,
            "row": event.row,
        }
    for part in node.parts:
        yield from explanation_rows(part, depth + 1)


def restated_rows(explanation: Explanation) -> Iterator[Row]:
    """An explanation's rows. A restated figure and its lines also have both sides, and the events between."""
    tree, restatement = explanation.tree, explanation.restatement
    sides: dict[tuple[object, ...], Row] = {}
    if restatement:
        events = tuple(event.position for event in restatement.events)
        sides[0, tree.figure, tree.period, tree.key] = {**flat(restatement.total), "changed_by": events}
        for line in restatement.lines:
            sides[1, line.figure, line.period, line.key] = {**flat(line.values), "changed_by": line.events}
    place, blank = (
        ("depth", "figure", "period", "key"),
        dict.fromkeys([*(field.name for field in fields(Sides)), "changed_by"]),
    )
    for row in explanation_rows(tree):
        yield {**row, **sides.pop(tuple(row[name] for name in place), blank)}
    for at, values in sides.items():
        yield {**dict.fromkeys(row), **dict(zip(place, at, strict=True)), **values}


def log_rows(events: Iterable[LoggedEvent]) -> Iterator[Row]:
    """Each event, and then the fields by which a spreadsheet would filter and add up."""
    yield HeaderOnly.fromkeys([*(field.name for field in fields(LoggedEvent)), *_LOG_COLUMNS])
    for event in events:
        said = event.fields
        period = said.get("month") or said.get("period") or said.get("year")
        amount = None if said.get("amount") is None else Decimal(said["amount"])
        more = (period, said.get("agent"), amount, said.get("currency"))
        yield flat(event) | dict(zip(_LOG_COLUMNS, more, strict=True))


def _states(old: State | None, new: State | None) -> Iterator[object]:
    return (getattr(state, field.name, None) for state in (old, new) for field in fields(State))


def history_rows(history: History) -> list[Row]:
    return headed(
        ("position", "recorded_at", "actor", "reason", *_STATE_COLUMNS, "unit"),
        (
            (at.position, at.recorded_at, at.actor, at.reason, *_states(at.old, at.new), history.unit)
            for at in history.moves
        ),
    )


def diff_rows(diff: Diff) -> list[Row]:
    return headed(
        ("figure", "period", "key", "unit", *_STATE_COLUMNS, "events", "more_events"),
        (
            (at.figure, at.period, at.key, at.unit, *_states(at.old, at.new), at.events, at.more_events)
            for at in diff.changes
        ),
    )
