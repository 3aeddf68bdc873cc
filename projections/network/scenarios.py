"""The three hydrological scenarios and their base powers (§3.2.2)."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.network.inputs import HOURS_A_YEAR

PROBABILITIES: dict[str, Fraction] = {
    phrase("dry"): Fraction(5, 100),
    phrase("medium"): Fraction(70, 100),
    phrase("wet"): Fraction(25, 100),
}


@immutable
class Scenario:
    name: str
    probability: float
    chronicles: Mapping[str, float]
    """The part of each chronicle that falls in the scenario, driest first."""
    base_mw: Mapping[str, float]


def scenarios(chronicles: Mapping[str, Mapping[str, Decimal]], hydro: Collection[str]) -> Iterator[Scenario]:
    """Cut the chronicles, ranked by the energy of the `hydro` plants, at 5% and at 75%.

    A chronicle that straddles a cut counts in part on each side, and so do those that tie with it.
    That keeps the decree's probabilities for any number of chronicles, in any order.
    """
    ties = defaultdict(list)
    for name, energies in sorted(chronicles.items()):
        ties[sum(Fraction(energies[agent]) for agent in hydro)].append(name)
    ranked = [ties[energy] for energy in sorted(ties)]
    start = Fraction(0)
    for scenario, probability in PROBABILITIES.items():
        size = probability * len(chronicles)
        parts = dict(_between(ranked, start, start + size))
        base_mw: dict[str, float] = defaultdict(float)
        for name, part in parts.items():
            for agent, energy in chronicles[name].items():
                base_mw[agent] += float(energy) * part / float(size) / HOURS_A_YEAR
        yield Scenario(scenario, float(probability), parts, dict(base_mw))
        start += size


def _between(ranked: list[list[str]], start: Fraction, end: Fraction) -> Iterator[tuple[str, float]]:
    rank = 0
    for tied in ranked:
        overlap = min(end, Fraction(rank + len(tied))) - max(start, Fraction(rank))
        if overlap > 0:
            yield from ((name, float(overlap / len(tied))) for name in tied)
        rank += len(tied)
