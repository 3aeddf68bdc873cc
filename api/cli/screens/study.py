"""A network study's report."""

from collections.abc import Iterator, Mapping

from api.cli.output import Heading
from api.cli.screens.text import ABSENT, number, own, paragraph, section, table
from api.language.current import language, tr
from api.service.study import Study
from ledger.values import plain
from projections.network.scenarios import PROBABILITIES


def study_screen(study: Study) -> Iterator[str]:
    yield Heading(
        tr("Network study for {year}, with the slack at bus {slack}", year=study.year, slack=study.slack)
    )
    yield from paragraph(study.assumption)
    yield tr("Inputs: sha256:{input_hash}", input_hash=study.input_hash)
    yield ""
    totals = [
        ("RPEAJE", number(study.rpeaje), study.rpeaje_source),
        ("CPEAJELOCT", number(study.cpeajeloct), tr("paid by generators and firm imports")),
        (tr("The rest"), number(study.left_to_demand), tr("left to demand")),
    ]
    yield from table((), totals, "<><")
    for part in (_generators, _scenarios, _powers, _nodes, _elements):
        yield from part(study)
    if study.warnings:
        yield from section(tr("Warnings"))
        for warning in study.warnings:
            yield from paragraph(warning, "  ", "    ")


def _mw(power: float) -> str:
    return _formatted(power, "z,.1f")


def _formatted(value: object, spec: str) -> str:
    return language().marked(format(value, spec))


def _by_scenario(powers: Mapping[str, float]) -> list[str]:
    return [_mw(powers[scenario]) if powers else ABSENT for scenario in PROBABILITIES]


def _generators(study: Study) -> Iterator[str]:
    rows = [
        (row.agent, row.node, language().marked(plain(row.weeks)), number(row.annual_toll))
        for row in study.generators
    ]
    rows.append((tr("Total"), "", "", number(study.cpeajeloct)))
    yield from section(tr("Generators and firm imports"))
    yield from table((tr("agent"), tr("node"), tr("weeks"), tr("annual toll")), rows, "<<>>", total=True)


def _scenarios(study: Study) -> Iterator[str]:
    header = (
        tr("scenario"),
        tr("probability"),
        tr("chronicles"),
        tr("demand"),
        tr("exports"),
        tr("losses"),
        tr("voltage, p.u."),
    )
    rows = [
        (
            own(row.scenario),
            _formatted(row.probability, ".0%"),
            _formatted(sum(row.chronicles.values()), "g"),
            *map(_mw, (row.demand_mw, row.exports_mw, row.losses_mw)),
            tr("{low:.3f} to {high:.3f}", low=row.lowest_voltage_pu, high=row.highest_voltage_pu),
        )
        for row in study.scenarios
    ]
    yield from section(tr("Scenarios, in MW"))
    yield from table(header, rows, "<>>>>>>")


def _powers(study: Study) -> Iterator[str]:
    header = (
        tr("agent"),
        tr("base: dry"),
        tr("medium"),
        tr("wet"),
        tr("representative: dry"),
        tr("medium"),
        tr("wet"),
        "PRI",
    )
    rows = [
        (row.agent, *_by_scenario(row.base_mw), *_by_scenario(row.representative_mw), _mw(row.pri_mw))
        for row in study.generators
    ]
    yield from section(tr("Base and representative powers, in MW"))
    yield from table(header, rows, "<>>>>>>>")


def _nodes(study: Study) -> Iterator[str]:
    rows = [
        (row.node, row.name, _mw(row.pri_mw), number(row.cpeajeloc), _formatted(row.cuo, ",f"))
        for row in study.nodes
    ]
    yield from section(tr("Nodes"))
    yield from table((tr("node"), tr("name"), "PRI, MW", "CPEAJELOC", tr("CUO, per MWh")), rows, "<<>>>")


def _elements(study: Study) -> Iterator[str]:
    header = (
        tr("element"),
        tr("buses"),
        tr("nominal value"),
        tr("capacity"),
        tr("use: dry"),
        tr("medium"),
        tr("wet"),
        tr("paid"),
    )
    rows = [
        (
            row.element,
            "-".join(map(str, row.buses)),
            number(row.nominal_value),
            _mw(row.capacity_mw),
            *_by_scenario(row.use_mw),
            _formatted(row.paid_share, ".1%"),
        )
        for row in study.elements
    ]
    yield from section(tr("Elements: their use in MW, and the part of their value that injections pay"))
    yield from table(header, rows, "<<>>>>>>")
