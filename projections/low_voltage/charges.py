"""The VADE BT, and the fixed and power charges that recover it."""

from decimal import Decimal
from functools import partial

from projections.kernel import RATIO, SHARE, Books, total
from projections.low_voltage.costs import caoym_com, ip_com, network_cost
from projections.low_voltage.losses import fepp, losses_cost, power_in, psim
from projections.low_voltage.terms import BANDS, BY_BAND, PER_KW_MONTH, STUDY, yearly, yearly_input
from projections.low_voltage.updating import as_studied

_FIXED, _POWER = f"{STUDY}, §3.2.1", f"{STUDY}, §3.2.2"
_input = partial(yearly_input, article=_POWER)
_charge = partial(yearly, article=_POWER, unit=PER_KW_MONTH)

users = yearly_input("USERS_BT", title="Users in low voltage", article=_FIXED, unit="users")
q = _input("Q_BT", keys=BY_BAND, title="A band's share of the network's cost", unit=SHARE)
cp_mt = _input("CP_MT", keys=BY_BAND, title="Medium-voltage toll", unit=PER_KW_MONTH)
pu_max = _input("PU_MAX", keys=BY_BAND, title="A potential free client's unit demand", unit=RATIO)
gamma = _input("GAMMA_BT", title="The shoulder's share of the upstream cost", unit=SHARE)
psim_pcl = _input("PSIM_PCL", title="Simultaneous power of potential free clients", unit="kW")
pcont_pcl = _input("PCONT_PCL", title="Contracted power of potential free clients", unit="kW")


@yearly(
    "VADE_BT",
    title="Annual remuneration of low voltage",
    formula="CT_BT + CAOYM_COM_BT + IP_COM_BT + COE_BT",
    article=f"{STUDY}, §2",
)
def vade(books: Books, year: int) -> Decimal:
    return network_cost(books, year) + caoym_com(books, year) + ip_com(books, year) + losses_cost(books, year)


@yearly(
    "CF_BT",
    title="Fixed charge",
    formula="(CAOYM_COM_BT + IP_COM_BT) / (12 · USERS_BT)",
    article=_FIXED,
    unit="{currency}/month",
)
def fixed_charge(books: Books, year: int) -> Decimal:
    return (caoym_com(books, year) + ip_com(books, year)) / (12 * as_studied(books, users, year))


@_charge("CU_BT", title="Unit cost of the network", formula="CT_BT / PSIM_BT / 12")
def unit_cost(books: Books, year: int) -> Decimal:
    return network_cost(books, year) / as_studied(books, psim, year) / 12


@_charge("CMT", title="Unit cost of the networks upstream", formula="Σ CP_MT · PU_MAX · FEPP_BT")
def upstream_cost(books: Books, year: int) -> Decimal:
    tolls = total(cp_mt(books, year, band) * as_studied(books, pu_max, year, band) for band in BANDS)
    return tolls * as_studied(books, fepp, year, inputs=[power_in])


@_charge(
    "CP_BT",
    keys=BY_BAND,
    title="Charge on simultaneous power",
    formula="CU_BT · Q_BT + CMT · (1 − GAMMA_BT at peak, GAMMA_BT at shoulder, 0 at valley)",
)
def simultaneous_charge(books: Books, year: int, band: str) -> Decimal:
    own = unit_cost(books, year) * as_studied(books, q, year, band)
    if band == "valley":
        return own
    shoulder = as_studied(books, gamma, year)
    return own + upstream_cost(books, year) * (shoulder if band == "shoulder" else 1 - shoulder)


@_charge("CPC_BT", keys=BY_BAND, title="Charge on contracted power", formula="CP_BT · PSIM_PCL / PCONT_PCL")
def contracted_charge(books: Books, year: int, band: str) -> Decimal:
    coincidence = as_studied(books, psim_pcl, year) / as_studied(books, pcont_pcl, year)
    return simultaneous_charge(books, year, band) * coincidence
