"""A small synthetic year whose charges a calculator can check."""

from tests.books import months, year


def priced(number, regime="2007", **terms):
    """L500 earns 1,200 a year from 100 kW, so with no interest CARGO_PMAX is 1. C contracts all 100."""
    powers = {"POT1": 100, "POT2": 0.000000001, "POT4": 1, "POT4P": 1, "POT5": 1}
    powers |= {"POT3": 1} if regime == "2015" else {"FPP500": 1, "FPP150": 1, "CPEAJELOCT": 0}
    powers |= {"EA": 10} if regime == "2007-stamp" else {}
    return {
        "years": [year(number, regime, **terms)],
        "remuneration": [f"{number}-01,L500,0,1200"],
        "figures": [f"{name},{number},,{value:.9f}" for name, value in powers.items()],
        "contracts": [f"{number}-01,C,demand,500,,,100"],
    }


def billed(number, payments, first=1):
    """Months on plan, in which C is invoiced these amounts."""
    paid = list(zip(months(number)[first - 1 :], payments, strict=False))
    return {
        "performance": [f"{month},L500" for month, _ in paid],
        "invoices": [f"P{month},{month},C,power,{amount}" for month, amount in paid],
    }
