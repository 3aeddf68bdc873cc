"""Generators' connections: valued from the register, and split by nominal power where shared."""

from collections.abc import Mapping
from decimal import Decimal

from ledger.facts import AssetRegistered, ConnectionUsed
from ledger.facts.base import identify
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.assets.register import asset_named, is_in_service, is_planned, service_rows
from projections.assets.stations import foa, has_other_assets
from projections.assets.valuation import earnings, standard_value
from projections.kernel import ZERO, Books, Keys, figure, step, total
from projections.transmission.generators import enrolment
from projections.transmission.register import Installation
from projections.transmission.terms import OF_2007, by_agent

_ARTICLE = "Decreto 228/007, Anexo I, §3.2.3.2"


@step
def _uses(books: Books, year: int) -> Mapping[str, list[ConnectionUsed]]:
    rows: dict[str, list[ConnectionUsed]] = {}
    for row in books.facts.where(ConnectionUsed, year=year):
        rows.setdefault(identify([row.installation]), []).append(row)
    return rows


def users_of(books: Books, year: int, installation: str) -> list[ConnectionUsed]:
    return _uses(books, year).get(identify([installation]), [])


def connected_agents(books: Books, year: int) -> list[str]:
    return [row.agent for row in books.facts.where(ConnectionUsed, year=year)]


def _installations(books: Books, year: int) -> list[str]:
    return [rows[0].installation for rows in _uses(books, year).values()]


def _in_register(books: Books, use: ConnectionUsed) -> AssetRegistered | None:
    asset = asset_named(books, use.year, use.installation)
    return asset if asset and asset.substage == "CG" else None


def names_installations(books: Books, year: int) -> bool:
    return any(_in_register(books, use) for use in books.facts.where(ConnectionUsed, year=year))


def _serves(books: Books, asset: AssetRegistered, month: Month) -> bool:
    """A connection is billed by its plan until the asset-service table says something of it."""
    if not (rows := service_rows(books, asset)):
        return is_planned(asset, month)
    for row in [row for row in rows if row.month <= month][-1:]:
        books.cite(row)
    return is_in_service(books, asset, month)


def with_other_assets(books: Books, month: Month, asset: AssetRegistered) -> Decimal:
    value = total(earnings(books, month, asset))
    if asset.kind == "bay" and has_other_assets(books, month):
        value += foa(books, month) * total(standard_value(books, month.year, asset))
    return value


@figure(
    "INSTALLATION",
    "year",
    Keys("installation in the connections table", _installations, _installations),
    title="The annual value of a connection installation",
    formula="its rows' annual_value; else the asset's annual earnings, with FOA on a bay, for a whole year",
    article=_ARTICLE,
    regimes=OF_2007,
)
def installation_value(books: Books, year: int, name: str) -> Decimal:
    for row in users_of(books, year, name):
        if (value := books.cite(row).annual_value) is not None:
            return value
    asset = asset_named(books, year, name)
    if asset is None:
        books.lack(phrase("{asset} is not in the assets table for {year}.", asset=name, year=year))
    books.cite(asset)
    months = [month for month in months_of(year) if is_planned(asset, month)]
    months = months or [month for month in months_of(year) if _serves(books, asset, month)]
    return total(with_other_assets(books, month, asset) for month in months) / len(months) if months else ZERO


def _nominal_mw(books: Books, year: int, agent: str) -> Decimal:
    power = enrolment(books, year, agent).nominal_mw
    if power is None:
        books.lack(
            phrase("{agent} shares a connection, and has no nominal_mw in the generators table.", agent=agent)
        )
    return power


def _part(books: Books, use: ConnectionUsed) -> Decimal:
    users = users_of(books, use.year, use.installation)
    value = installation_value(books, use.year, users[0].installation)
    if len(users) == 1:
        return value
    powers = {row.agent: _nominal_mw(books, use.year, books.cite(row).agent) for row in users}
    return value * powers[use.agent] / total(powers.values())


@figure(
    "CONNECTION_USED",
    "year",
    by_agent("generator in the connections table", connected_agents),
    title="A generator's part of the installations that connect it",
    formula="Σ INSTALLATION · its nominal_mw / Σ nominal_mw of those who share it",
    article=_ARTICLE,
    regimes=OF_2007,
)
def connection_used(books: Books, year: int, agent: str) -> Decimal:
    return total(_part(books, use) for use in books.rows(ConnectionUsed, year=year, agent=agent))


def installations(books: Books, month: Month, agent: str) -> list[Installation]:
    found = []
    for use in books.facts.where(ConnectionUsed, year=month.year, agent=agent):
        asset = _in_register(books, use)
        state = (is_planned(asset, month), _serves(books, asset, month)) if asset else (True, True)
        found.append(Installation(use.installation, _part(books, use), *state))
    return found
