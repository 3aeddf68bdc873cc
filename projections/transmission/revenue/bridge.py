"""The bridge from the revenue that was due to the revenue that was received."""

from decimal import Decimal

from ledger.values import Month
from projections.kernel import ZERO, Books, Figure, Ref, total
from projections.transmission.brought_forward import last_corrdd, last_corrdem, last_corrit
from projections.transmission.corrdd import cdd
from projections.transmission.corrdem import facdeme, to_recover
from projections.transmission.corriny import inye
from projections.transmission.corrit import it_expected
from projections.transmission.location_tolls import iagc, iuo
from projections.transmission.remuneration import monthly_share, rart, rmrt
from projections.transmission.requirement import mpeajeloct
from projections.transmission.revenue.streams import Stream, of_the_bridge, streams_of
from projections.transmission.terms import OF_2007, STAMP
from projections.transmission.time_factors import correction_factor, f2mes, f3mes

_NOISE = Decimal("1e-18")


def _gap(amount: Decimal) -> Decimal:
    """Two routes to one amount differ in the last of their 34 digits, which is no gap."""
    return ZERO if abs(amount) < _NOISE else amount


def is_reported(books: Books, figure: Figure, month: Month) -> bool:
    """A figure that lacks an input, and not its month's rows, counts as reported: reading it says why."""
    return not books.outcome(Ref(figure, month)).gaps_in(month)


def awaited_streams(books: Books, month: Month) -> list[Stream]:
    """The streams that should bring something in, and have no row in the month."""
    absent = (each for each in streams_of(books, month.year) if not is_reported(books, each.real, month))
    return [each for each in absent if each.expected(books, month)]


def _received(books: Books, month: Month) -> list[Decimal]:
    """What each reported stream brought in. One that is awaited makes the running formula provisional."""
    awaited, streams = awaited_streams(books, month), streams_of(books, month.year)
    counted = (each for each in streams if each in awaited or is_reported(books, each.real, month))
    return [amount for each in counted for amount in books.reported(each.real, [month])]


@of_the_bridge(
    "REVENUE_DUE",
    title="Revenue due",
    formula="RMRT + CDD + LAST_CORRDEM / f3mes + LAST_CORRIT · MONTHLY_SHARE + INYE − MPEAJELOCT, each where "
    "the regime has it, and CDD where it is reported",
)
def revenue_due(books: Books, month: Month) -> Decimal:
    year = month.year
    terms = [
        rmrt(books, month),
        *books.reported(cdd, [month]),
        last_corrdem(books, year) / f3mes(books, year),
    ]
    if books.regime(year) in OF_2007:
        terms.append(last_corrit(books, year) * monthly_share(books, year))
    if books.regime(year) in STAMP:
        terms.append(inye(books, month) - mpeajeloct(books, year))
    return total(terms)


@of_the_bridge(
    "REVENUE_REAL",
    title="Revenue received",
    formula="Σ the transmitter's invoices + IUO + IAGC + tariff income, in the streams reported",
)
def revenue_real(books: Books, month: Month) -> Decimal:
    occasional = [each for each in (iuo, iagc) if books.applies(each, month.year)]
    return total([*_received(books, month), *(each(books, month) for each in occasional)])


@of_the_bridge(
    "REVENUE_UNREPORTED",
    title="Revenue expected and not yet reported",
    formula="Σ what is expected of each stream that has no row in the month",
)
def revenue_unreported(books: Books, month: Month) -> Decimal:
    # It rests on the rows that are there, and is provisional for those that are not.
    _received(books, month)
    return total(each.expected(books, month) for each in awaited_streams(books, month))


@of_the_bridge(
    "GAP_CHARGES", title="Remuneration that the charges do not recover", formula="TO_RECOVER − FACDEME"
)
def gap_charges(books: Books, month: Month) -> Decimal:
    return _gap(to_recover(books, month.year) - facdeme(books, month))


@of_the_bridge(
    "GAP_CHARGES_AT_YEAR_END",
    title="What the charges do not recover, with its interest",
    formula="GAP_CHARGES · p3^(12−m)",
    listed=False,
)
def gap_charges_at_year_end(books: Books, month: Month) -> Decimal:
    return gap_charges(books, month) * correction_factor(books, month)


@of_the_bridge(
    "GAP_TIMING",
    title="Instalments that differ from the level charges",
    formula="RMRT − RART · MONTHLY_SHARE + IT_EXPECTED · (MONTHLY_SHARE − 1/12); in 2015, "
    "RMRT − (RART − LAST_CORRDD) / 12 − LAST_CORRDD / f2mes",
)
def gap_timing(books: Books, month: Month) -> Decimal:
    year = month.year
    if books.regime(year) in OF_2007:
        share, tariff_income = monthly_share(books, year), it_expected(books, year)
        return _gap(rmrt(books, month) - (rart(books, year) - tariff_income) * share - tariff_income / 12)
    brought = last_corrdd(books, year)
    return _gap(rmrt(books, month) - (rart(books, year) - brought) / 12 - brought / f2mes(books, year))


def gaps_of(books: Books, year: int) -> list[Figure]:
    """Every gap of a year's regime that has a formula of its own, which leaves out GAP_STATED."""
    return [cdd, *(stream.gap for stream in streams_of(books, year)), gap_charges, gap_timing]


@of_the_bridge(
    "GAP_STATED",
    title="The rest, left by a stated step",
    formula="REVENUE_DUE − REVENUE_REAL − REVENUE_UNREPORTED − every other gap that is reported",
)
def gap_stated(books: Books, month: Month) -> Decimal:
    gaps = (gap for gap in gaps_of(books, month.year) if is_reported(books, gap, month))
    named = total(each(books, month) for each in (revenue_real, revenue_unreported, *gaps))
    return _gap(total([revenue_due(books, month), named.copy_negate()]))
