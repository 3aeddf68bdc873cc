"""What is due for contracted power and for exports."""

from decimal import Decimal

from ledger.facts import PowerContracted
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import ZERO, Books, Figure, Reading, cents, figure
from projections.transmission.bills.contracts import (
    billed_as,
    by_contract,
    contract_of,
    contracted,
    is_subtransmission,
    metered,
)
from projections.transmission.charges.divisors import fpp150_in
from projections.transmission.charges.in_force import charge_in
from projections.transmission.charges.subtransmission import cargo_fijo, cargo_pcll, cargo_pcp, cargo_pcv
from projections.transmission.charges.transmission import (
    cargo_dif,
    cargo_exp150,
    cargo_exp500,
    cargo_pmax,
    cargo_pp,
    cargo_t150,
)
from projections.transmission.terms import ALL, OF_2015

STATION_BILL = Reading(
    "station bill",
    "The 2007 text prices only consumers. The distributor's stations pay the bill that makes the divisors "
    "recover the remuneration.",
)
SUBTRANSMISSION_INCOME = Reading(
    "subtransmission income",
    "Subtransmission bills are the distributor's income, and are never added to the transmitter's revenue.",
)

BY_SUBTRANSMISSION_USER = by_contract("agent with a demand contract at 63 or 31.5 kV", is_subtransmission)


def _pays_power(contract: PowerContracted) -> bool:
    return contract.use in ("demand", "station") and not is_subtransmission(contract)


def _exports(contract: PowerContracted) -> bool:
    return contract.kind == "export"


def _at_150(books: Books, month: Month, contract: PowerContracted) -> Decimal:
    highest, peak = contracted(books, contract, "max_kw"), contracted(books, contract, "peak_kw")
    if highest < peak:
        books.lack(
            phrase("{agent} has a max_kw under its peak_kw in the contracts table.", agent=contract.agent)
        )
    return charge_in(books, month, cargo_pp) * peak + charge_in(books, month, cargo_dif) * (highest - peak)


def _station_price(books: Books, month: Month) -> Decimal:
    if books.regime(month.year) == "2015":
        return charge_in(books, month, cargo_pp)
    books.rely_on(STATION_BILL)
    return fpp150_in(books, month) * charge_in(books, month, cargo_pp) + charge_in(books, month, cargo_t150)


def _of_subtransmission(books: Books, month: Month, contract: PowerContracted) -> Decimal:
    if is_exempt(books, contract):
        return ZERO
    return (
        charge_in(books, month, cargo_pcp) * contracted(books, contract, "peak_kw")
        + charge_in(books, month, cargo_pcll) * contracted(books, contract, "shoulder_kw")
        + charge_in(books, month, cargo_pcv) * contracted(books, contract, "max_kw")
        + charge_in(books, month, cargo_fijo)
    )


def due_under(books: Books, month: Month, contract: PowerContracted) -> Decimal:
    """What one contract costs in a month, without its excess."""
    if is_subtransmission(contract):
        return cents(_of_subtransmission(books, month, contract))
    if contract.use == "occasional-export":
        charge = charge_in(books, month, cargo_exp500 if contract.kv == 500 else cargo_exp150)
        return cents(charge * metered(books, month, contract.agent, "withdrawn_mwh", "export"))
    match billed_as(books, month, contract):
        case "station":
            return cents(contracted(books, contract, "peak_kw") * _station_price(books, month))
        case "500":
            return cents(contracted(books, contract, "max_kw") * charge_in(books, month, cargo_pmax))
        case "150":
            return cents(_at_150(books, month, contract))


def is_exempt(books: Books, contract: PowerContracted) -> bool:
    if contract.cogenerator:
        books.note(phrase("Zero: a cogenerator is exempt (Decreto 277/015, art. 4)."))
    return contract.cogenerator


@figure(
    "DUE_POWER",
    "month",
    by_contract("agent with a station contract, or a demand contract at 500 or 150 kV", _pays_power),
    title="Due for contracted power",
    formula="at 500 kV, CARGO_PMAX · max; at 150 kV, CARGO_PP · peak + CARGO_DIF · (max − peak); a station, "
    "peak · (FPP150 · CARGO_PP + CARGO_T150), or in 2015 peak · CARGO_PP",
    article="Decreto 228/007, Anexo I, §3.4.1; Decreto 277/015, Anexo II",
    regimes=ALL,
)
def due_power(books: Books, month: Month, agent: str) -> Decimal:
    return due_under(books, month, contract_of(books, month, agent, _pays_power))


@figure(
    "DUE_EXPORT",
    "month",
    by_contract("agent with an export or occasional-export contract", _exports),
    title="Due for exports",
    formula="under contract, as a demand at that voltage; if occasional, CARGO_EXP500 or CARGO_EXP150 · MWh",
    article="Decreto 228/007, Anexo I, §3.4.2; Decreto 277/015, Anexo II",
    regimes=ALL,
)
def due_export(books: Books, month: Month, agent: str) -> Decimal:
    return due_under(books, month, contract_of(books, month, agent, _exports))


@figure(
    "DUE_SUBTRANSMISSION",
    "month",
    BY_SUBTRANSMISSION_USER,
    title="Due for subtransmission",
    formula="CARGO_PCP · peak + CARGO_PCLL · shoulder + CARGO_PCV · max + CARGO_FIJO",
    article="Decreto 277/015, Anexo III",
    regimes=OF_2015,
    readings=[SUBTRANSMISSION_INCOME],
)
def due_subtransmission(books: Books, month: Month, agent: str) -> Decimal:
    return due_under(books, month, contract_of(books, month, agent, is_subtransmission))


def due_for(contract: PowerContracted) -> Figure:
    """The figure in which a contract is billed."""
    return (
        due_subtransmission
        if is_subtransmission(contract)
        else due_export
        if _exports(contract)
        else due_power
    )
