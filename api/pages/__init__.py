"""The web pages: drawn on the server, in Spanish and English, with no script."""

from fastapi import APIRouter, FastAPI, Request, Response
from starlette.exceptions import HTTPException

from api.pages import demo
from api.pages.gate import unknown_address
from api.pages.routes import (
    downloads,
    evidence,
    findings,
    inputs,
    log,
    reference,
    rows,
    signing,
    statements,
    tokens,
    trail,
    uploading,
    working,
    writing,
    years,
)
from api.service.peaje import Peaje

_OF_ANY_LEDGER = (
    *(signing, years, working, rows, findings, statements, trail, log),
    *(evidence, downloads, uploading, inputs, writing),
)
ROUTERS: list[APIRouter] = [each.router for each in (*_OF_ANY_LEDGER, tokens, reference)]


def install(app: FastAPI, peaje: Peaje) -> None:
    app.state.peaje = peaje
    for router in ROUTERS:
        app.include_router(router, include_in_schema=False)
    app.mount(demo.PATH, _demo_beside(peaje))


def _demo_beside(peaje: Peaje) -> FastAPI:
    """The same pages over the demo, for whoever may sign in to the ledger."""
    app = FastAPI(openapi_url=None)
    app.state.peaje, app.state.demo = peaje, demo.Demo()
    for each in _OF_ANY_LEDGER:
        app.include_router(each.router)

    @app.exception_handler(HTTPException)
    def unserved(request: Request, error: HTTPException) -> Response:
        return unknown_address(request, error.status_code)

    return app
