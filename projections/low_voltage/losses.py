"""Loss factors from the energy balance, and what losses cost."""

from decimal import Decimal
from math import prod

from ledger.phrases import phrase
from projections.kernel import RATIO, Books, Reading, Ref
from projections.low_voltage.terms import BY_STAGE, PER_KWH, STAGES, STUDY, one_of, yearly, yearly_input
from projections.low_voltage.updating import as_studied, losses_index, or_indexed

LOSS_SHARE = Reading(
    "loss share",
    "The study does not say what a stage's losses are a share of. Its factors come out when that is the "
    "stage's inflow net of its sales; in low voltage, all that comes in and is not sold is lost.",
)

_BALANCE, _FACTORS, _COST = f"{STUDY}, §2.4.1", f"{STUDY}, §2.4.2", f"{STUDY}, §2.4.3"

inflow = yearly_input(
    "ENERGY_IN", keys=BY_STAGE, title="All that enters a stage", article=_BALANCE, unit="GWh"
)
sold = yearly_input(
    "ENERGY_SOLD", keys=BY_STAGE, title="What is sold or exported from a stage", article=_BALANCE, unit="GWh"
)
lost = yearly_input(
    "ENERGY_LOST",
    keys=one_of("stage above low voltage", STAGES[:-1]),
    title="What a stage loses",
    article=_BALANCE,
    unit="GWh",
)
power_in = yearly_input(
    "POWER_IN_BT", title="Power entering low voltage at peak", article=_BALANCE, unit="kW"
)
psim = yearly_input("PSIM_BT", title="Simultaneous power of all users", article=_BALANCE, unit="kW")
energy = yearly_input("ENERGY_BT", title="Energy billed in a year", article=_COST, unit="kWh")


def _expansion(books: Books, factor: Ref, entering: Decimal, leaving: Decimal) -> Decimal:
    if not 0 < leaving <= entering:
        books.lack(
            phrase(
                "{figure} needs a balance in which something leaves, and no more than enters; check the "
                "figures that it reads, and their units.",
                figure=str(factor),
            )
        )
    return entering / leaving


@yearly(
    "FEPE_STAGE",
    keys=BY_STAGE,
    title="A stage's energy loss factor",
    formula="1 / (1 − ENERGY_LOST / (ENERGY_IN − ENERGY_SOLD)); in BT, ENERGY_IN / ENERGY_SOLD",
    article=_FACTORS,
    unit=RATIO,
    readings=[LOSS_SHARE],
)
def fepe_stage(books: Books, year: int, stage: str) -> Decimal:
    entering, sales = inflow(books, year, stage), sold(books, year, stage)
    if stage == "BT":
        return _expansion(books, Ref(fepe_stage, year, stage), entering, sales)
    net = entering - sales
    return _expansion(books, Ref(fepe_stage, year, stage), net, net - lost(books, year, stage))


@yearly(
    "FEPE",
    title="Energy loss factor down to low voltage",
    formula="Π FEPE_STAGE",
    article=_FACTORS,
    unit=RATIO,
)
def fepe(books: Books, year: int) -> Decimal:
    factors = (as_studied(books, fepe_stage, year, stage, (inflow, sold, lost)) for stage in STAGES)
    return prod(factors, start=Decimal(1))


@yearly(
    "FEPP_BT",
    title="Power loss factor of low voltage",
    formula="POWER_IN_BT / PSIM_BT",
    article=_FACTORS,
    unit=RATIO,
    readings=[LOSS_SHARE],
)
def fepp(books: Books, year: int) -> Decimal:
    return _expansion(books, Ref(fepp, year), power_in(books, year), psim(books, year))


@yearly(
    "PE",
    title="Price of the energy that enters the network",
    formula="as stated; between studies, the study's · LOSSES_INDEX_BT",
    article=_COST,
    unit=PER_KWH,
)
def price(books: Books, year: int) -> Decimal:
    return or_indexed(books, price, year, losses_index)


@yearly(
    "CE_BT",
    title="Charge for energy losses",
    formula="PE · (FEPE − 1)",
    article=f"{STUDY}, §3.2.3",
    unit=PER_KWH,
)
def losses_charge(books: Books, year: int) -> Decimal:
    return price(books, year) * (fepe(books, year) - 1)


@yearly("COE_BT", title="Annual cost of losses", formula="CE_BT · ENERGY_BT", article=_COST)
def losses_cost(books: Books, year: int) -> Decimal:
    return losses_charge(books, year) * as_studied(books, energy, year)
