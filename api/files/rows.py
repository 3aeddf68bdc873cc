"""The results that are not already a list, laid out as the rows of one table."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass

from api.files.results import Row, flat, headed
from projections.kernel.listing import FigureValue
from projections.review.diff import Diff
from projections.review.explanation import Node
from projections.review.history import History, State
from projections.review.report import Report
from projections.review.statement import Statement

_STATE_COLUMNS = [f"{side}_{field.name}" for side in ("old", "new") for field in fields(State)]


def _cells(value: object) -> Iterator[FigureValue]:
    if isinstance(value, FigureValue):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from _cells(item)
    elif is_dataclass(value):
        yield from _cells(tuple(getattr(value, field.name) for field in fields(value)))


def report_rows(report: Report) -> Iterator[Row]:
    """Each figure of the report once, with its section."""
    sections = (
        "headlines",
        "reconciliations",
        "causes",
        "corrections",
        "carried",
        "generators",
        "distributor_income",
    )
    seen = {cell: section for section in reversed(sections) for cell in _cells(getattr(report, section))}
    for section in sections:
        yield from ({"section": section, **flat(cell)} for cell, first in seen.items() if first == section)
    for correction in report.corrections:
        if correction.amount and correction.restated is not None:
            yield {
                "section": "restated",
                **flat(correction.amount),
                "value": correction.restated,
                "status": "computed",
            }
    for charge in report.next_charges:
        yield {"section": "next_with_corrections", **flat(charge.with_corrections)}
        yield {"section": "next_without_corrections", **flat(charge.without_corrections)}
    for each in report.what_if:
        place = {"figure": each.figure, "period": each.period, "key": each.key}
        yield {"section": "baseline", **place, "value": each.baseline, "unit": each.unit, "status": None}


def statement_rows(statement: Statement) -> list[Row]:
    refunds, lines = {row.period: row for row in statement.refunds}, []
    for account in statement.accounts:
        for line in account.months:
            refund = refunds.get(line.period) if account.concept == "location" else None
            refunded = (refund.refund_iuo, refund.refund_iagc) if refund else (None, None)
            amounts = (cell and cell.value for cell in (line.due, line.invoiced, line.difference, *refunded))
            lines.append((statement.agent, line.period, account.concept, *amounts, account.currency))
    money = ("due", "invoiced", "difference", "refund_iuo", "refund_iagc")
    return headed(("agent", "month", "concept", *money, "currency"), lines)


def explanation_rows(node: Node, depth: int = 0) -> Iterator[Row]:
    row = {"depth": depth, **flat(node.cell), "formula": node.formula, "article": node.article}
    yield {**row, "notes": node.notes, "event": None, "file": None, "row": None}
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
