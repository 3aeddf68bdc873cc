"""What the inputs of a distributor's remuneration refuse."""

from collections.abc import Iterator

from ledger.facts import AreaValued, FigureStated
from ledger.phrases import phrase
from ledger.values import plain
from projections.distribution.remuneration.added_value import (
    LEVELS,
    energy_losses,
    fixed_cost,
    power_losses,
    vade,
)
from projections.distribution.remuneration.growth import growth
from projections.distribution.terms import SUBJECT, same
from projections.kernel import SHARE, Books
from projections.kernel.rules import Fault, not_negative, rate_faults, rule


@rule(AreaValued)
def area_is_coherent(books: Books, row: AreaValued) -> Iterator[Fault]:
    yield from not_negative(row, "users", "distributed_kw", "distributed_mwh", "cost_per_user", "cost_per_kw")
    yield from rate_faults("power_losses", row.power_losses)
    yield from rate_faults("energy_losses", row.energy_losses)


@rule(FigureStated)
def growth_is_a_fraction(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.figure == growth.name and abs(row.value) >= 1:
        yield Fault(
            "value", phrase("expected a growth between -1 and 1, such as 0.03 or 3%"), f"{plain(row.value)}%"
        )


@rule(FigureStated)
def input_is_not_negative(books: Books, row: FigureStated) -> Iterator[Fault]:
    figure = books.regulation.figures.get(row.figure)
    if figure is None or figure is growth or figure.subject != SUBJECT:
        return
    # Every subject's shares and powers already have this rule.
    if figure.is_input and figure.unit not in (SHARE, "kW"):
        yield from not_negative(row, "value")


@rule(FigureStated, reads=("figure", "key"))
def zones_value_is_of_a_level(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.key and books.regulation.figures.get(row.figure) in (
        fixed_cost,
        vade,
        power_losses,
        energy_losses,
    ):
        # Subtransmission has its VAST instead of a VADE.
        levels = LEVELS[1:] if row.figure == vade.name else LEVELS
        if not any(same(level, row.key) for level in levels):
            yield Fault("key", phrase("expected one of {levels}", levels=", ".join(levels)))
