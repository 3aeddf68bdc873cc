"""The weights of the index formulas, from what each cost is made of."""

from decimal import Decimal
from functools import partial

from ledger.facts import CostBrokenDown
from ledger.phrases import phrase
from projections.indexation.formulas import SEPARATOR, term_key
from projections.kernel import SHARE, ZERO, Books, Keys, Reading, allocate, figure, total
from projections.low_voltage.terms import STUDY

NATURES = ("national", "imported", "labour", "gas_oil", "aluminium")

WHOLE_PERCENTS = Reading(
    "whole percents",
    "The study rounds its weights so that they sum to 1, without saying how. Largest remainders give "
    "them all.",
)


def own_shares(part: CostBrokenDown) -> dict[str, Decimal]:
    return {nature: share for nature in NATURES if (share := getattr(part, nature)) is not None}


def _keys(books: Books, year: int) -> list[str]:
    costs = dict.fromkeys(part.cost for part in books.facts.where(CostBrokenDown, year=year))
    return [term_key(cost, nature) for cost in costs for nature in NATURES]


_figure = partial(
    figure,
    period="year",
    keys=Keys("cost and nature, such as BT_LINES/labour", _keys, _keys),
    article=f"{STUDY}, §5.2",
    unit=SHARE,
)


def _share_in(books: Books, part: CostBrokenDown, nature: str) -> Decimal:
    if shares := own_shares(part):
        return shares.get(nature, ZERO)
    return cost_share(books, part.year, term_key(part.part, nature))


@_figure(
    "COST_SHARE_BT",
    title="The share of a cost that is of one nature",
    formula="Σ the part's size · its share / Σ size",
    listed=False,
)
def cost_share(books: Books, year: int, key: str) -> Decimal:
    cost, _, nature = key.partition(SEPARATOR)
    parts = books.rows(CostBrokenDown, year=year, cost=cost)
    if not parts:
        books.lack(phrase("{cost} has no parts; the cost-structure table takes them.", cost=cost))
    return total(part.size * _share_in(books, part, nature) for part in parts) / total(
        part.size for part in parts
    )


@_figure(
    "WEIGHT_BT",
    title="The weight that a cost's structure gives to one index",
    formula="COST_SHARE_BT in whole percents that sum to 1, by largest remainder",
    readings=[WHOLE_PERCENTS],
)
def weight(books: Books, year: int, key: str) -> Decimal:
    cost, _, nature = key.partition(SEPARATOR)
    shares = {each: cost_share(books, year, term_key(cost, each)) for each in NATURES}
    return allocate(Decimal(1), shares)[nature]
