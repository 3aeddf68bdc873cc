"""One request for a page: who asks, in what language, and as of when."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import partial
from pathlib import Path

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse, StreamingResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from api.files.downloads import CSV, as_attachment, csv_chunks
from api.files.results import Row
from api.pages import charts
from api.pages.labels import CAPTIONS, CHOICES, said
from api.pages.links import Links
from api.pages.session import LANGUAGE, SESSION, form_key
from api.pages.words.language import LANGUAGES, chosen
from api.pages.words.vocabulary import LABELS, typed
from api.service.access import Permission, Principal
from api.service.moments import clock_warnings
from api.service.peaje import Peaje
from api.service.view import View
from ledger.values import plain
from projections.kernel import FIGURES

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals |= {
    "LANGUAGES": LANGUAGES,
    "CAPTIONS": CAPTIONS,
    "CHOICES": CHOICES,
    "charts": charts,
    "typed": typed,
    "decimal": Decimal,
    "plain": plain,
    "zip": zip,
}


class PageContext:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.peaje: Peaje = request.app.state.peaje
        given, root = request.query_params, request.scope.get("root_path", "")
        self.language = chosen(
            given.get("lang"), request.cookies.get(LANGUAGE), request.headers.get("accept-language")
        )
        self.links = Links(
            root=root,
            here=request.scope["path"].removeprefix(root),
            query=[pair for pair in given.multi_items() if pair[0] not in ("lang", "token", "recorded")],
            as_of=given.get("as_of", "").strip() or None,
        )
        self.admitted: Principal | None = None
        self._view: View | None = None
        self._warnings: dict[str, None] = {}

    @property
    def who(self) -> Principal:
        self.admitted = self.admitted or self.peaje.tokens.authenticate(self.request.cookies.get(SESSION, ""))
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

    def redirect(self, path: str, **parameters: object) -> RedirectResponse:
        return RedirectResponse(self.links.to(path, **parameters), 303)

    def csv(self, name: str, rows: Iterable[Row]) -> StreamingResponse:
        """A download, written for the Excel of the page's language."""
        chunks = csv_chunks(rows, spanish=self.language.code == "es")
        return StreamingResponse(chunks, 200, as_attachment(name), CSV)

    def page(self, template: str, status: int = 200, /, **values: object) -> HTMLResponse:
        language, view, who = self.language, self._view, self.admitted
        shared = {
            "_": language.fill,
            "say": partial(said, language),
            "title": lambda name: language.own(FIGURES[name].title),
            "label": lambda code: language.own(LABELS.get(code) or code),
            "may": lambda permission: who and who.may(Permission(permission)),
            "language": language,
            "links": self.links,
            "who": who,
            "csrf": form_key(self.request),
            "position": view.position if view else None,
            "opened": view.years if view else [],
            "clock_warnings": list(self._warnings),
            "year": None,
        }
        return HTMLResponse(_TEMPLATES.get_template(f"{template}.html").render(shared | values), status)
