"""What each reading of the transmission decrees is worth, in the synthetic ledgers."""

import sys
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from pathlib import Path

from api import Peaje
from api.service.demo import ensure_demo
from api.service.view import View
from docs.references import table
from ledger.facts import PowerContracted
from ledger.values import Month
from projections.kernel import Reading, cents, standard, total
from projections.transmission.findings.readings import CHOICES

CASES = Path(__file__).parent.parent / "tests" / "cases"

standard()  # Loads the modules whose readings are gathered next.
READINGS = {
    value.name: value
    for name, module in list(sys.modules.items())
    if name.startswith(("projections.transmission.", "projections.kernel."))
    for value in vars(module).values()
    if isinstance(value, Reading)
}

OFF_PEAK = "bills-2013 with a station's maximum power 2% above its peak"

PRICED_IN = {
    "tariff_income_sign": ("demo", 2011),
    "corriny_target": ("demo", 2010),
    "corriny_rate": ("demo", 2010),
    "excess_pricing": ("bills-2013", 2013),
    "carry_corrections": ("tolls-2015", 2019),
    "station_billing": (OFF_PEAK, 2013),
}

RESTING_ON = {
    "mesh shares": (
        "demo",
        "CPEAJELOCT",
        2011,
        None,
        "It decides how {} is shared, but not what demand pays in all.",
    ),
    "outgoing bays": ("demo", "RART", 2011, "T150", "They are part of a remuneration of {}."),
    "consumers' connections": ("demo", "CS", 2011, "CC", "{} a month is not corrected."),
    "availability": ("demo", "PLM_GROSS", 2011, None, "It decides who pays {}, but not the total."),
    "connection shares": ("demo", "CORRDD", 2010, "CG", "{} is shared in this way."),
    "station bill": ("demo", "DUE_POWER", 2011, "DIST", "{} is billed in this way."),
    "subtransmission income": (
        "bills-2013",
        "DUE_SUBTRANSMISSION",
        2013,
        None,
        "{} is left out of the transmitter's revenue.",
    ),
    "subtransmission excess": (
        "bills-2013",
        "DUE_SUBTRANSMISSION_EXCESS",
        2013,
        None,
        "{} is billed in this way.",
    ),
    "yearly adjustment": (
        "tolls-2015",
        "RART",
        2019,
        None,
        "The adjustment follows a remuneration of {}, and changes no bill until it is approved.",
    ),
}
"""The ledger and the figure that show each reading's money, and a sentence about that amount."""

POLICIES = (
    "stations' divisors",
    "conversion",
    "stated deviation",
    "row over register",
    "carrying",
    "outlook",
)
"""Readings that no money rests on until a ledger calls for them."""


@cache
def _view(ledger: str) -> View:
    peaje = Peaje.in_memory()
    if ledger == "demo":
        ensure_demo(peaje)
    elif ledger == OFF_PEAK:
        peaje.import_files(CASES / "bills-2013" / "input")
        station = PowerContracted(
            month=Month("2013-01"),
            agent="DIST",
            use="station",
            kv=Decimal(150),
            peak_kw=Decimal(1_500_000),
            max_kw=Decimal(1_530_000),
        )
        peaje.record([station], amend=True, reason="synthetic")
    else:
        peaje.import_files(CASES / ledger / "input")
    return peaje.view()


def _called(ledger: str) -> str:
    return "the demo" if ledger == "demo" else f"the case {ledger}"


def choices() -> Iterator[str]:
    rows = []
    for choice in CHOICES:
        ledger, year = PRICED_IN[choice.column]
        sides = (_view(ledger).supposing([f"{choice.column}={option}"], year) for option in choice.options)
        default, other = (
            total(each.value for each in side.figures(year, [choice.moves.name])) for side in sides
        )
        worth = (
            f"In {_called(ledger)}, `{choice.options[1]}` moves {choice.moves.name} of {year} by "
            f"{_view(ledger).books.unit(choice.moves, year)} {cents(other - default):+,}."
        )
        rows.append((f"`{choice.column}`", f"`{choice.options[0]}`", READINGS[choice.column].text, worth))
    return table(("Column", "Default", "Reading", "What the alternative is worth"), rows)


def others() -> Iterator[str]:
    rows = []
    for name, (ledger, figure, year, key, sentence) in RESTING_ON.items():
        value = _view(ledger).figure(figure, year, key)
        amount = f"{value.unit} {cents(value.value):,}"
        money = f"{sentence.format(amount)} That is `{value.label}` in {_called(ledger)}."
        rows.append((name, READINGS[name].text, money))
    rows += [(name, READINGS[name].text, "It depends on your ledger.") for name in POLICIES]
    return table(("Name", "Reading", "Money that depends on it"), rows)
