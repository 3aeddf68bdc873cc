"""The charges at 500 and 150 kV, and those of occasional exports."""

from decimal import Decimal
from functools import partial

from projections.kernel import RATIO, Books, Figure, Ref, figure
from projections.transmission.charges.divisors import (
    OF_TRANSMISSION,
    PER_KW_MONTH,
    PER_MWH,
    fpp150,
    fpp500,
    pot1,
    pot2,
    pot3,
    pot4,
    pot4p,
    pot5,
)
from projections.transmission.charges.in_force import is_stale, last_decembers, or_last_years
from projections.transmission.requirement import cs
from projections.transmission.terms import ALL, OF_2007, OF_2015

KW_MONTHS_IN_A_MW_YEAR = 12000
HOURS_IN_A_YEAR = 8760

_charge = partial(
    figure,
    period="year",
    unit=PER_KW_MONTH,
    article="Decreto 228/007, Anexo I, §3.4.1; Decreto 277/015, Anexo I, §2",
    regimes=ALL,
)
_of_2007 = partial(_charge, article="Decreto 228/007, Anexo I, §3.4.1", regimes=OF_2007)
_of_2015 = partial(_charge, article="Decreto 277/015, Anexo I, §2", regimes=OF_2015)
_export = partial(
    _charge, unit=PER_MWH, article="Decreto 228/007, Anexo I, §3.4.2; Decreto 277/015, Anexo II"
)


def stations_at_150(books: Books, year: int) -> Decimal:
    """The stations' power on the 150 kV bus. In 2007 POT5 is measured after the transformer."""
    return pot5(books, year) if books.regime(year) == "2015" else pot5(books, year) * fpp150(books, year)


def peak_at_150(books: Books, year: int) -> Decimal:
    return pot4p(books, year) + stations_at_150(books, year)


@_charge("PuL500", title="Unit cost of the 500 kV grid", formula="CS[L500] / (POT1 + POT2)")
def pul500(books: Books, year: int) -> Decimal:
    return cs(books, year, "L500") / (pot1(books, year) + pot2(books, year))


@_charge(
    "PuT500",
    title="Unit cost of the 500/150 transformation",
    formula="CS[T500] / POT2 · FPP500; in 2015, CS[T500] / POT3",
)
def put500(books: Books, year: int) -> Decimal:
    if books.regime(year) == "2015":
        return cs(books, year, "T500") / pot3(books, year)
    return cs(books, year, "T500") / pot2(books, year) * fpp500(books, year)


@_charge(
    "PuL150",
    title="Unit cost of the 150 kV grid",
    formula="CS[L150] / (POT4 + POT5 · FPP150); in 2015, without FPP150",
)
def pul150(books: Books, year: int) -> Decimal:
    return cs(books, year, "L150") / (pot4(books, year) + stations_at_150(books, year))


@_of_2007(
    "CT500",
    title="Share of the 150 kV peak that comes from 500 kV",
    formula="POT2 / (POT4P + POT5 · FPP150) / FPP500",
    unit=RATIO,
)
def ct500(books: Books, year: int) -> Decimal:
    return pot2(books, year) / peak_at_150(books, year) / fpp500(books, year)


@_of_2015(
    "CA1", title="Use of the 500 kV grid by a kW at 150 kV", formula="POT2 / (POT4P + POT5)", unit=RATIO
)
def ca1(books: Books, year: int) -> Decimal:
    return pot2(books, year) / peak_at_150(books, year)


@_of_2015(
    "CA2", title="Use of the transformation by a kW at 150 kV", formula="POT3 / (POT4P + POT5)", unit=RATIO
)
def ca2(books: Books, year: int) -> Decimal:
    return pot3(books, year) / peak_at_150(books, year)


@_charge("CARGO_PMAX", title="Charge at 500 kV, on the maximum power", formula="PuL500")
def cargo_pmax(books: Books, year: int) -> Decimal:
    return or_last_years(books, cargo_pmax, year, lambda: pul500(books, year), OF_TRANSMISSION)


@_charge(
    "CARGO_PP",
    title="Charge at 150 kV, on the peak power",
    formula="(PuL500 · FPP500 + PuT500) · CT500 + PuL150; in 2015, PuL500 · CA1 + PuT500 · CA2 + PuL150",
)
def cargo_pp(books: Books, year: int) -> Decimal:
    def computed() -> Decimal:
        if books.regime(year) == "2015":
            upstream = pul500(books, year) * ca1(books, year) + put500(books, year) * ca2(books, year)
        else:
            upstream = (pul500(books, year) * fpp500(books, year) + put500(books, year)) * ct500(books, year)
        return upstream + pul150(books, year)

    return or_last_years(books, cargo_pp, year, computed, OF_TRANSMISSION)


@_charge("CARGO_DIF", title="Charge at 150 kV, on the maximum power above the peak", formula="PuL150")
def cargo_dif(books: Books, year: int) -> Decimal:
    return or_last_years(books, cargo_dif, year, lambda: pul150(books, year), OF_TRANSMISSION)


@_of_2007("CARGO_T150", title="Charge for the 150/60/30 transformation", formula="CS[T150] / POT5")
def cargo_t150(books: Books, year: int) -> Decimal:
    return cs(books, year, "T150") / pot5(books, year)


def per_mwh(per_kw_month: Decimal) -> Decimal:
    return per_kw_month * KW_MONTHS_IN_A_MW_YEAR / HOURS_IN_A_YEAR


def _for_exports(books: Books, year: int, charge: Figure, base: Figure) -> Decimal:
    """While the charge of power stays as in the year before, so does a published charge of exports."""
    previous = last_decembers(books, year, charge) if is_stale(books, Ref(base, year), year) else None
    return per_mwh(base(books, year)) if previous is None else previous


@_export("CARGO_EXP500", title="Charge on occasional exports at 500 kV", formula="CARGO_PMAX · 12000 / 8760")
def cargo_exp500(books: Books, year: int) -> Decimal:
    return _for_exports(books, year, cargo_exp500, cargo_pmax)


@_export("CARGO_EXP150", title="Charge on occasional exports at 150 kV", formula="CARGO_PP · 12000 / 8760")
def cargo_exp150(books: Books, year: int) -> Decimal:
    return _for_exports(books, year, cargo_exp150, cargo_pp)
