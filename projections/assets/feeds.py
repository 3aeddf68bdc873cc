"""What the register supplies to the transmission method, besides its figures."""

from ledger.values import Month
from projections.assets.connections import installations, names_installations
from projections.assets.delays import name_assets_off_plan
from projections.assets.register import has_register
from projections.assets.remuneration import covers, departure, departures
from projections.kernel import Books
from projections.transmission import register as transmission
from projections.transmission.register import Items


def _departures(books: Books, month: Month, substage: str) -> list[Items]:
    return [Items(*departure(books, month, asset, substage)) for asset in departures(books, month, substage)]


SUPPLIES = (
    transmission.has_register.supplied_by(has_register),
    transmission.covers.supplied_by(covers),
    transmission.departures.supplied_by(_departures),
    transmission.name_assets_off_plan.supplied_by(name_assets_off_plan),
    transmission.names_installations.supplied_by(names_installations),
    transmission.installations.supplied_by(installations),
)
