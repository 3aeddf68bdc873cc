"""Each asset's own part of CORRDD, so that a late line shows by name."""

from decimal import Decimal

from ledger.facts import AssetRegistered
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.assets.register import BY_ASSET, off_plan
from projections.assets.remuneration import bears_on, departure
from projections.kernel import Books, Keys, cents, figure, step, total
from projections.transmission.items import counted, has_performance, monthly
from projections.transmission.register import Items
from projections.transmission.terms import ALL, substages
from projections.transmission.time_factors import return_factor


@step
def months_off_plan(books: Books, year: int) -> dict[AssetRegistered, list[Month]]:
    """The reported months in which each asset is off its plan."""
    found: dict[AssetRegistered, list[Month]] = {}
    for month in months_of(year):
        for asset in off_plan(books, month) if has_performance(books, month) else ():
            found.setdefault(asset, []).append(month)
    return found


def _counted(books: Books, month: Month, asset: AssetRegistered, substage: str) -> Items:
    return counted(books, month, substage, Items(*departure(books, month, asset, substage)))


@step
def _at_year_end(books: Books, year: int, asset: AssetRegistered, substage: str) -> Decimal:
    return total(
        monthly(books, year, _counted(books, month, asset, substage)) * return_factor(books, month)
        for month in months_off_plan(books, year)[asset]
    )


def _off_plan(books: Books, year: int) -> list[str]:
    return [asset.asset for asset in months_off_plan(books, year)]


@figure(
    "CORRDD_ASSET",
    "year",
    Keys("asset off its plan in a reported month", _off_plan, BY_ASSET.valid),
    title="The part of CORRDD that is due to one asset's real service",
    formula="Σ ± the asset's monthly instalment · p1^(12−m), over the reported months off its plan",
    article="Decreto 228/007, Anexo I, §2",
    regimes=ALL,
)
def corrdd_asset(books: Books, year: int, name: str) -> Decimal:
    for month in months_of(year):
        if not has_performance(books, month):
            books.provisional("performance", month)
    return total(
        _at_year_end(books, year, asset, substage)
        for asset in months_off_plan(books, year)
        if asset.asset == name
        for substage in substages(books, year)
        if bears_on(books, year, asset, substage)
    )


def name_assets_off_plan(books: Books, year: int, substage: str) -> None:
    """Say, in the running explanation, how much of a substage's CORRDD each asset accounts for."""
    for asset, months in months_off_plan(books, year).items():
        if bears_on(books, year, asset, substage):
            amount = _at_year_end(books, year, asset, substage)
            books.note(
                phrase(
                    "{asset}, off its plan in {months}, accounts for {amount}.",
                    asset=asset.asset,
                    months=", ".join(months),
                    amount=cents(amount),
                )
            )
