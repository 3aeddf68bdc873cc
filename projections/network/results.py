"""What a study finds. Money is in decimals that add up; powers are floats, to the kilowatt."""

from collections.abc import Mapping

from ledger.immutable import immutable
from ledger.values import Number


@immutable(kw_only=True)
class ScenarioResult:
    scenario: str
    probability: float
    chronicles: Mapping[str, float]
    """The part of each chronicle that falls in the scenario, driest first."""
    demand_mw: float
    exports_mw: float
    losses_mw: float
    lowest_voltage_pu: float
    highest_voltage_pu: float


@immutable(kw_only=True)
class GeneratorResult:
    """A plant or a firm import."""

    agent: str
    name: str | None
    node: str
    annual_toll: Number
    weeks: Number
    connection: Number | None
    pri_mw: float
    base_mw: Mapping[str, float]
    """By scenario. Empty for an import, whose power is the contracted one."""
    representative_mw: Mapping[str, float]


@immutable(kw_only=True)
class ElementResult:
    element: str
    buses: tuple[int, ...]
    vnr: Number
    nominal_value: Number
    capacity_mw: float
    flow_mw: Mapping[str, float]
    use_mw: Mapping[str, float]
    paid_share: float
    """The part of its nominal value that injections pay. Demand pays the rest."""


@immutable(kw_only=True)
class NodeResult:
    node: str
    name: str
    pri_mw: float
    cpeajeloc: Number
    cuo: Number
    """Per MWh."""
    paid_for: Mapping[str, Number]
    """Its CPEAJELOC, by element."""


@immutable(kw_only=True)
class Estimate:
    assumption: str
    year: int
    rpeaje: Number
    cpeajeloct: Number
    left_to_demand: Number
    slack: str
    border: Mapping[str, str]
    """The nodes of Salto Grande and San Javier."""
    warnings: tuple[str, ...]
    scenarios: tuple[ScenarioResult, ...]
    generators: tuple[GeneratorResult, ...]
    nodes: tuple[NodeResult, ...]
    elements: tuple[ElementResult, ...]
