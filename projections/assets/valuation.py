"""What one asset is worth, and what it earns in a year."""

from collections.abc import Iterable
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from ledger.facts import AssetRegistered
from ledger.phrases import phrase
from ledger.values import Month
from projections.assets.register import BY_ASSET, asset_named
from projections.indexation.factors import index_factor, set_for
from projections.indexation.formulas import in_force
from projections.kernel import ZERO, Books, figure
from projections.kernel.annuity import frc
from projections.transmission.terms import ALL

_figure = partial(figure, period="year", keys=BY_ASSET, regimes=ALL)


class Earnings(NamedTuple):
    """Items a) to c) of Decreto 228/007, Anexo I, §2, as annual amounts."""

    avnr: Decimal = ZERO
    caoym: Decimal = ZERO
    canon: Decimal = ZERO

    def times(self, factor: Decimal | int) -> "Earnings":
        return Earnings(*(item * factor for item in self))


def summed(parts: Iterable[Earnings]) -> Earnings:
    return Earnings(*(sum(items, ZERO) for items in zip(*parts, strict=True)))


def _row(books: Books, year: int, name: str) -> AssetRegistered:
    asset = asset_named(books, year, name)
    if asset is None:
        books.lack(phrase("{asset} is not in the assets table for {year}.", asset=name, year=year))
    return books.cite(asset)


def _in_years_currency(books: Books, year: int, asset: AssetRegistered, amount: Decimal) -> Decimal:
    return set_for(books, year, amount, books.terms(asset.year).currency)


def _since_its_base(books: Books, year: int, asset: AssetRegistered, formula: str) -> Decimal:
    """A vnr is at the base prices of the formula as it stood in the year of its row."""
    then, now = (in_force(books, each).get(formula) for each in (asset.year, year))
    if then and now and then.base_period != now.base_period:
        books.lack(
            phrase(
                "{asset} is valued at the prices of {old}, and {name} now starts from {new}; the assets "
                "table takes a row for {year} at those prices.",
                asset=asset.asset,
                old=then.base_period,
                name=formula,
                new=now.base_period,
                year=now.year,
            )
        )
    return index_factor(books, year, formula)


@_figure(
    "ASSET_VNR",
    title="An asset's new replacement value",
    formula="quantity · vnr, times INDEX_FACTOR if its row names a formula",
    article="Decreto 228/007, Anexo I, §2.2",
)
def asset_vnr(books: Books, year: int, name: str) -> Decimal:
    asset = _row(books, year, name)
    factor = _since_its_base(books, year, asset, asset.formula) if asset.formula else 1
    return _in_years_currency(books, year, asset, asset.quantity * asset.vnr * factor)


@_figure(
    "ASSET_AVNR",
    title="An asset's annuity",
    formula="ASSET_VNR · i · (1 + i)^life / ((1 + i)^life − 1), at the rate of return i",
    article="Decreto 228/007, Anexo I, §2.4",
)
def asset_avnr(books: Books, year: int, name: str) -> Decimal:
    return asset_vnr(books, year, name) * frc(books.year(year).return_rate, _row(books, year, name).life)


@_figure(
    "ASSET_CAOYM",
    title="An asset's administration, operation and maintenance",
    formula="ASSET_VNR · caoym_rate",
    article="Decreto 228/007, Anexo I, §2.3",
)
def asset_caoym(books: Books, year: int, name: str) -> Decimal:
    return asset_vnr(books, year, name) * _row(books, year, name).caoym_rate


@_figure(
    "ASSET_CANON",
    title="An asset's annual canon, while it is amortised",
    formula="its row's canon, which is never indexed",
    article="Decreto 228/007, Anexo I, §2",
)
def asset_canon(books: Books, year: int, name: str) -> Decimal:
    asset = _row(books, year, name)
    if asset.canon is None or not is_amortising(asset, Month.of(year, 1)):
        books.lack(phrase("{asset} has no canon in {year}.", asset=name, year=year))
    return _in_years_currency(books, year, asset, asset.canon)


def is_amortising(asset: AssetRegistered, month: Month) -> bool:
    return asset.canon is not None and month <= (asset.canon_until or month)


def standard_value(books: Books, year: int, asset: AssetRegistered) -> Earnings:
    return Earnings(asset_avnr(books, year, asset.asset), asset_caoym(books, year, asset.asset))


def earnings(books: Books, month: Month, asset: AssetRegistered) -> Earnings:
    """What an asset earns at this month's rate: its canon while it is amortised, then its standard value."""
    if is_amortising(asset, month):
        return Earnings(canon=asset_canon(books, month.year, asset.asset))
    return standard_value(books, month.year, asset)
