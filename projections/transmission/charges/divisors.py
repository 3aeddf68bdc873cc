"""The powers over which costs are spread. They are the decrees' P1 to P7, and come from outside."""

from collections.abc import Collection
from decimal import Decimal
from functools import partial

from ledger.facts.terms import Regime
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import RATIO, SHARE, Books, Figure, Reading, Ref, figure, given
from projections.kernel.figures import not_stated
from projections.transmission.terms import ALL, OF_2007, OF_2015

PER_KW_MONTH = "{currency}/kW-month"
PER_MWH = "{currency}/MWh"
YEARS_HELD = 4

HELD = Reading(
    "stations' divisors",
    "In regime 2015 the stations' powers stay fixed for four years: the year for which they are stated, "
    "and the next three.",
)

_input = partial(given, period="year", subject="transmission", unit="kW")
_IN_BOTH = "Decreto 228/007, Anexo I, §3.4.1; Decreto 277/015, Anexo I, §2"
_of_both = partial(_input, article=_IN_BOTH, regimes=ALL)
_of_2007 = partial(_input, article="Decreto 228/007, Anexo I, §3.4.1", regimes=OF_2007, unit=RATIO)
_of_2015 = partial(_input, article="Decreto 277/015, Anexo I, §3", regimes=OF_2015)


def held_from(books: Books, year: int, divisor: Figure) -> int | None:
    """The earlier year whose value a stations' divisor keeps, through unbroken years of regime 2015."""
    if divisor not in OF_STATIONS or books.regime(year) != "2015":
        return None
    for earlier in range(year - 1, year - YEARS_HELD, -1):
        if books.regime(earlier) not in ("2015", None):
            return None
        if books.is_stated(divisor, earlier):
            return earlier
    return None


def _of_stations(name: str, title: str, article: str, regimes: Collection[Regime]) -> Figure[int, None]:
    """An input that, where it is not stated, may stay as it last was."""

    @figure(name, "year", title=title, formula="", article=article, unit="kW", regimes=regimes)
    def divisor(books: Books, year: int) -> Decimal:
        if books.is_stated(divisor, year) or (since := held_from(books, year, divisor)) is None:
            not_stated(books, Ref(divisor, year))
        books.rely_on(HELD)
        books.note(phrase("Not stated, so it stays as stated for {year}.", year=since))
        return divisor(books, since)

    return divisor


pot1 = _of_both("POT1", title="Consumers at 500 kV")
pot2 = _of_stations(
    "POT2", title="500/150 stations at peak, on the 500 kV bus", article=_IN_BOTH, regimes=ALL
)
pot3 = _of_stations(
    "POT3",
    title="500/150 stations at peak, on the 150 kV bus",
    article="Decreto 277/015, Anexo I, §2",
    regimes=OF_2015,
)
pot4 = _of_both("POT4", title="Consumers at 150 kV, maximum")
pot4p = _of_both("POT4P", title="Consumers at 150 kV, at peak")
pot5 = _of_stations("POT5", title="150/60/30 stations at peak", article=_IN_BOTH, regimes=ALL)
pot6p = _of_2015("POT6P", title="Consumers at 63 and 31.5 kV, at peak")
pot6ll = _of_2015("POT6LL", title="Consumers at 63 and 31.5 kV, at shoulder")
pot6v = _of_2015("POT6V", title="Consumers at 63 and 31.5 kV, at valley")
pot7 = _of_stations(
    "POT7", title="Stations fed from 63 and 31.5 kV", article="Decreto 277/015, Anexo I, §3", regimes=OF_2015
)
pota = _of_2015("POTA", title="Own use, non-technical losses and unbilled supply")
fpp500 = _of_2007("FPP500", title="Loss factor of the 500/150 transformation")
fpp150 = _of_2007("FPP150", title="Loss factor of the 150/60/30 transformation")
alpha_rp = _of_2015("ALPHA_RP", title="Share of the near network that the valley charge recovers", unit=SHARE)
gamma_rl = _of_2015(
    "GAMMA_RL", title="Share of the far network that the shoulder charge recovers", unit=SHARE
)

OF_TRANSMISSION = (pot1, pot2, pot3, pot4, pot4p, pot5)
OF_SUBTRANSMISSION = (pot6p, pot6ll, pot6v, pot7, pota)
OF_STATIONS = (pot2, pot3, pot5, pot7)


def is_given(books: Books, year: int, divisor: Figure) -> bool:
    return books.is_stated(divisor, year) or held_from(books, year, divisor) is not None


def has_divisors(books: Books, year: int) -> bool:
    """Whether any is stated for the year itself. Those that are held do not make a set on their own."""
    return any(books.is_stated(divisor, year) for divisor in OF_TRANSMISSION + OF_SUBTRANSMISSION)


@figure(
    "IN_FORCE_FPP150",
    "month",
    title=fpp150.title,
    formula="FPP150, which an approval fixes from its month",
    article="Decreto 228/007, Anexo I, §3.4.1",
    unit=RATIO,
    regimes=OF_2007,
    listed=False,
)
def fpp150_in_force(books: Books, month: Month) -> Decimal:
    return fpp150(books, month.year)


def fixed_since(books: Books, month: Month) -> Month | None:
    """The year's latest month, up to this one, for which the factor is stated."""
    earlier = reversed(months_of(month.year)[: month.number])
    return next((each for each in earlier if books.is_stated(fpp150_in_force, each)), None)


def fpp150_in(books: Books, month: Month) -> Decimal:
    """The factor with which a month's stations are billed. No other divisor is part of a bill."""
    since = fixed_since(books, month)
    return fpp150_in_force(books, since) if since else fpp150(books, month.year)
