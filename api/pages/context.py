"""One request for a page: who asks, in what language, and as of when."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from urllib.parse import urlencode

from fastapi import Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse, StreamingResponse

from api.files.downloads import CSV, as_attachment, csv_chunks
from api.files.results import Row
from api.language.browsers import chosen
from api.pages import tables
from api.pages.demo import PATH, Demo
from api.pages.drawing import TEMPLATES, words
from api.pages.links import Links
from api.pages.session import LANGUAGE, SESSION, form_key
from api.service.access import Permission, Principal
from api.service.moments import clock_warnings
from api.service.peaje import Peaje
from api.service.view import View
from api.statuses import status_of
from ledger.batches import Batch
from ledger.errors import BadUsage, NotFound, Problem, Refusal
from ledger.phrases import phrase

BATCHES_OFFERED = 50
_FOR_ONE_REQUEST = ("lang", "token", "recorded", "csv")


class PageContext:
    def __init__(self, request: Request) -> None:
        self.request = request
        self._ledger: Peaje = request.app.state.peaje
        self._demo: Demo | None = getattr(request.app.state, "demo", None)
        self.tokens = self._ledger.tokens
        given, root = request.query_params, request.scope.get("root_path", "")
        self.language = chosen(
            given.get("lang"), request.cookies.get(LANGUAGE), request.headers.get("accept-language")
        )
        self.links = Links(
            root=root,
            here=request.scope["path"].removeprefix(root),
            query=[pair for pair in given.multi_items() if pair[0] not in _FOR_ONE_REQUEST],
            as_of=given.get("as_of", "").strip() or None,
        )
        self.admitted: Principal | None = None
        self.slips: dict[str, list[Problem]] = {}
        """By a field's name, what is wrong with what was typed in it."""
        self._status = 200
        self._view: View | None = None
        self._warnings: dict[str, None] = {}

    @property
    def peaje(self) -> Peaje:
        return self._demo.peaje if self._demo else self._ledger

    @property
    def who(self) -> Principal:
        self.admitted = self.admitted or self.tokens.authenticate(self.request.cookies.get(SESSION, ""))
        return self.admitted

    @property
    def view(self) -> View:
        """Taken once, so that a page is of one position, and only if asked for: it may be damaged."""
        self._view = self._view or self.view_at(self.links.as_of)
        return self._view

    def view_at(self, as_of: str | int | None) -> View:
        """The page will say if a batch stamped out of order could affect this view."""
        view = self.peaje.view(as_of)
        self._warnings |= dict.fromkeys(clock_warnings(self.peaje.store, as_of))
        return view

    def year(self, asked: int | None, others: Sequence[int] = ()) -> int | None:
        """By default the last opened year or, with none, the last of the `others`."""
        return asked or max(self.view.years or others, default=None)

    @contextmanager
    def field(self, name: str) -> Iterator[None]:
        """A refusal within is a slip in this field: the route goes on, and the page says it there."""
        try:
            yield
        except (BadUsage, NotFound, Refusal) as error:
            self.slips.setdefault(name, []).extend([Problem(error.message), *error.problems])
            self._status = status_of(error)

    def redirect(self, path: str, **parameters: object) -> RedirectResponse:
        return RedirectResponse(self.links.to(path, **parameters), 303)

    def redirect_to(self, address: str, **parameters: object) -> RedirectResponse:
        """To an address of these pages that is already quoted, and may have parameters."""
        joined = f"{address}{'&' if '?' in address else '?'}{urlencode(parameters)}"
        return RedirectResponse(self.links.root + joined, 303)

    def csv(self, name: str, rows: Iterable[Row]) -> StreamingResponse:
        """A download, written for the Excel of the page's language."""
        chunks = csv_chunks(rows, spanish=self.language.code == "es")
        return StreamingResponse(chunks, 200, as_attachment(name), CSV)

    def page(self, template: str, status: int = 200, /, **values: object) -> Response:
        """The page or, if the address asks for one of its tables, that table as a file."""
        page = TEMPLATES.get_template(f"{template}.html").render(self._shared() | values)
        status = self._status if status == 200 else status
        if self.request.method != "GET" or status != 200:
            return HTMLResponse(page, status)
        if (number := self.request.query_params.get("csv")) is None:
            return HTMLResponse(tables.with_controls(page, self.links, self.language))
        if (table := tables.table_at(page, number, self.language)) is None:
            raise NotFound(phrase("There is no such table."))
        return self.csv(f"{tables.title_of(page)} ({number}).csv", table.as_rows())

    def _shared(self) -> dict[str, object]:
        view, who, recorded = self._view, self.admitted, self.request.query_params.get("recorded", "")
        return words(self.language) | {
            "may": lambda permission: who and who.may(Permission(permission)),
            "writes": who and who.may(Permission.RECORD) and not self.links.as_of,
            "links": self.links,
            "who": who,
            "csrf": form_key(self.request),
            "slips": self.slips,
            "as_of_typed": self.request.query_params.get("as_of", "") if "as_of" in self.slips else None,
            "position": view.position if view else None,
            "opened": view.years if view else [],
            "batches": self._batches(),
            "clock_warnings": list(self._warnings),
            "recorded_since": int(recorded) if recorded.isdecimal() and len(recorded) < 19 else None,
            "is_demo": self._demo is not None,
            "ledger_root": self.links.root.removesuffix(PATH) if self._demo else self.links.root,
            "year": None,
        }

    def _batches(self) -> Sequence[Batch]:
        """The latest, newest first. Their reasons may name any agent, so they are not for one to see."""
        if not (self._view and self.admitted and self.admitted.may(Permission.READ)):
            return ()
        snapshot = self.peaje.store.snapshot() if self.links.as_of else self._view.books.snapshot
        return snapshot.batches[-BATCHES_OFFERED:][::-1]
