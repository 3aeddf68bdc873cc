"""The powers over which costs are spread. They are the decrees' P1 to P7, and are always stated."""

from functools import partial

from projections.kernel import RATIO, SHARE, Books, given
from projections.transmission.terms import ALL, OF_2007, OF_2015

PER_KW_MONTH = "{currency}/kW-month"
PER_MWH = "{currency}/MWh"

_input = partial(given, period="year", subject="transmission", unit="kW")
_of_both = partial(
    _input, article="Decreto 228/007, Anexo I, §3.4.1; Decreto 277/015, Anexo I, §2", regimes=ALL
)
_of_2007 = partial(_input, article="Decreto 228/007, Anexo I, §3.4.1", regimes=OF_2007, unit=RATIO)
_of_2015 = partial(_input, article="Decreto 277/015, Anexo I, §3", regimes=OF_2015)

pot1 = _of_both("POT1", title="Consumers at 500 kV")
pot2 = _of_both("POT2", title="500/150 stations at peak, on the 500 kV bus")
pot3 = _of_2015(
    "POT3", title="500/150 stations at peak, on the 150 kV bus", article="Decreto 277/015, Anexo I, §2"
)
pot4 = _of_both("POT4", title="Consumers at 150 kV, maximum")
pot4p = _of_both("POT4P", title="Consumers at 150 kV, at peak")
pot5 = _of_both("POT5", title="150/60/30 stations at peak")
pot6p = _of_2015("POT6P", title="Consumers at 63 and 31.5 kV, at peak")
pot6ll = _of_2015("POT6LL", title="Consumers at 63 and 31.5 kV, at shoulder")
pot6v = _of_2015("POT6V", title="Consumers at 63 and 31.5 kV, at valley")
pot7 = _of_2015("POT7", title="Stations fed from 63 and 31.5 kV")
pota = _of_2015("POTA", title="Own use, non-technical losses and unbilled supply")
fpp500 = _of_2007("FPP500", title="Loss factor of the 500/150 transformation")
fpp150 = _of_2007("FPP150", title="Loss factor of the 150/60/30 transformation")
alpha_rp = _of_2015("ALPHA_RP", title="Share of the near network that the valley charge recovers", unit=SHARE)
gamma_rl = _of_2015(
    "GAMMA_RL", title="Share of the far network that the shoulder charge recovers", unit=SHARE
)

OF_TRANSMISSION = (pot1, pot2, pot3, pot4, pot4p, pot5)
OF_SUBTRANSMISSION = (pot6p, pot6ll, pot6v, pot7, pota)


def has_divisors(books: Books, year: int) -> bool:
    return any(books.is_stated(divisor, year) for divisor in OF_TRANSMISSION + OF_SUBTRANSMISSION)
