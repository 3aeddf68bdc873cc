"""A study's results as the tables that `peaje import` takes."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import Decimal

from ledger.values import plain
from projections.network.results import Estimate


def import_tables(estimate: Estimate, source: str) -> dict[str, bytes]:
    """Each file by its name. Every row says where it comes from, so that none can pass for official."""
    year, generators = estimate.year, estimate.generators
    cuo = {row.node: row.cuo for row in estimate.nodes}
    cuo |= {name: cuo[node] for name, node in estimate.border.items()}
    figures = [
        ("CPEAJELOCT", year, None, estimate.cpeajeloct),
        *(("CUO", year, *each) for each in cuo.items()),
    ]
    return {
        "agents.csv": _csv(
            "agent name node", [(row.agent, row.name or row.agent, row.node) for row in generators], source
        ),
        "generators.csv": _csv(
            "year agent annual_toll weeks connection",
            [(year, row.agent, row.annual_toll, row.weeks, row.connection) for row in generators],
            source,
        ),
        "figures.csv": _csv("figure period key value", figures, source),
    }


def _csv(columns: str, rows: Iterable[Sequence[object]], source: str) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([*columns.split(), "source"])
    writer.writerows([*map(_cell, row), source] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _cell(value: object) -> object:
    """Exactly three decimals could be taken for a group of thousands, so they get a fourth."""
    if not isinstance(value, Decimal):
        return value
    return f"{value:.4f}" if len(plain(value).partition(".")[2]) == 3 else plain(value)
