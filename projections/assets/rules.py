"""What the asset register refuses."""

from collections.abc import Iterator

from ledger.facts import AssetRegistered, AssetServiceChanged, ConnectionUsed, GeneratorEnrolled
from ledger.phrases import nearest, phrase
from ledger.values import LAST_YEAR
from projections.assets.connections import users_of
from projections.assets.register import asset_named, assets, has_register, service_rows
from projections.indexation.formulas import in_force, terms
from projections.kernel import Books
from projections.kernel.rules import Fault, not_negative, rate_faults, rule
from projections.transmission.rules import only_in
from projections.transmission.terms import OF_2007, OF_2015

MAX_LIFE = 1000
"""Long enough for land, whose annuity is then its interest alone."""


@rule(AssetRegistered)
def asset_is_valued(books: Books, row: AssetRegistered) -> Iterator[Fault]:
    yield from not_negative(row, "quantity", "vnr", "canon")
    yield from rate_faults("caoym_rate", row.caoym_rate)
    if not 1 <= row.life <= MAX_LIFE:
        yield Fault("life", phrase("expected from {least} to {most}", least=1, most=MAX_LIFE))
    if row.canon_until and row.canon is None:
        yield Fault("canon", phrase("is blank, though the row has a canon_until"))
    if row.canon == 0:
        message = phrase(
            "{asset} has a canon of zero, so it earns nothing; leave it blank if it is amortised",
            asset=row.asset,
        )
        yield Fault("canon", message, notice=True)


@rule(AssetRegistered)
def asset_is_placed(books: Books, row: AssetRegistered) -> Iterator[Fault]:
    if row.kind == "station-other" and row.substage:
        yield Fault("substage", phrase("expected a blank: a station's other assets are spread over the bays"))
    if row.kind != "station-other" and not row.substage:
        yield Fault("substage", phrase("is blank, and a value is required"))
    if row.substage == "L63":
        yield from only_in(OF_2015, books, row, "substage")


@rule(AssetRegistered)
def asset_is_planned(books: Books, row: AssetRegistered) -> Iterator[Fault]:
    if row.planned_from and row.planned_until and row.planned_until < row.planned_from:
        yield Fault("planned_until", phrase("expected {month} or later", month=row.planned_from))
    if row.planned_from and row.planned_from.year < row.year and not service_rows(books, row):
        message = phrase(
            "{asset} was planned for {month} and has no asset-service row, so it counts as not in service",
            asset=row.asset,
            month=row.planned_from,
        )
        yield Fault("planned_from", message, notice=True)


@rule(AssetRegistered, reads=("year", "formula"))
def formula_suits_the_asset(books: Books, row: AssetRegistered) -> Iterator[Fault]:
    if row.formula is None:
        return
    formulas, opened = in_force(books, row.year), books.facts.years.get(row.year)
    if row.formula not in formulas:
        message = phrase("not in the index-formulas table for {year}", year=row.year)
        yield Fault("formula", message, nearest(row.formula, formulas))
    elif (
        opened and opened.currency == "USD" and any(t.in_dollars for t in terms(books, formulas[row.formula]))
    ):
        message = phrase("follows the exchange rate, so it indexes pesos; {year} is in USD", year=row.year)
        yield Fault("formula", message)


def _nearest_asset(books: Books, year: int, name: str) -> str | None:
    return nearest(name, (asset.asset for asset in assets(books, year)))


@rule(AssetServiceChanged)
def service_is_of_an_asset(books: Books, row: AssetServiceChanged) -> Iterator[Fault]:
    year = row.month.year
    if not asset_named(books, LAST_YEAR, row.asset):
        yield Fault("asset", phrase("not in the assets table"), _nearest_asset(books, LAST_YEAR, row.asset))
    elif has_register(books, year) and not asset_named(books, year, row.asset):
        message = phrase(
            "{asset} is not in the assets table for {year}, so it earns nothing in that year",
            asset=row.asset,
            year=year,
        )
        yield Fault("month", message, notice=True)


@rule(ConnectionUsed)
def connection_is_of_a_generator(books: Books, row: ConnectionUsed) -> Iterator[Fault]:
    yield from only_in(OF_2007, books, row, "installation")
    generator = books.facts.get(GeneratorEnrolled, row.year, row.agent)
    if generator is None:
        yield Fault("agent", phrase("not in the generators table for {year}", year=row.year))
    elif not generator.nominal_mw and len(users_of(books, row.year, row.installation)) > 1:
        yield Fault("agent", phrase("shares a connection, so it needs a nominal_mw in the generators table"))


@rule(ConnectionUsed)
def connection_has_one_value(books: Books, row: ConnectionUsed) -> Iterator[Fault]:
    yield from not_negative(row, "annual_value")
    values = {use.annual_value for use in users_of(books, row.year, row.installation)} - {None}
    asset = asset_named(books, row.year, row.installation)
    if len(values) > 1:
        yield Fault(
            "annual_value", phrase("expected the whole installation's value, the same in all its rows")
        )
    elif not values and (asset is None or asset.substage != "CG"):
        message = phrase("expected an asset of substage CG, or else an annual_value")
        yield Fault(
            "installation", message, None if asset else _nearest_asset(books, row.year, row.installation)
        )
