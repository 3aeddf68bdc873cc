"""A year's report, laid out as the rows of one table."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass

from api.files.results import Row, flat
from projections.kernel.listing import FigureValue
from projections.review.report import Report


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
    yield from ({"section": "bridge", **flat(cell)} for cell in _cells(report.bridge) if cell not in seen)
