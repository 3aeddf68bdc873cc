"""Which assets a year has, and in which months each is planned and really in service."""

from collections.abc import Mapping

from ledger.facts import AssetRegistered, AssetServiceChanged
from ledger.facts.base import identify
from ledger.values import Month
from projections.kernel import Books, Keys, Reading, step

REAL_SERVICE = Reading(
    "real service",
    "An asset with a planned first month is not in service until the asset-service table says so, and no "
    "asset leaves service until it says so. Service counts in whole months.",
)


def has_register(books: Books, year: int) -> bool:
    return bool(_register(books, year))


@step
def _register(books: Books, year: int) -> Mapping[str, AssetRegistered]:
    """Each asset's latest row, by its name in whatever spelling."""
    return {identify([row.asset]): row for row in books.facts.where(AssetRegistered) if row.year <= year}


def assets(books: Books, year: int) -> list[AssetRegistered]:
    return list(_register(books, year).values())


def asset_named(books: Books, year: int, name: str) -> AssetRegistered | None:
    return _register(books, year).get(identify([name]))


def is_planned(asset: AssetRegistered, month: Month) -> bool:
    return (asset.planned_from or month) <= month <= (asset.planned_until or month)


@step
def _service(books: Books) -> Mapping[str, list[AssetServiceChanged]]:
    rows: dict[str, list[AssetServiceChanged]] = {}
    for row in books.facts.where(AssetServiceChanged):
        rows.setdefault(identify([row.asset]), []).append(row)
    return rows


def service_rows(books: Books, asset: AssetRegistered) -> list[AssetServiceChanged]:
    """An asset's real changes, earliest first."""
    return _service(books).get(identify([asset.asset]), [])


def is_in_service(books: Books, asset: AssetRegistered, month: Month) -> bool:
    changes = [row for row in service_rows(books, asset) if row.month <= month]
    return changes[-1].in_service if changes else asset.planned_from is None


@step
def off_plan(books: Books, month: Month) -> list[AssetRegistered]:
    """The assets that are in service though not planned, or the other way round."""
    return [
        asset
        for asset in assets(books, month.year)
        if is_planned(asset, month) != is_in_service(books, asset, month)
    ]


def _names(books: Books, year: int) -> list[str]:
    return [asset.asset for asset in assets(books, year)] if year in books.facts.years else []


BY_ASSET = Keys("asset in the assets table", _names, _names)
