"""A study's results as the tables that `peaje import` takes. Every row names the study as its source."""

from api.files.results import Row
from projections.network.results import Estimate


def agent_rows(estimate: Estimate, source: str) -> list[Row]:
    return [
        {"agent": row.agent, "name": row.name or row.agent, "node": row.node, "source": source}
        for row in estimate.generators
    ]


def generator_rows(estimate: Estimate, source: str) -> list[Row]:
    return [
        {
            "year": estimate.year,
            "agent": row.agent,
            "annual_toll": row.annual_toll,
            "weeks": row.weeks,
            "connection": row.connection,
            "source": source,
        }
        for row in estimate.generators
    ]


def figure_rows(estimate: Estimate, source: str) -> list[Row]:
    cuo = {row.node: row.cuo for row in estimate.nodes}
    cuo |= {name: cuo[node] for name, node in estimate.border.items()}
    figures = [("CPEAJELOCT", None, estimate.cpeajeloct), *(("CUO", *each) for each in cuo.items())]
    return [
        {"figure": figure, "period": estimate.year, "key": key, "value": value, "source": source}
        for figure, key, value in figures
    ]


TABLES = {"agents.csv": agent_rows, "generators.csv": generator_rows, "figures.csv": figure_rows}
