"""The study from end to end: scenarios, load flows, beta, and the money that follows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from decimal import ROUND_DOWN, Context, Decimal, localcontext
from functools import cached_property

import numpy as np

from ledger.errors import Refusal
from ledger.phrases import phrase
from projections.kernel.money import allocate, cents
from projections.network.assumption import ASSUMPTION
from projections.network.beta import Floats, beta
from projections.network.dispatch import at_buses, dispatch
from projections.network.flows import LoadFlow
from projections.network.inputs import HOURS_A_YEAR, Case, Exchange, Plant
from projections.network.model import Model, resolve
from projections.network.results import ElementResult, Estimate, GeneratorResult, NodeResult, ScenarioResult
from projections.network.scenarios import scenarios
from projections.network.tolls import tolls
from projections.transmission.bills.injection import ARGENTINA

NO_MONEY = Decimal("0.00")
USUAL_VOLTAGE_PU = (0.9, 1.1)


def run(case: Case, rpeaje: Decimal) -> Estimate:
    """Estimate the location tolls that `rpeaje` gives rise to."""
    if rpeaje < 0:
        raise Refusal(
            phrase(
                "RPEAJE is negative, {amount}, so there is nothing to share among the elements.",
                amount=round(rpeaje, 2),
            )
        )
    with localcontext(Context(prec=60)):
        study = _Study(resolve(case), rpeaje)
        return Estimate(
            assumption=ASSUMPTION,
            year=case.settings.year,
            rpeaje=rpeaje,
            cpeajeloct=study.cpeajeloct,
            left_to_demand=rpeaje - study.cpeajeloct,
            slack=str(study.model.slack),
            border={node: str(bus) for node, bus in study.model.border.items()},
            warnings=tuple(study.warnings()),
            scenarios=tuple(study.scenarios()),
            generators=tuple(study.generators()),
            nodes=tuple(study.nodes()),
            elements=tuple(study.elements()),
        )


def _share_out(amount: Decimal, weights: Mapping[str, float]) -> Mapping[str, Decimal]:
    """`amount` to the cent, by weights that are cut short so that float noise cannot settle a tie."""
    if not amount:
        return dict.fromkeys(weights, NO_MONEY)
    return allocate(amount, {key: Decimal(f"{weight:.12g}") for key, weight in weights.items()})


def _mw(power: float) -> float:
    return round(float(power), 3) + 0.0  # Adding zero drops the sign of a negative zero.


class _Study:
    def __init__(self, model: Model, rpeaje: Decimal) -> None:
        self.model, self.rpeaje = model, rpeaje
        load_flow = LoadFlow(model.grid, model.slack, model.load_scale)
        hydro = [plant.agent for plant in model.plants if plant.hydro]
        self.buses = load_flow.buses
        self.dispatches = [dispatch(model, each, load_flow) for each in scenarios(model.chronicles, hydro)]
        self.nominal = allocate(rpeaje, {asset.branch.name: asset.vnr for asset in model.assets})

        circuit = load_flow.circuit()
        factors = beta(circuit.series() if model.series_only else circuit)
        value = np.array([float(self.nominal[asset.branch.name]) for asset in model.assets])
        capacity_mw = np.array([asset.capacity_mw for asset in model.assets])
        injected_mw = [self._by_node(each.power_mw) for each in self.dispatches]
        self.tolls = [
            tolls(factors, injected, each.flow.branch_mw, capacity_mw, value)
            for each, injected in zip(self.dispatches, injected_mw, strict=True)
        ]
        self.paid = self._expected(each.paid for each in self.tolls)
        self.pri_mw = dict(zip(self.buses, self._expected(injected_mw), strict=True))

    def _by_node(self, power_mw: Mapping[str, float]) -> Floats:
        injected_mw = at_buses(self.model, power_mw)
        return np.array([injected_mw.get(bus, 0.0) for bus in self.buses])

    def _expected(self, by_scenario: Iterable[Floats]) -> Floats:
        pairs = zip(self.dispatches, by_scenario, strict=True)
        return np.asarray(sum(each.scenario.probability * value for each, value in pairs))

    def _agent_pri_mw(self, agent: str) -> float:
        return sum(each.scenario.probability * each.power_mw[agent] for each in self.dispatches)

    @cached_property
    def cpeajeloct(self) -> Decimal:
        """No element is paid more than its value, so the limit can only ever take off a rounding."""
        return min(cents(Decimal(float(self.paid.sum()))), self.rpeaje.quantize(NO_MONEY, ROUND_DOWN))

    @cached_property
    def cpeajeloc(self) -> Mapping[str, Decimal]:
        return _share_out(
            self.cpeajeloct, dict(zip(map(str, self.buses), self.paid.sum(axis=0), strict=True))
        )

    def generators(self) -> Iterator[GeneratorResult]:
        """Each node's CPEAJELOC goes to those who inject there, by their representative power."""
        agents: list[Plant | Exchange] = [*self.model.plants, *self.model.imports]
        at_node: dict[int, dict[str, float]] = defaultdict(dict)
        for row in agents:
            for bus, power in at_buses(self.model, {row.agent: self._agent_pri_mw(row.agent)}).items():
                at_node[bus][row.agent] = power
        shares = {bus: _share_out(self.cpeajeloc[str(bus)], powers) for bus, powers in at_node.items()}
        for row in sorted(agents, key=lambda row: row.agent):
            agent, buses = row.agent, self.model.buses[row.agent]
            yield GeneratorResult(
                agent=agent,
                name=row.name,
                node=ARGENTINA if buses[1:] else str(buses[0]),
                annual_toll=sum((shares[bus][agent] for bus in buses), NO_MONEY),
                weeks=row.weeks,
                connection=row.connection if isinstance(row, Plant) else None,
                pri_mw=_mw(self._agent_pri_mw(agent)),
                base_mw={
                    each.scenario.name: _mw(each.scenario.base_mw[agent])
                    for each in self.dispatches
                    if isinstance(row, Plant)
                },
                representative_mw=self._by_scenario(each.power_mw[agent] for each in self.dispatches),
            )

    def _by_scenario(self, powers_mw: Iterable[float]) -> dict[str, float]:
        return {each.scenario.name: _mw(mw) for each, mw in zip(self.dispatches, powers_mw, strict=True)}

    def nodes(self) -> Iterator[NodeResult]:
        per_mwh = self._expected(each.marginal for each in self.tolls) / HOURS_A_YEAR
        names = [asset.branch.name for asset in self.model.assets]
        for bus, paid, cuo in zip(self.buses, self.paid.T, per_mwh, strict=True):
            used = {names[row]: paid[row] for row in np.flatnonzero(paid)}
            paid_for = _share_out(self.cpeajeloc[str(bus)], used)
            yield NodeResult(
                node=str(bus),
                name=self.model.grid.rows("bus")[bus]["name"],
                pri_mw=_mw(self.pri_mw[bus]),
                cpeajeloc=self.cpeajeloc[str(bus)],
                cuo=Decimal(f"{max(0.0, cuo):.6f}"),
                paid_for={name: paid_for[name] for name in used if paid_for[name]},
            )

    def elements(self) -> Iterator[ElementResult]:
        for row, asset in enumerate(self.model.assets):
            value = self.nominal[asset.branch.name]
            yield ElementResult(
                element=asset.branch.name,
                buses=asset.branch.buses,
                vnr=asset.vnr,
                nominal_value=value,
                capacity_mw=_mw(asset.capacity_mw),
                flow_mw=self._by_scenario(each.flow.branch_mw[row] for each in self.dispatches),
                use_mw=self._by_scenario(each.use_mw[row] for each in self.tolls),
                paid_share=round(float(self.paid[row].sum()) / float(value), 6) if value else 0.0,
            )

    def scenarios(self) -> Iterator[ScenarioResult]:
        for each in self.dispatches:
            yield ScenarioResult(
                scenario=each.scenario.name,
                probability=each.scenario.probability,
                chronicles=each.scenario.chronicles,
                demand_mw=_mw(self.model.demand_mw),
                exports_mw=_mw(sum(float(contract.mean_mw) for contract in self.model.exports)),
                losses_mw=_mw(each.losses_mw),
                lowest_voltage_pu=round(min(each.flow.voltage_pu.values()), 4),
                highest_voltage_pu=round(max(each.flow.voltage_pu.values()), 4),
            )

    def warnings(self) -> Iterator[str]:
        low, high = USUAL_VOLTAGE_PU
        for branch in self.model.grid.branches():
            if not branch.operating:
                yield phrase(
                    "{name} is out of service or open, so it has no nominal value.", name=branch.name
                )
        for each in self.dispatches:
            where = phrase("In the {scenario} scenario", scenario=each.scenario.name)
            for asset, flow_mw in zip(self.model.assets, abs(each.flow.branch_mw), strict=True):
                if _mw(flow_mw) > asset.capacity_mw:
                    name, limit = asset.branch.name, asset.capacity_mw
                    yield phrase(
                        "{where}, {name} carries {flow_mw:,.1f} MW, above its capacity of {limit:,.1f} MW.",
                        where=where,
                        name=name,
                        flow_mw=flow_mw,
                        limit=limit,
                    )
            if odd := [str(bus) for bus, pu in each.flow.voltage_pu.items() if not low <= pu <= high]:
                yield phrase(
                    "{where}, the voltage is outside {low} to {high} p.u. at bus {odd}.",
                    where=where,
                    low=low,
                    high=high,
                    odd=", ".join(odd),
                )
