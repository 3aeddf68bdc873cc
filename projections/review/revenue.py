"""A year's bridge, from the revenue that was due to the revenue that was received, as people read it."""

from ledger.immutable import immutable
from ledger.values import AnyPeriod, Number, Period, months_of
from projections.kernel import Books, Figure, cents, total
from projections.kernel.listing import FigureValue, value_of
from projections.transmission.corrdd import cdd, corrdd
from projections.transmission.corrdem import corrdem, corrfac
from projections.transmission.corriny import ciny, corriny
from projections.transmission.corrit import corrit
from projections.transmission.revenue.bridge import (
    gap_stated,
    gaps_of,
    revenue_due,
    revenue_real,
    revenue_unreported,
)
from projections.transmission.revenue.streams import gap_tariff_income
from projections.transmission.scope import is_for_transmission


@immutable
class RevenueGap:
    """Expected less real. It comes back `through` a correction or, with None, never."""

    amount: FigureValue
    through: str | None


@immutable(kw_only=True)
class BridgeRow:
    """A month or the year: `due` is exactly `received`, `unreported` and the `gaps` together.

    `rounding` is what those lack of `due` once each is shown to the cent.
    """

    period: AnyPeriod
    due: FigureValue
    received: FigureValue
    unreported: FigureValue
    gaps: tuple[RevenueGap, ...]
    rounding: Number

    @property
    def coming_back(self) -> list[RevenueGap]:
        return [gap for gap in self.gaps if gap.through]

    @property
    def never_coming_back(self) -> list[RevenueGap]:
        """GAP_STATED is worth a line only when something is stated."""
        lost = (gap for gap in self.gaps if not gap.through)
        return [gap for gap in lost if gap.amount.figure != gap_stated.name or cents(gap.amount.value)]


@immutable
class Bridge:
    """With `corrit_doubles`, CORRIT adds GAP_TARIFF_INCOME again, as printed, instead of returning it."""

    total: BridgeRow
    months: tuple[BridgeRow, ...]
    corrit_doubles: bool


def bridge(books: Books, year: int) -> Bridge | None:
    """None if the year lacks an input for it."""
    if not is_for_transmission(books, year):
        return None
    through: dict[Figure, Figure] = {cdd: corrdd, corrfac: corrdem, ciny: corriny}
    is_reversed = books.terms(year).tariff_income_sign == "reversed"
    if is_reversed:
        through[gap_tariff_income] = corrit
    gaps = {gap: through.get(gap) for gap in (*gaps_of(books, year), gap_stated)}
    if (whole := _row(books, year, gaps)) is None:
        return None
    doubles = not is_reversed and bool(books.optional(gap_tariff_income, year))
    months = (_row(books, month, gaps) for month in months_of(year))
    return Bridge(whole, tuple(filter(None, months)), doubles)


def _row(books: Books, period: Period, gaps: dict[Figure, Figure | None]) -> BridgeRow | None:
    due, received, unreported, rest = (
        value_of(books, each, period) for each in (revenue_due, revenue_real, revenue_unreported, gap_stated)
    )
    if not (due and received and unreported and rest):
        return None
    found = [
        RevenueGap(amount, correction.name if correction else None)
        for gap, correction in gaps.items()
        if (amount := value_of(books, gap, period))
    ]
    shown = total(cents(each.value) for each in (received, unreported, *(gap.amount for gap in found)))
    return BridgeRow(
        period=period,
        due=due,
        received=received,
        unreported=unreported,
        gaps=tuple(sorted(found, key=lambda gap: gap.through is None)),
        rounding=total([cents(due.value), shown.copy_negate()]),
    )
