"""The charges at 63 and 31.5 kV, in regime 2015."""

from decimal import Decimal
from functools import partial

from projections.indexation.factors import indexed, set_for
from projections.kernel import MONEY, Books, Ref, figure, total
from projections.kernel.figures import not_stated
from projections.transmission.charges.divisors import (
    OF_SUBTRANSMISSION,
    PER_KW_MONTH,
    alpha_rp,
    gamma_rl,
    pot1,
    pot4,
    pot4p,
    pot6ll,
    pot6p,
    pot6v,
    pot7,
    pota,
)
from projections.transmission.charges.in_force import or_last_years
from projections.transmission.charges.transmission import ca1, ca2, pul150, pul500, put500
from projections.transmission.requirement import cs
from projections.transmission.terms import MESH, OF_2015

_charge = partial(
    figure, period="year", unit=PER_KW_MONTH, article="Decreto 277/015, Anexo I, §3", regimes=OF_2015
)


def _downstream(books: Books, year: int) -> Decimal:
    """The billed power of the lower voltages."""
    return pot7(books, year) - pota(books, year)


@_charge(
    "CMRL",
    title="Monthly cost of the far network left to subtransmission",
    formula="Σ mesh CS − PuL500 · (POT1 + CA1 · POT4P) − PuT500 · CA2 · POT4P − PuL150 · POT4",
    unit=MONEY,
)
def cmrl(books: Books, year: int) -> Decimal:
    return (
        total(cs(books, year, substage) for substage in MESH)
        - pul500(books, year) * (pot1(books, year) + ca1(books, year) * pot4p(books, year))
        - put500(books, year) * ca2(books, year) * pot4p(books, year)
        - pul150(books, year) * pot4(books, year)
    )


@_charge("CMRNT", title="Monthly cost of the near network", formula="CS[T150] + CS[L63]", unit=MONEY)
def cmrnt(books: Books, year: int) -> Decimal:
    return cs(books, year, "T150") + cs(books, year, "L63")


@_charge(
    "NEAR_NETWORK",
    title="The near network's part of the peak and shoulder charges",
    formula="CMRNT · (1 − ALPHA_RP) / (POT6V + POT7 − POTA) · POT6V / (POT6P + POT6LL)",
    listed=False,
)
def near_network(books: Books, year: int) -> Decimal:
    per_kw = (
        cmrnt(books, year) * (1 - alpha_rp(books, year)) / (pot6v(books, year) + _downstream(books, year))
    )
    return per_kw * pot6v(books, year) / (pot6p(books, year) + pot6ll(books, year))


@_charge(
    "CARGO_PCP",
    title="Subtransmission charge on the peak power",
    formula="CMRL · (1 − GAMMA_RL) / (POT6P + POT7 − POTA) + NEAR_NETWORK",
)
def cargo_pcp(books: Books, year: int) -> Decimal:
    def computed() -> Decimal:
        far = (
            cmrl(books, year) * (1 - gamma_rl(books, year)) / (pot6p(books, year) + _downstream(books, year))
        )
        return far + near_network(books, year)

    return or_last_years(books, cargo_pcp, year, computed, OF_SUBTRANSMISSION)


@_charge(
    "CARGO_PCLL",
    title="Subtransmission charge on the shoulder power",
    formula="CMRL · GAMMA_RL / (POT6LL + POT7 − POTA) + NEAR_NETWORK",
)
def cargo_pcll(books: Books, year: int) -> Decimal:
    def computed() -> Decimal:
        far = cmrl(books, year) * gamma_rl(books, year) / (pot6ll(books, year) + _downstream(books, year))
        return far + near_network(books, year)

    return or_last_years(books, cargo_pcll, year, computed, OF_SUBTRANSMISSION)


@_charge("CARGO_PCV", title="Subtransmission charge on the maximum power", formula="CMRNT · ALPHA_RP / POT6V")
def cargo_pcv(books: Books, year: int) -> Decimal:
    def computed() -> Decimal:
        return cmrnt(books, year) * alpha_rp(books, year) / pot6v(books, year)

    return or_last_years(books, cargo_pcv, year, computed, OF_SUBTRANSMISSION)


@_charge(
    "CARGO_FIJO",
    title="Fixed subtransmission charge",
    formula="INDEXED[CARGO_FIJO], where an index formula of that name is in force",
    unit="{currency}/month",
    article="Decreto 277/015, Anexo III",
)
def cargo_fijo(books: Books, year: int) -> Decimal:
    def computed() -> Decimal:
        if cargo_fijo.name not in books.keys(indexed, year):
            not_stated(books, Ref(cargo_fijo, year))
        return set_for(books, year, indexed(books, year, cargo_fijo.name), "UYU")

    return or_last_years(books, cargo_fijo, year, computed)
