"""A year's report. Every number in it is a figure, so every number can be explained."""

from ledger.facts import AgentRegistered
from ledger.facts.terms import Currency, Regime
from ledger.immutable import immutable
from ledger.values import AnyPeriod, Period, months_of
from projections.assets.delays import corrdd_asset
from projections.kernel import ZERO, Books, Figure, Ref
from projections.kernel.corrections import Correction, carried, corrections_of
from projections.kernel.listing import FigureValue, refs_in, value_of, values_of
from projections.kernel.years import is_closed, require_opened
from projections.review.corrections import CorrectionStatus, correction_statuses
from projections.review.outlook import Outlook, outlook
from projections.review.revenue import Bridge, bridge
from projections.review.what_if import Comparison
from projections.transmission.bills.causes import CAUSES
from projections.transmission.connection import ccgm
from projections.transmission.corriny import pui
from projections.transmission.location_tolls import plm, plm_gross, refund_iagc, refund_iuo
from projections.transmission.remuneration import rart, rata
from projections.transmission.requirement import cpeajeloct, rpeaje, rpotdem

HEADLINES: tuple[Figure, ...] = (rart, rata, rpeaje, cpeajeloct, rpotdem, pui)
GENERATOR_COLUMNS = (plm_gross, refund_iuo, refund_iagc, plm, ccgm)


@immutable
class MonthRow:
    """A month, or the year's total. A cell is None where its figure does not exist."""

    period: AnyPeriod
    expected: FigureValue | None
    actual: FigureValue | None
    difference: FigureValue | None
    interest: FigureValue | None
    at_year_end: FigureValue | None
    unreported: bool = False
    """Whether the month has no row yet, which is not the same as lacking an input."""


@immutable
class Reconciliation:
    """The months behind one correction. `expected`, `actual` and `difference` name its figures."""

    correction: str
    title: str
    expected: str
    actual: str
    difference: str
    months: tuple[MonthRow, ...]
    total: MonthRow


@immutable
class CauseRow:
    period: AnyPeriod
    contracts: FigureValue | None
    exports: FigureValue | None
    excess: FigureValue | None
    billing: FigureValue | None
    corrfac: FigureValue | None


@immutable
class GeneratorRow:
    """A generator's year or month or, with no agent, that of them all."""

    period: AnyPeriod
    agent: str | None
    name: str | None
    gross: FigureValue | None
    refund_iuo: FigureValue | None
    refund_iagc: FigureValue | None
    net: FigureValue | None
    connection: FigureValue | None


@immutable
class NextCharge:
    with_corrections: FigureValue
    without_corrections: FigureValue


@immutable(kw_only=True)
class Report:
    """`causes` and `generators` end with their total. `without_corrections` is that column's what-if."""

    year: int
    position: int
    regime: Regime
    currency: Currency
    closed: bool
    headlines: tuple[FigureValue, ...]
    reconciliations: tuple[Reconciliation, ...]
    causes: tuple[CauseRow, ...]
    corrections: tuple[CorrectionStatus, ...]
    carried: tuple[FigureValue, ...]
    off_plan: tuple[FigureValue, ...]
    generators: tuple[GeneratorRow, ...]
    distributor_income: tuple[FigureValue, ...]
    next_charges: tuple[NextCharge, ...]
    without_corrections: tuple[str, ...]
    what_if: tuple[Comparison, ...] = ()
    bridge: Bridge | None = None
    """None if the year has too few inputs for it."""
    outlook: tuple[Outlook, ...] = ()
    """The estimate of each correction that awaits months."""


def report(books: Books, year: int) -> Report:
    require_opened(books, year)
    terms, corrections = books.facts.years[year], corrections_of(books, year)
    parts = [part for correction in corrections for part in correction.parts(books, year)]
    openings = [correction.opening for correction in corrections if correction.opening]
    apart = [bill for bill in books.regulation.bills.values() if bill.of_the_distributor]
    return Report(
        year=year,
        position=books.snapshot.position,
        regime=terms.regime,
        currency=terms.currency,
        closed=is_closed(books, year),
        headlines=tuple(values_of(books, (Ref(figure, year) for figure in (*HEADLINES, *openings)))),
        reconciliations=tuple(_reconciliation(books, correction, year) for correction in corrections),
        causes=_causes(books, year),
        corrections=tuple(correction_statuses(books, year)),
        carried=tuple(values_of(books, refs_in(books, carried, year))),
        off_plan=tuple(values_of(books, refs_in(books, corrdd_asset, year))),
        generators=_generators(books, year),
        distributor_income=tuple(
            values_of(
                books, (Ref(figure, year) for bill in apart for figure in (bill.due, bill.invoiced) if figure)
            )
        ),
        next_charges=_next_charges(books, parts, year + 1),
        without_corrections=tuple(f"{part}=0" for part in parts),
        bridge=bridge(books, year),
        outlook=tuple(
            each for each in outlook(books, year, with_charges=False) if each.estimate and each.cell
        ),
    )


def _reconciliation(books: Books, correction: Correction, year: int) -> Reconciliation:
    def cell(figure: Figure | None, period: Period) -> FigureValue | None:
        return value_of(books, figure, period) if figure else None

    columns = (correction.expected, correction.actual, correction.difference)
    at_year_end = correction.at_year_end or correction.difference
    awaited = {gap.period for gap in books.outcome(Ref(correction.figure, year)).gaps}
    months = []
    for month in months_of(year):
        expected, actual, difference = (cell(figure, month) for figure in columns)
        interest = cell(correction.interest, month) if difference else None
        needs = books.outcome(Ref(correction.difference, month)).needs
        unreported = any(need.gap for need in needs) or (bool(needs) and month in awaited)
        months.append(
            MonthRow(month, expected, actual, difference, interest, cell(at_year_end, month), unreported)
        )
    # Totals over different months would not subtract to the difference, so a partial one is left out.
    whole = all(row.expected and row.actual for row in months)
    expected, actual = (cell(figure, year) if whole else None for figure in columns[:2])
    summed = MonthRow(
        year, expected, actual, cell(correction.difference, year), None, cell(at_year_end, year)
    )
    expects, gets, differs = (figure.name for figure in columns)
    return Reconciliation(
        correction.figure.name, correction.figure.title, expects, gets, differs, tuple(months), summed
    )


def _causes(books: Books, year: int) -> tuple[CauseRow, ...]:
    periods: list[Period] = [*months_of(year), year]
    columns = (*CAUSES, books.regulation.figures["CORRFAC"])
    rows = (CauseRow(period, *(value_of(books, figure, period) for figure in columns)) for period in periods)
    return tuple(row for row in rows if row.billing)


def generator_row(books: Books, period: Period, agent: str | None) -> GeneratorRow:
    registered = books.facts.get(AgentRegistered, agent)
    cells = (value_of(books, figure, period, agent) for figure in GENERATOR_COLUMNS)
    return GeneratorRow(period, agent, registered.name if registered else None, *cells)


def _generators(books: Books, year: int) -> tuple[GeneratorRow, ...]:
    agents = sorted({*books.keys(plm, year), *books.keys(ccgm, year)})
    rows = (generator_row(books, year, agent) for agent in [*agents, None])
    return tuple(row for row in rows if row.gross or row.refund_iuo or row.connection)


def _next_charges(books: Books, corrections: list[Ref], year: int) -> tuple[NextCharge, ...]:
    if year not in books.facts.years:
        return ()
    without = books.assuming(dict.fromkeys(corrections, ZERO))
    charges = [
        rata,
        rpotdem,
        pui,
        *(figure for name, figure in books.regulation.figures.items() if name.startswith("CARGO_")),
    ]
    pairs = ((value_of(books, figure, year), value_of(without, figure, year)) for figure in charges)
    return tuple(NextCharge(corrected, bare) for corrected, bare in pairs if corrected and bare)
