"""A network study's report."""

from collections.abc import Iterator, Mapping

from api.cli.output import Heading
from api.cli.screens.text import ABSENT, number, paragraph, section, table
from api.service.study import Study
from ledger.values import plain
from projections.network.scenarios import PROBABILITIES


def study_screen(study: Study) -> Iterator[str]:
    yield Heading(f"Network study for {study.year}, with the slack at bus {study.slack}")
    yield from paragraph(study.assumption)
    yield f"Inputs: sha256:{study.input_hash}"
    yield ""
    totals = [
        ("RPEAJE", number(study.rpeaje), study.rpeaje_source),
        ("CPEAJELOCT", number(study.cpeajeloct), "paid by generators and firm imports"),
        ("The rest", number(study.left_to_demand), "left to demand"),
    ]
    yield from table((), totals, "<><")
    for part in (_generators, _scenarios, _powers, _nodes, _elements):
        yield from part(study)
    if study.warnings:
        yield from section("Warnings")
        for warning in study.warnings:
            yield from paragraph(warning, "  ", "    ")


def _mw(power: float) -> str:
    return f"{power:z,.1f}"


def _by_scenario(powers: Mapping[str, float]) -> list[str]:
    return [_mw(powers[scenario]) if powers else ABSENT for scenario in PROBABILITIES]


def _generators(study: Study) -> Iterator[str]:
    rows = [(row.agent, row.node, plain(row.weeks), number(row.annual_toll)) for row in study.generators]
    rows.append(("Total", "", "", number(study.cpeajeloct)))
    yield from section("Generators and firm imports")
    yield from table(("agent", "node", "weeks", "annual toll"), rows, "<<>>", total=True)


def _scenarios(study: Study) -> Iterator[str]:
    header = ("scenario", "probability", "chronicles", "demand", "exports", "losses", "voltage, p.u.")
    rows = [
        (
            row.scenario,
            f"{row.probability:.0%}",
            f"{sum(row.chronicles.values()):g}",
            *map(_mw, (row.demand_mw, row.exports_mw, row.losses_mw)),
            f"{row.lowest_voltage_pu:.3f} to {row.highest_voltage_pu:.3f}",
        )
        for row in study.scenarios
    ]
    yield from section("Scenarios, in MW")
    yield from table(header, rows, "<>>>>>>")


def _powers(study: Study) -> Iterator[str]:
    header = ("agent", "base: dry", "medium", "wet", "representative: dry", "medium", "wet", "PRI")
    rows = [
        (row.agent, *_by_scenario(row.base_mw), *_by_scenario(row.representative_mw), _mw(row.pri_mw))
        for row in study.generators
    ]
    yield from section("Base and representative powers, in MW")
    yield from table(header, rows, "<>>>>>>>")


def _nodes(study: Study) -> Iterator[str]:
    rows = [
        (row.node, row.name, _mw(row.pri_mw), number(row.cpeajeloc), f"{row.cuo:,f}") for row in study.nodes
    ]
    yield from section("Nodes")
    yield from table(("node", "name", "PRI, MW", "CPEAJELOC", "CUO, per MWh"), rows, "<<>>>")


def _elements(study: Study) -> Iterator[str]:
    header = ("element", "buses", "nominal value", "capacity", "use: dry", "medium", "wet", "paid")
    rows = [
        (
            row.element,
            "-".join(map(str, row.buses)),
            number(row.nominal_value),
            _mw(row.capacity_mw),
            *_by_scenario(row.use_mw),
            f"{row.paid_share:.1%}",
        )
        for row in study.elements
    ]
    yield from section("Elements: their use in MW, and the part of their value that injections pay")
    yield from table(header, rows, "<<>>>>>>")
