"""What `check` says of the asset register."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from ledger.facts import AssetRegistered, RemunerationRecognised
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.assets.connections import (
    names_installations,
    users_of,
    with_other_assets,
)
from projections.assets.delays import corrdd_asset
from projections.assets.register import assets, is_planned, off_plan
from projections.assets.remuneration import covers, planned_earnings
from projections.assets.valuation import asset_vnr
from projections.kernel import ZERO, Books, Ref, cents, total
from projections.kernel.checks import Found, check
from projections.transmission.connection import connection
from projections.transmission.items import has_performance, monthly, replaces_register
from projections.transmission.register import Items
from projections.transmission.remuneration import rart
from projections.transmission.terms import OF_2007, substages


@check(
    "asset-off-plan",
    "An asset is still off its plan in the last month reported. At stake: its part of CORRDD.",
    kind="waiting",
)
def assets_off_plan(books: Books, year: int) -> Iterator[Found]:
    reported = [month for month in months_of(year) if has_performance(books, month)]
    for month in reported[-1:]:
        for asset in off_plan(books, month):
            name = asset.asset
            message = (
                phrase("{asset} is planned for {month}, but not in service.", asset=name, month=month)
                if is_planned(asset, month)
                else phrase("{asset} is in service in {month}, but not planned.", asset=name, month=month)
            )
            yield Found(message, books.optional(corrdd_asset, year, name), Ref(corrdd_asset, year, name))


def _above_the_register(books: Books, month: Month, substage: str) -> Decimal:
    row = books.facts.latest(RemunerationRecognised, month, first_year=month.year, substage=substage)
    if row is None or not replaces_register(row):
        return ZERO
    given, planned = Items(row.avnr, row.caoym, row.canon), Items(*planned_earnings(books, month, substage))
    return monthly(books, month.year, given) - monthly(books, month.year, planned)


@check(
    "row-differs-from-register",
    "A remuneration row replaces the register with other amounts. At stake: the gaps in its instalments.",
    kind="reading",
)
def rows_that_differ(books: Books, year: int) -> Iterator[Found]:
    for substage in (each for each in substages(books, year) if covers(books, year, each)):
        gaps = {
            month: gap
            for month in months_of(year)
            if (gap := books.attempt(partial(_above_the_register, books, month, substage))) and cents(gap)
        }
        if gaps:
            message = phrase(
                "The remuneration row of {substage} is not what the register gives in {months}. "
                "The row is used.",
                substage=substage,
                months=", ".join(gaps),
            )
            yield Found(message, total(map(abs, gaps.values())), Ref(rart, year, substage))


def planned_remuneration(books: Books, year: int, asset: AssetRegistered) -> Decimal:
    months = (month for month in months_of(year) if is_planned(asset, month))
    return total(with_other_assets(books, month, asset) for month in months) / 12


@check(
    "connection-unassigned",
    "An installation of CG is named for no generator, so nobody is charged for it.",
    kind="leak",
)
def connections_unassigned(books: Books, year: int) -> Iterator[Found]:
    # Generators that give only the value of their connections share all of RART[CG] by it.
    if books.regime(year) not in OF_2007 or (
        books.keys(connection, year) and not names_installations(books, year)
    ):
        return
    for asset in assets(books, year):
        if asset.substage == "CG" and not users_of(books, year, asset.asset):
            amount = books.attempt(partial(planned_remuneration, books, year, asset))
            if amount != 0:
                message = phrase(
                    "{asset} is named for no generator in the connections table, so nobody pays for it.",
                    asset=asset.asset,
                )
                yield Found(message, amount, Ref(asset_vnr, year, asset.asset))
