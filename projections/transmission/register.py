"""All that the transmission method takes from the asset register, which it never imports.

Amounts come as the register's figures, by name. What is not one number comes through a feed, whose
answer here is that of a regulation with no register.
"""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from ledger.values import Month
from projections.kernel import ZERO, Books
from projections.kernel.feeds import Feed

PLANNED = {"avnr": "PLANNED_AVNR", "caoym": "PLANNED_CAOYM", "canon": "PLANNED_CANON"}
CONNECTION_USED = "CONNECTION_USED"
INSTALLATION = "INSTALLATION"


class Items(NamedTuple):
    """Items a) to e) of Decreto 228/007, Anexo I, §2."""

    avnr: Decimal = ZERO
    caoym: Decimal = ZERO
    canon: Decimal = ZERO
    other: Decimal = ZERO
    reliability: Decimal = ZERO

    @property
    def paid_in_twelfths(self) -> Decimal:
        return self.caoym + self.canon + self.other + self.reliability


class Installation(NamedTuple):
    """A generator's part of one installation that connects it, as things stand in one month."""

    name: str
    annual_value: Decimal
    is_planned: bool
    is_in_service: bool


def planned_items(books: Books, month: Month, substage: str) -> dict[str, Decimal]:
    """The items of a substage that the register covers."""
    return {item: books.regulation.figures[name](books, month, substage) for item, name in PLANNED.items()}


def connected_agents(books: Books, year: int) -> Iterable[str]:
    """The generators in the connections table."""
    figure = books.regulation.figures.get(CONNECTION_USED)
    return figure.keys.present(books, year) if figure and figure.keys else ()


def connection_used(books: Books, year: int, agent: str) -> Decimal | None:
    """A generator's part of the installations that connect it, or None if it uses none."""
    figure = books.regulation.figures.get(CONNECTION_USED)
    return figure(books, year, agent) if figure and agent in books.keys(figure, year) else None


@Feed
def has_register(books: Books, year: int) -> bool:
    return False


@Feed
def covers(books: Books, year: int, substage: str) -> bool:
    """Whether the register has an asset of the substage."""
    return False


@Feed
def departures(books: Books, month: Month, substage: str) -> list[Items]:
    """What the substage loses, or gains, by each asset that is off its plan."""
    return []


@Feed
def name_assets_off_plan(books: Books, year: int, substage: str) -> None:
    """Say, in the running explanation, how much of a substage's CORRDD each asset accounts for."""


@Feed
def names_installations(books: Books, year: int) -> bool:
    """Whether some generator's connection is an asset of the register."""
    return False


@Feed
def installations(books: Books, month: Month, agent: str) -> list[Installation]:
    return []
