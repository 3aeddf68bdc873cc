"""The one place that wires the web application."""

from fastapi import FastAPI

from api import pages
from api.http import description, problems
from api.http.current import CurrentAnswers
from api.http.limits import MAX_UPLOAD_BYTES, BodyLimit
from api.http.routes import ROUTERS
from api.http.threads import ThreadForEachWrite
from api.service.peaje import Peaje


def create_app(peaje: Peaje, *, max_upload_bytes: int = MAX_UPLOAD_BYTES) -> FastAPI:
    """The API and the pages over an open ledger, which the caller closes."""
    # FastAPI's own documentation pages load their scripts from other sites, so the pages draw a reference.
    app = FastAPI(docs_url=None, redoc_url=None)
    app.state.peaje, app.state.current = peaje, CurrentAnswers(peaje)
    app.add_middleware(BodyLimit, max_upload_bytes=max_upload_bytes)
    app.add_middleware(ThreadForEachWrite)
    problems.install(app)
    for router in ROUTERS:
        app.include_router(router)
    app.openapi = description.document  # type: ignore[method-assign]
    pages.install(app, peaje)
    return app
