"""What the register gives a substage in a month: as planned, and what real service changes."""

from decimal import Decimal

from ledger.facts import AssetRegistered
from ledger.phrases import phrase
from ledger.values import Month
from projections.assets.register import REAL_SERVICE, assets, is_planned, off_plan, service_rows
from projections.assets.stations import annual_rate, other_assets_of, share_of
from projections.assets.valuation import Earnings, earnings, summed
from projections.kernel import Books, step
from projections.transmission.terms import BY_SUBSTAGE


def covers(books: Books, year: int, substage: str) -> bool:
    return any(asset.substage == substage for asset in assets(books, year))


@step
def _planned(books: Books, month: Month, substage: str) -> Earnings:
    own = [
        earnings(books, month, asset)
        for asset in assets(books, month.year)
        if asset.substage == substage and is_planned(asset, month)
    ]
    return summed([*own, other_assets_of(books, month, substage)])


@annual_rate(
    "PLANNED_AVNR",
    keys=BY_SUBSTAGE,
    title="The annuity of the assets planned for the month, item a)",
    formula="Σ ASSET_AVNR of those already amortised, plus the annuity in FOA · BAYS",
    listed=False,
)
def planned_avnr(books: Books, month: Month, substage: str) -> Decimal:
    return _planned(books, month, substage).avnr


@annual_rate(
    "PLANNED_CAOYM",
    keys=BY_SUBSTAGE,
    title="The costs of the assets planned for the month, item b)",
    formula="Σ ASSET_CAOYM of those already amortised, plus the costs in FOA · BAYS",
    listed=False,
)
def planned_caoym(books: Books, month: Month, substage: str) -> Decimal:
    return _planned(books, month, substage).caoym


@annual_rate(
    "PLANNED_CANON",
    keys=BY_SUBSTAGE,
    title="The canon of the assets planned for the month, item c)",
    formula="Σ ASSET_CANON of those being amortised, plus the canon in FOA · BAYS",
    listed=False,
)
def planned_canon(books: Books, month: Month, substage: str) -> Decimal:
    return _planned(books, month, substage).canon


def planned_earnings(books: Books, month: Month, substage: str) -> Earnings:
    return Earnings(*(item(books, month, substage) for item in (planned_avnr, planned_caoym, planned_canon)))


def departures(books: Books, month: Month, substage: str) -> list[AssetRegistered]:
    """The assets off their plan that bear on a substage."""
    return [asset for asset in off_plan(books, month) if bears_on(books, month.year, asset, substage)]


def bears_on(books: Books, year: int, asset: AssetRegistered, substage: str) -> bool:
    if asset.substage:
        return asset.substage == substage
    return any(bay.kind == "bay" and bay.substage == substage for bay in assets(books, year))


def departure(books: Books, month: Month, asset: AssetRegistered, substage: str) -> Earnings:
    """What a substage loses, or gains, by one asset's being off its plan."""
    books.rely_on(REAL_SERVICE)
    for row in service_rows(books, asset):
        if row.month.year <= month.year:
            books.cite(row)
    if is_planned(asset, month):
        books.note(
            phrase("{asset} is planned for {month}, but not in service.", asset=asset.asset, month=month)
        )
        sign = -1
    else:
        books.note(
            phrase("{asset} is in service in {month}, but not planned.", asset=asset.asset, month=month)
        )
        sign = 1
    return earnings(books, month, asset).times(sign * share_of(books, month, asset, substage))
