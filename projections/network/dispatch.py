"""Representative powers, and the reference load flow that they balance (§3.2.2)."""

from collections import defaultdict
from collections.abc import Mapping

from ledger.errors import Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.network.flows import Flow, LoadFlow
from projections.network.model import Model
from projections.network.scenarios import Scenario

BALANCE_MW = 1e-6
"""How little the slack must be left to supply."""
MAX_ROUNDS = 50


@immutable
class Dispatch:
    scenario: Scenario
    power_mw: Mapping[str, float]
    """The representative power of each plant and firm import."""
    losses_mw: float
    flow: Flow


def scale(
    base_mw: Mapping[str, float], capacity_mw: Mapping[str, float], total_mw: float
) -> dict[str, float]:
    """Base powers scaled in proportion to `total_mw`, none above its capacity."""
    running = [agent for agent, base in base_mw.items() if base > 0]
    running.sort(key=lambda agent: (capacity_mw[agent] / base_mw[agent], agent))
    power_mw = dict.fromkeys(base_mw, 0.0)
    for position, agent in enumerate(running):
        share = base_mw[agent] / sum(base_mw[other] for other in running[position:])
        power_mw[agent] = min(capacity_mw[agent], total_mw * share)
        total_mw -= power_mw[agent]
    return power_mw


def at_buses(model: Model, power_mw: Mapping[str, float]) -> dict[int, float]:
    """Agents' powers, added up by bus."""
    total_mw: dict[int, float] = defaultdict(float)
    for agent, power in power_mw.items():
        for bus in model.buses[agent]:
            total_mw[bus] += power / len(model.buses[agent])
    return dict(total_mw)


def dispatch(model: Model, scenario: Scenario, load_flow: LoadFlow) -> Dispatch:
    """Losses depend on the dispatch, so scale and solve in turn until the slack supplies nothing."""
    capacity_mw = {plant.agent: float(plant.capacity_mw) for plant in model.plants}
    most_mw = sum(capacity for agent, capacity in capacity_mw.items() if scenario.base_mw[agent] > 0)
    imports_mw = {contract.agent: float(contract.mean_mw) for contract in model.imports}
    exports_mw = {contract.agent: -float(contract.mean_mw) for contract in model.exports}
    lossless_mw = model.demand_mw - sum(exports_mw.values()) - sum(imports_mw.values())
    losses_mw = 0.0
    for _ in range(MAX_ROUNDS):
        _check_within_reach(scenario, lossless_mw + losses_mw, most_mw)
        power_mw = scale(scenario.base_mw, capacity_mw, lossless_mw + losses_mw) | imports_mw
        flow = load_flow.solve(at_buses(model, power_mw | exports_mw))
        if flow is None:
            break
        if abs(flow.slack_mw) < BALANCE_MW:
            return Dispatch(scenario, power_mw, losses_mw, flow)
        losses_mw += flow.slack_mw
    raise Refusal(
        phrase(
            "The load flow of the {scenario} scenario does not converge. Check the grid's impedances and "
            "voltage support, and that it can carry a demand of {demand_mw:,.1f} MW.",
            scenario=scenario.name,
            demand_mw=model.demand_mw,
        )
    )


def _check_within_reach(scenario: Scenario, needed_mw: float, most_mw: float) -> None:
    if needed_mw > most_mw + BALANCE_MW / 2:
        raise Refusal(
            phrase(
                "Demand is above all capacity in the {scenario} scenario: with losses and firm exports, and "
                "less firm imports, it needs at least {needed_mw:,.1f} MW, and the plants that generate "
                "in that scenario can give {most_mw:,.1f} MW.",
                scenario=scenario.name,
                needed_mw=needed_mw,
                most_mw=most_mw,
            )
        )
    if needed_mw < -BALANCE_MW:
        raise Refusal(
            phrase(
                "Firm imports exceed demand and firm exports by {needed_mw:,.1f} MW.", needed_mw=-needed_mw
            )
        )
