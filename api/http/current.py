"""The answers that clients ask for again and again, kept as JSON."""

from functools import lru_cache

from api.files.results import to_json
from api.service.peaje import Peaje
from api.service.view import View
from ledger.values import Period
from projections.kernel import Books
from projections.kernel.listing import listing


class CurrentAnswers:
    """Each comes with the log's position. That is read each time, so any server's write shows at once."""

    def __init__(self, peaje: Peaje) -> None:
        self._peaje = peaje
        self._status = lru_cache(maxsize=1)(_status)

    def figures(self, period: Period) -> tuple[int, bytes]:
        view = self._peaje.view()
        return view.position, view.books.remembered(_figures, period)

    def status(self) -> tuple[int, bytes]:
        view = self._peaje.view()
        return view.position, self._status(view)


def _status(view: View) -> bytes:
    return to_json(view.status())


def _figures(books: Books, period: Period) -> bytes:
    return to_json(listing(books, period))
