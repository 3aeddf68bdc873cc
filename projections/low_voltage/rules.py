"""What the low-voltage tables and inputs refuse."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.facts import CostBrokenDown, FigureStated, FreeClientContracted
from ledger.phrases import nearest, phrase
from projections.indexation.formulas import SEPARATOR
from projections.kernel import SHARE, Books, total
from projections.kernel.rules import Fault, not_negative, rule
from projections.low_voltage.bills import powers
from projections.low_voltage.charges import q
from projections.low_voltage.losses import fepe, fepe_stage, fepp
from projections.low_voltage.terms import BANDS, SUBJECT
from projections.low_voltage.weights import NATURES, own_shares

FREE_CLIENT_KW = 250
ROUNDING = Decimal("0.005")
"""How far from 1 printed shares may sum."""


@rule(FigureStated)
def input_is_plausible(books: Books, row: FigureStated) -> Iterator[Fault]:
    figure = books.regulation.figures.get(row.figure)
    if figure in (fepe, fepe_stage, fepp) and row.value < 1:
        yield Fault("value", phrase("expected a loss factor of 1 or more, such as 1.073"))
    elif figure and figure.subject == SUBJECT and figure.is_input and figure.unit not in (SHARE, "kW"):
        yield from not_negative(row, "value")
    if figure is q:
        shares = [books.facts.get(FigureStated, q.name, row.period, band) for band in BANDS]
        if all(shares) and abs((whole := total(share.value for share in shares if share)) - 1) > ROUNDING:
            yield Fault("value", phrase("the shares sum to {total}; expected 1", total=whole))


@rule(FreeClientContracted)
def free_client_is_large(books: Books, row: FreeClientContracted) -> Iterator[Fault]:
    yield from not_negative(row, "peak_kw", "shoulder_kw", "valley_kw")
    if 0 < max(powers(row).values()) < FREE_CLIENT_KW:
        message = phrase(
            "{agent} contracts under {least} kW, where free clients start",
            agent=row.agent,
            least=FREE_CLIENT_KW,
        )
        yield Fault("agent", message, notice=True)


@rule(CostBrokenDown)
def part_is_broken_down(books: Books, row: CostBrokenDown) -> Iterator[Fault]:
    yield from not_negative(row, "size", *NATURES)
    if SEPARATOR in row.cost:
        yield Fault("cost", phrase("expected a name without {sign}", sign=SEPARATOR))
    costs = {part.cost for part in books.facts.where(CostBrokenDown, year=row.year)}
    if shares := own_shares(row):
        if abs((whole := total(shares.values())) - 1) > ROUNDING:
            yield Fault(next(iter(shares)), phrase("the shares sum to {total}; expected 1", total=whole))
    elif row.part not in costs:
        yield Fault(
            "part", phrase("has no shares, and is not a cost of this table"), nearest(row.part, costs)
        )
    elif row.cost in _costs_within(books, row.year, row.part):
        yield Fault("part", phrase("makes {cost} a part of itself", cost=row.cost))


def _costs_within(books: Books, year: int, cost: str) -> set[str]:
    found, pending = set(), [cost]
    while pending:
        if (name := pending.pop()) not in found:
            found.add(name)
            parts = books.facts.where(CostBrokenDown, year=year, cost=name)
            pending += [part.part for part in parts if not own_shares(part)]
    return found
