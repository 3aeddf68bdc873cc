"""The books: every figure of one snapshot."""

from collections.abc import Collection, Iterable, Mapping
from copy import copy
from decimal import Decimal
from functools import lru_cache

from ledger.batches import Entry
from ledger.facts import FigureStated, TariffYearOpened, YearClosed
from ledger.facts.base import identify
from ledger.facts.terms import Regime
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.values import Month, Period, months_of, year_of
from projections.kernel import overrides
from projections.kernel.figures import Figure
from projections.kernel.memo import Memo
from projections.kernel.money import total
from projections.kernel.outcomes import Outcome, Ref
from projections.kernel.regulation import Regulation, standard
from projections.kernel.tracing import MAX_DEPTH, Tracer

_READ_BY_ALL = frozenset(kind.table.name for kind in (TariffYearOpened, FigureStated, YearClosed))
"""Any figure may be stated or sealed, and needs its year's terms. If these change, nothing is kept."""


@lru_cache(maxsize=10_000)
def _identity(key: str) -> str:
    return identify([key])


class Books(Tracer):
    """The figures of one snapshot under one regulation, which by default is the standard one.

    A figure takes the first of these that exists: a what-if value, its sealed value, a stated value,
    its formula's result.
    """

    def __init__(
        self,
        snapshot: Snapshot,
        assumed: Mapping[Ref, Decimal] | None = None,
        unsealed_from: int | None = None,
        *,
        regulation: Regulation | None = None,
    ) -> None:
        super().__init__(snapshot, Memo())
        self.regulation = regulation or standard()
        self._what_if, self._unsealed_from = assumed or {}, unsealed_from
        self._assumed = overrides.assumed(assumed or {})
        self._sealed = overrides.sealed(snapshot, unsealed_from)
        self._stated = overrides.stated(snapshot)
        self._overridden = self._assumed.names | self._sealed.names | self._stated.names

    def over(self, snapshot: Snapshot) -> "Books":
        """The books of another snapshot, under the same regulation and with no what-if.

        Those of a later one start with every result of these that the batches in between left as it was.
        """
        is_plain = not self._what_if and self._unsealed_from is None
        changes = snapshot.changes_since(self.snapshot) if is_plain else None
        if changes is None or not _READ_BY_ALL.isdisjoint(changes.tables):
            return Books(snapshot, regulation=self.regulation)
        # The results are copied first, so that the facts copied next hold all that they consulted.
        later, memo = copy(self), self._memo.copy()
        Tracer.__init__(later, snapshot, memo)
        memo.forget(later.facts.take_over(self.facts, changes))
        return later

    def assuming(self, values: Mapping[Ref, Decimal]) -> "Books":
        """The same books, with other values for some figures."""
        assumed = {**self._what_if, **values}
        return Books(self.snapshot, assumed, self._unsealed_from, regulation=self.regulation)

    def supposing(self, terms: Collection[TariffYearOpened], values: Mapping[Ref, Decimal]) -> "Books":
        """The same books, with other terms for some years and other values for some figures.

        Seals are lifted from the earliest year changed, or the what-if would stop at them.
        """
        pending = [Entry(position, year) for position, year in enumerate(terms, self.snapshot.position + 1)]
        years = [
            *(each.year for each in terms),
            *(year_of(ref.period) for ref in values),
            self._unsealed_from,
        ]
        earliest = min((year for year in years if year is not None), default=None)
        assumed = {**self._what_if, **values}
        return Books(self.snapshot.plus(pending), assumed, earliest, regulation=self.regulation)

    def unsealed_as(self, other: "Books") -> "Books":
        """The same books, without the seals that another's what-if lifts."""
        return Books(self.snapshot, self._what_if, other._unsealed_from, regulation=self.regulation)

    def outcome(self, ref: Ref) -> Outcome:
        if ref.figure.name in self._overridden and (
            found := self._assumed.get(ref) or self._sealed.get(ref) or self._stated.get(ref)
        ):
            return found
        return self._memo.once(ref, self._run_figure)

    def unsealed(self, ref: Ref) -> Outcome:
        """What the figure would be without its seal."""
        return self._assumed.get(ref) or self._stated.get(ref) or self.computed(ref)

    def computed(self, ref: Ref) -> Outcome:
        """What the formula gives, even where something else stands in its place."""
        return self._memo.once(ref, self._run_figure)

    def read(self, ref: Ref) -> Decimal:
        """A figure's value. Outside a formula, a missing one raises `MissingInput`."""
        return self._use(self.outcome(ref))

    def optional(self, figure: Figure, period: Period, key: str | None = None) -> Decimal | None:
        outcome = self.outcome(Ref(figure, period, key))
        return None if outcome.needs else self._use(outcome)

    def reported(self, figure: Figure, months: Iterable[Month], key: str | None = None) -> list[Decimal]:
        """A figure in each month that is reported. The others make the running formula provisional."""
        values = []
        for month in months:
            outcome = self.outcome(Ref(figure, month, key))
            if outcome.needs and (gaps := outcome.gaps_in(month)):
                self._current.gaps |= gaps
            else:
                values.append(self._use(outcome))
        return values

    def is_stated(self, figure: Figure, period: Period, key: str | None = None) -> bool:
        ref = Ref(figure, period, key)
        return bool(self._assumed.get(ref) or self._stated.get(ref))

    def stated_refs(self, figure: Figure, period: Period) -> list[Ref]:
        """Where a figure is stated in a period, or in its months."""
        periods = months_of(period) if figure.period == "month" and isinstance(period, int) else [period]
        layers = (self._stated, self._assumed)
        refs = (
            Ref(figure, at, key) for at in periods for layer in layers for key in layer.keys(figure.name, at)
        )
        return list(dict.fromkeys(refs))

    def keys(self, figure: Figure, period: Period) -> Mapping[str, None]:
        """The keys that a figure has in a period, in order. For a year, those of any of its months."""
        return self._memo.once((figure, period), self._keys)

    def year(self, year: int) -> TariffYearOpened:
        """A year's row, cited. For its regime or its currency alone, `terms` leaves no trace."""
        return self.cite(self.terms(year))

    def terms(self, year: int) -> TariffYearOpened:
        if year not in self.facts.years:
            self.lack(phrase("{year} is not opened; the years table takes it.", year=year))
        return self.facts.years[year]

    def regime(self, year: int) -> Regime | None:
        opened = self.facts.years.get(year)
        return opened.regime if opened else None

    def applies(self, figure: Figure, year: int) -> bool:
        if figure.regimes is None:
            return True
        opened = self.facts.years.get(year)
        return opened is not None and opened.regime in figure.regimes

    def unit(self, figure: Figure, period: Period) -> str:
        year = year_of(period)
        if figure.currency and year not in self.facts.years:
            return figure.unit.format(currency=figure.currency)
        # An opening correction belongs to a year that is not opened, and is in the next one's currency.
        opened = self.facts.years.get(year) or self.facts.years.get(year + 1)
        return figure.unit.format(currency=opened.currency if opened else "money")

    def _use(self, outcome: Outcome) -> Decimal:
        if running := self._thread.running:
            running[-1].absorb(outcome)
        else:
            outcome.or_raise()
        value: Decimal = outcome.value
        return value

    def _run_figure(self, ref: Ref) -> Outcome:
        # What `_run` would do, less one frame of the stack at each level.
        if 0 < len(self._thread.running) < MAX_DEPTH:
            return self._trace(ref, self._compute, (ref,))
        return self._run(ref, ref, self._compute, (ref,))

    def _keys(self, of: tuple[Figure, Period]) -> Mapping[str, None]:
        figure, period = of
        if figure.period == "month" and isinstance(period, int):
            found = [key for month in months_of(period) for key in self.keys(figure, month)]
        else:
            found = [*figure.keys.present(self, period)] if figure.keys else []
            if figure.name in self._overridden:
                for layer in (self._sealed, self._stated, self._assumed):
                    found += filter(None, layer.keys(figure.name, period))
        spellings: dict[str, str] = {}
        for key in dict.fromkeys(found):
            spellings.setdefault(_identity(key), key)
        return dict.fromkeys(spellings.values())

    def _compute(self, ref: Ref) -> Decimal:
        figure, period, key = ref
        if not isinstance(period, int):
            year = period.year
        elif figure.period == "month":
            return self._total_of_months(figure, period, key)
        else:
            year = period
        if key is None and figure.keys and self.keys(figure, period):
            return self._total_of_keys(figure, period)
        if not self.applies(figure, year):
            regime = self.terms(year).regime
            self.lack(phrase("Regime {regime} has no {name}.", regime=regime, name=figure.name))
        if figure.readings:
            self._current.readings |= figure.readings
        if figure.keys is None:
            return figure.compute(self, period)
        if key is None or (
            figure.keys.valid and not figure.is_input and key not in self.keys(figure, period)
        ):
            self.lack(
                phrase(
                    "{figure} does not exist: it is for each {kind}.", figure=str(ref), kind=figure.keys.name
                )
            )
        return figure.compute(self, period, key)

    def _total_of_keys(self, figure: Figure, period: Period) -> Decimal:
        amount = total([figure(self, period, key) for key in self.keys(figure, period)])
        if all(part.origin == "sealed" for part in self._current.reads):
            self._current.origin = "sealed"
        return amount

    def _total_of_months(self, figure: Figure, year: int, key: str | None) -> Decimal:
        months = [
            month
            for month in months_of(year)
            if figure.keys is None or (key in self.keys(figure, month) if key else self.keys(figure, month))
        ]
        amounts = self.reported(figure, months, key)
        if figure.keys and key is None:
            # A month that one key has not reported still counts for the others.
            for month in (month for month in months if self.outcome(Ref(figure, month)).needs):
                for part in self.keys(figure, month):
                    amounts += self.reported(figure, [month], part)
        # With no month at all, the first one's needs say why.
        return total(amounts or [figure(self, (months or months_of(year))[0], key)])
