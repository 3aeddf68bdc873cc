"""A case whose tables agree with each other, with every name resolved against the grid."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from ledger.errors import Problem, Refusal
from ledger.facts.base import identify
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase
from projections.network.grid import Branch, Grid
from projections.network.inputs import Case, Exchange, Plant
from projections.network.topology import check_connected, check_rows
from projections.transmission.bills.injection import ARGENTINA, ITS_NODES

HOURS_A_LEAP_YEAR = 8784


@immutable
class Asset:
    """An operating branch, with its replacement value and its capacity."""

    branch: Branch
    vnr: Decimal
    capacity_mw: float


@immutable(kw_only=True)
class Model:
    grid: Grid
    slack: int
    load_scale: float
    series_only: bool
    assets: tuple[Asset, ...]
    plants: tuple[Plant, ...]
    imports: tuple[Exchange, ...]
    exports: tuple[Exchange, ...]
    buses: Mapping[str, tuple[int, ...]]
    """The buses that share each agent's power equally."""
    border: Mapping[str, int]
    """Salto Grande and San Javier, where the study names them."""
    chronicles: Mapping[str, Mapping[str, Decimal]]
    """MWh by chronicle and agent."""

    @property
    def demand_mw(self) -> float:
        return self.load_scale * _load_mw(self.grid)


def resolve(case: Case) -> Model:
    """The model of a case, or a refusal that lists everything that does not fit."""
    check_rows(case.grid)
    resolver = _Resolver(case)
    slack = resolver.bus(case.settings.slack, "study", "slack")
    border = resolver.border()
    exchanges = sorted(case.exchanges, key=lambda exchange: exchange.agent)
    model = Model(
        grid=case.grid,
        slack=slack,
        load_scale=resolver.load_scale(),
        series_only=case.settings.admittances == "series",
        assets=tuple(resolver.assets()),
        plants=tuple(sorted(case.plants, key=lambda plant: plant.agent)),
        imports=tuple(exchange for exchange in exchanges if exchange.direction == "import"),
        exports=tuple(exchange for exchange in exchanges if exchange.direction == "export"),
        buses=resolver.agent_buses(border),
        border=border,
        chronicles=resolver.chronicles(),
    )
    if resolver.problems:
        raise Refusal(phrase("The study's tables do not fit together."), resolver.problems)
    check_connected(case.grid, slack)
    return model


def _load_mw(grid: Grid) -> float:
    return float(sum(load["p_mw"] * load["scaling"] for load in grid.live("load").values()))


def _key(name: str) -> str:
    """A name as the ledger compares it: blind to letter case and to leading zeros."""
    return identify([" ".join(name.split())])


@dataclass
class _Resolver:
    """Carries on past each fault, so that one refusal can list them all."""

    case: Case
    problems: list[Problem] = field(default_factory=list)

    def refuse(self, table: str, message: str, value: str | None = None, among: Iterable[str] = ()) -> None:
        hint = nearest(value, among) if value and len(self.problems) < 20 else None
        self.problems.append(Problem(message, table, value=value, suggestion=hint))

    def once(self, table: str, names: Iterable[str]) -> None:
        spellings = defaultdict(list)
        for name in names:
            spellings[_key(name)].append(name)
        for repeated in (same for same in spellings.values() if len(same) > 1):
            self.refuse(table, phrase("appears more than once"), repeated[0])

    def bus(self, name: str, table: str, whose: str) -> int:
        """A bus by its index, or else by a name that no other bus has."""
        buses = self.case.grid.rows("bus")
        found = [index for index in buses if str(index) == _key(name)] or [
            index for index, row in buses.items() if _key(row["name"]) == _key(name)
        ]
        if not found:
            self.refuse(
                table,
                phrase("unknown bus, for {whose}", whose=whose),
                name,
                (row["name"] for row in buses.values()),
            )
        elif len(found) > 1:
            self.refuse(
                table, phrase("several buses have this name; give the index, for {whose}", whose=whose), name
            )
        elif not buses[found[0]]["in_service"]:
            self.refuse(table, phrase("the bus is out of service, for {whose}", whose=whose), name)
        return found[0] if found else -1

    def border(self) -> dict[str, int]:
        given = zip(ITS_NODES, (self.case.settings.salto_grande, self.case.settings.san_javier), strict=True)
        return {node: self.bus(name, "study", node) for node, name in given if name}

    def agent_buses(self, border: Mapping[str, int]) -> dict[str, tuple[int, ...]]:
        plants, exchanges = self.case.plants, self.case.exchanges
        self.once(phrase("plants and exchanges"), [*(p.agent for p in plants), *(e.agent for e in exchanges)])
        buses: dict[str, tuple[int, ...]] = {p.agent: (self.bus(p.bus, "plants", p.agent),) for p in plants}
        for exchange in exchanges:
            if _key(exchange.bus) != _key(ARGENTINA):
                buses[exchange.agent] = (self.bus(exchange.bus, "exchanges", exchange.agent),)
            elif len(set(border.values())) == 2:
                buses[exchange.agent] = tuple(border.values())
            else:
                self.refuse(
                    "study",
                    phrase("{agent} needs two buses, in salto_grande and san_javier", agent=exchange.agent),
                )
        return buses

    def load_scale(self) -> float:
        load_mw, peak_mw = _load_mw(self.case.grid), self.case.settings.peak_mw
        if load_mw <= 0:
            self.refuse("grid", phrase("has no demand in its loads"))
            return 0.0
        return float(peak_mw) / load_mw if peak_mw else 1.0

    def assets(self) -> Iterable[Asset]:
        branches = {branch.name: branch for branch in self.case.grid.branches()}
        given = {_key(row.element): row for row in self.case.elements}
        self.once("elements", (row.element for row in self.case.elements))
        for name in sorted(given.keys() - branches.keys()):
            self.refuse("elements", phrase("the grid has no such element"), given[name].element, branches)
        operating = {name: branch for name, branch in branches.items() if branch.operating}
        for name, branch in operating.items():
            if name not in given:
                self.refuse(
                    "elements", phrase("{name} has no row; a vnr of 0 leaves it out of the tolls", name=name)
                )
            elif (capacity_mw := float(given[name].capacity_mw or branch.rating_mva)) > 0:
                yield Asset(branch, given[name].vnr, capacity_mw)
            else:
                self.refuse(
                    "elements",
                    phrase("{name} needs a capacity_mw, as the grid gives it no rating", name=name),
                )
        if not any(given[name].vnr for name in operating.keys() & given.keys()):
            self.refuse("elements", phrase("no element in service has a vnr above zero"))

    def chronicles(self) -> dict[str, dict[str, Decimal]]:
        plants = {_key(plant.agent): plant for plant in self.case.plants}
        names = {_key(row.chronicle): row.chronicle for row in self.case.energies}
        chronicles: dict[str, dict[str, Decimal]] = {name: {} for name in names.values()}
        rows: Counter[tuple[str, str]] = Counter()
        unknown = set()
        for row in self.case.energies:
            if (plant := plants.get(_key(row.agent))) is None:
                unknown.add(row.agent)
                continue
            chronicle = names[_key(row.chronicle)]
            chronicles[chronicle][plant.agent] = row.energy_mwh
            rows[chronicle, plant.agent] += 1
        for agent in sorted(unknown):
            self.refuse(
                "chronicles", phrase("not in the plants table"), agent, (p.agent for p in plants.values())
            )
        for plant in plants.values():
            self._check_energies(plant, chronicles, rows)
        if not chronicles:
            self.refuse("chronicles", phrase("has no rows"))
        if not any(plant.hydro for plant in plants.values()):
            self.refuse("plants", phrase("no plant is hydro, so the chronicles cannot be ranked"))
        return chronicles

    def _check_energies(
        self, plant: Plant, chronicles: Mapping[str, Mapping[str, Decimal]], rows: Counter[tuple[str, str]]
    ) -> None:
        most_mwh = plant.capacity_mw * HOURS_A_LEAP_YEAR
        faults = {
            phrase("no row (write 0 for no energy)"): [c for c in chronicles if not rows[c, plant.agent]],
            phrase("more than one row"): [c for c in chronicles if rows[c, plant.agent] > 1],
            phrase("more MWh than {capacity_mw} MW can give in a year", capacity_mw=plant.capacity_mw): [
                c for c, energies in chronicles.items() if energies.get(plant.agent, 0) > most_mwh
            ],
        }
        for fault, where in faults.items():
            if where:
                first = phrase(
                    "{agent} has {fault} in chronicle {name}", agent=plant.agent, fault=fault, name=where[0]
                )
                more = phrase("{first} and {count} more", first=first, count=len(where) - 1)
                self.refuse("chronicles", more if where[1:] else first)
