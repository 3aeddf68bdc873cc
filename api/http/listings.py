"""The current listing of each period, as JSON."""

from api.files.results import to_json
from api.service.peaje import Peaje
from ledger.values import Period
from projections.kernel import Books
from projections.kernel.listing import listing


class Listings:
    """It asks the database each time, so another server's write shows at once."""

    def __init__(self, peaje: Peaje) -> None:
        self._peaje = peaje

    def current(self, period: Period) -> tuple[int, bytes]:
        """The log's position, and the figures there."""
        view = self._peaje.view()
        return view.position, view.books.remembered(_as_json, period)


def _as_json(books: Books, period: Period) -> bytes:
    return to_json(listing(books, period))
