"""The stations' other assets, spread over the bays of every substage."""

from decimal import Decimal
from functools import partial

from ledger.facts import AssetRegistered
from ledger.phrases import phrase
from ledger.values import Month
from projections.assets.register import assets, has_register, is_planned
from projections.assets.valuation import Earnings, earnings, standard_value, summed
from projections.kernel import RATIO, ZERO, Books, Reading, figure, step, total
from projections.transmission.terms import ALL, BY_SUBSTAGE, substages

PER_YEAR = "{currency}/year"
"""An annual amount that is in force in one month. Twelve of them do not add up to the year's."""

SPREADING = Reading(
    "other assets",
    "The stations' other assets are spread over the bays planned for the month, and keep their own split "
    "into annuity, costs and canon. So a late bay loses its own value, and not its share of them.",
)

annual_rate = partial(
    figure,
    period="month",
    unit=PER_YEAR,
    article="Decreto 228/007, Anexo I, §2.1",
    regimes=ALL,
    when=has_register,
)


def planned(books: Books, month: Month, kind: str) -> list[AssetRegistered]:
    return [asset for asset in assets(books, month.year) if asset.kind == kind and is_planned(asset, month)]


@step
def _other_assets(books: Books, month: Month) -> Earnings:
    return summed(earnings(books, month, asset) for asset in planned(books, month, "station-other"))


def _bays(books: Books, month: Month, substage: str) -> Earnings:
    bays = (bay for bay in planned(books, month, "bay") if bay.substage == substage)
    return summed(standard_value(books, month.year, bay) for bay in bays)


@annual_rate(
    "MOAE",
    title="The stations' other assets",
    formula="Σ ASSET_AVNR + ASSET_CAOYM, or ASSET_CANON, of the station-other assets planned for the month",
)
def moae(books: Books, month: Month) -> Decimal:
    return total(_other_assets(books, month))


@annual_rate(
    "BAYS",
    keys=BY_SUBSTAGE,
    title="The value of a substage's bays, Σ VU · n",
    formula="Σ ASSET_AVNR + ASSET_CAOYM of the bays planned for the month",
    listed=False,
)
def bays_value(books: Books, month: Month, substage: str) -> Decimal:
    return total(_bays(books, month, substage))


def _all_bays(books: Books, month: Month) -> Decimal:
    whole = total(bays_value(books, month, substage) for substage in substages(books, month))
    if not whole:
        books.lack(
            phrase(
                "{month} has stations' other assets and no bay to spread them over; the assets table takes "
                "the bays.",
                month=month,
            )
        )
    return whole


@annual_rate(
    "FOA",
    title="What the stations' other assets add to each bay",
    formula="MOAE / Σ BAYS",
    unit=RATIO,
    readings=[SPREADING],
)
def foa(books: Books, month: Month) -> Decimal:
    amount = moae(books, month)
    return amount / _all_bays(books, month) if amount else ZERO


def has_other_assets(books: Books, month: Month) -> bool:
    stated = books.is_stated(moae, month) or books.is_stated(foa, month)
    return stated or bool(planned(books, month, "station-other"))


def other_assets_of(books: Books, month: Month, substage: str) -> Earnings:
    """A substage's share of MOAE. A stated MOAE with no assets behind it is split as the bays are."""
    if not has_other_assets(books, month):
        return Earnings()
    amount = foa(books, month) * bays_value(books, month, substage)
    split = _other_assets(books, month)
    if not any(split):
        split = _bays(books, month, substage)
    return split.times(amount / total(split)) if amount else Earnings()


def share_of(books: Books, month: Month, asset: AssetRegistered, substage: str) -> Decimal:
    """How much of an asset belongs to a substage."""
    if asset.kind != "station-other":
        return Decimal(asset.substage == substage)
    books.rely_on(SPREADING)
    return bays_value(books, month, substage) / _all_bays(books, month)
