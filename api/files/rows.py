"""The results that are not already a list, laid out as the rows of one table."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass

from api.files.results import Row, flat
from projections.kernel.listing import FigureValue
from projections.review.diff import Diff
from projections.review.explanation import Node
from projections.review.history import History, State
from projections.review.report import Report
from projections.review.statement import Statement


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
    for standing in report.corrections:
        if standing.amount and standing.restated is not None:
            yield {
                "section": "restated",
                **flat(standing.amount),
                "value": standing.restated,
                "status": "computed",
            }
    for charge in report.next_charges:
        yield {"section": "next_with_corrections", **flat(charge.with_corrections)}
        yield {"section": "next_without_corrections", **flat(charge.without_corrections)}
    for each in report.what_if:
        place = {"figure": each.figure, "period": each.period, "key": each.key}
        yield {"section": "baseline", **place, "value": each.baseline, "unit": each.unit, "status": None}


def statement_rows(statement: Statement) -> Iterator[Row]:
    refunds = {row.period: row for row in statement.refunds}
    for account in statement.accounts:
        for line in account.months:
            refund = refunds.get(line.period) if account.concept == "location" else None
            cells = {
                "due": line.due,
                "invoiced": line.invoiced,
                "difference": line.difference,
                "refund_iuo": refund.refund_iuo if refund else None,
                "refund_iagc": refund.refund_iagc if refund else None,
            }
            amounts = {name: cell and cell.value for name, cell in cells.items()}
            place = {"agent": statement.agent, "month": line.period, "concept": account.concept}
            yield {**place, **amounts, "currency": account.currency}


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


def _states(old: State | None, new: State | None) -> Row:
    sides = {"old": old, "new": new}
    return {
        f"{side}_{field.name}": getattr(state, field.name, None)
        for side, state in sides.items()
        for field in fields(State)
    }


def history_rows(history: History) -> Iterator[Row]:
    for move in history.moves:
        by = {
            "position": move.position,
            "recorded_at": move.recorded_at,
            "actor": move.actor,
            "reason": move.reason,
        }
        yield {**by, **_states(move.old, move.new), "unit": history.unit}


def diff_rows(diff: Diff) -> Iterator[Row]:
    for change in diff.changes:
        place = {"figure": change.figure, "period": change.period, "key": change.key, "unit": change.unit}
        yield {
            **place,
            **_states(change.old, change.new),
            "events": change.events,
            "more_events": change.more_events,
        }
