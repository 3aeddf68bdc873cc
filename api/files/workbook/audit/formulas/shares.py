"""Allocation to the cent by largest remainder, with its workings."""

from collections.abc import Hashable, Mapping
from decimal import Decimal

from api.files.workbook.audit.cells import FINE, MONEY, WHOLE, Cell, Formula, Span, Total
from api.files.workbook.audit.formulas.context import FormulaContext, Rule, cell_of
from ledger.facts import GeneratorEnrolled
from ledger.values import Month
from projections.kernel import ZERO, Books, cents, total
from projections.kernel.money import rounded
from projections.transmission.generators import availability_row, is_available
from projections.transmission.location_tolls import mfalm

AMOUNTS = {"PLM_GROSS": "MPEAJELOCT", "REFUND_IUO": "IUO", "REFUND_IAGC": "IAGC"}
"""Each share, and the amount that it is a share of."""
TRUSTED_DIGITS = 14
"""Remainders are compared to this many digits of the amount, so that a binary hair breaks no tie."""


def sharing(books: Books, year: int) -> list[str]:
    """In the order that breaks ties, which is then the order of the rows."""
    return sorted(books.keys(mfalm, year))


def weights(books: Books, month: Month) -> dict[str | None, Cell]:
    """Each generator's weight in a month and, under None, their sum."""
    cells: dict[str | None, Cell] = {}
    for agent in sharing(books, month.year):
        at, row = (
            FormulaContext(books, month, agent),
            availability_row(books, month, agent),
        )
        formula = at('IF({}="no",0,{MFALM})', cell_of(row, "available")) if row else at("{MFALM}")
        weight = mfalm(books, month.year, agent) if is_available(books, month, agent) else ZERO
        cells[agent] = Cell(weight, MONEY, formula, ("weight", month, agent))
    summed = Formula("{}", Total(tuple(cell.key for cell in cells.values())))
    return cells | {None: Cell(_sum(cells), MONEY, summed, ("weight", month, None))}


def workings(
    books: Books, month: Month, share: str, weighed: Mapping[str | None, Cell]
) -> dict[str | None, tuple[Cell, Cell]]:
    """Each generator's quota and remainder and, under None, the cents to share and the cents left over."""
    at = FormulaContext(books, month)
    amount, weight = at.ref(AMOUNTS[share]), weighed[None]
    if books.outcome(amount).needs:
        return dict.fromkeys(weighed, (Cell(None), Cell(None)))
    formula = at("ROUND(ROUND(ABS({})*100,6),0)", amount)
    whole = Cell(int(abs(cents(books.read(amount))) * 100), "#,##0", formula, (share, "quota", month, None))
    quotas, remainders = {}, {}
    for agent in filter(None, weighed):
        own = _number(weight) and _number(whole) * _number(weighed[agent]) / _number(weight)
        formula = Formula("IF({0}=0,0,{1}*{2}/{0})", weight.key, whole.key, weighed[agent].key)
        quota = quotas[agent] = Cell(own, "#,##0.0000", formula, (share, "quota", month, agent))
        formula = Formula(f"ROUND({{0}}-INT({{0}}),{TRUSTED_DIGITS}-LEN({{1}}))", quota.key, whole.key)
        remainder = rounded(own - int(own), TRUSTED_DIGITS - len(str(whole.value)))
        remainders[agent] = Cell(remainder, FINE, formula, (share, "remainder", month, agent))
    formula = Formula("ROUND({},0)", Total(tuple(cell.key for cell in remainders.values())))
    left = Cell(round(_sum(remainders)), WHOLE, formula, (share, "remainder", month, None))
    return {**{agent: (quotas[agent], remainders[agent]) for agent in quotas}, None: (whole, left)}


def _number(cell: Cell) -> Decimal:
    assert isinstance(cell.value, (Decimal, int))
    return Decimal(cell.value)


def _sum(cells: Mapping[str | None, Cell] | Mapping[str, Cell]) -> Decimal:
    return total(map(_number, cells.values()))


def _share(share: str) -> Rule:
    def rule(at: FormulaContext) -> Formula | None:
        amount, agents = at.ref(AMOUNTS[share]), sharing(at.books, at.year)
        if at.key not in agents or at.books.outcome(amount).needs:
            return None

        def remainder(agent: str | None) -> Hashable:
            return share, "remainder", at.month, agent

        own, first = remainder(at.key), remainder(agents[0])
        everyone, so_far = Span(first, remainder(agents[-1])), Span(first, own)
        rank = Formula("SUMPRODUCT(--({1}>{0}))+SUMPRODUCT(--({2}={0}))", own, everyone, so_far)
        quota = (share, "quota", at.month, at.key)
        return Formula("SIGN({})*(INT({})+IF({}<={},1,0))/100", amount, quota, rank, remainder(None))

    return rule


def _mfalm(at: FormulaContext) -> Formula:
    row = at.books.facts.get(GeneratorEnrolled, at.year, at.key)
    assert row
    return at("{}*52/(12*{})", cell_of(row, "annual_toll"), cell_of(row, "weeks"))


RULES: dict[str, Rule] = {
    "MFALM": _mfalm,
    **{share: _share(share) for share in AMOUNTS},
    "PLM": "{PLM_GROSS}-{REFUND_IUO}-{REFUND_IAGC}",
}
