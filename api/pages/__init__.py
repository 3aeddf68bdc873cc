"""The web pages: drawn on the server, in Spanish and English, with no script."""

from fastapi import APIRouter, FastAPI

from api.pages.routes import downloads, evidence, findings, signing, trail, writing, years
from api.service.peaje import Peaje


def install(app: FastAPI, peaje: Peaje) -> None:
    app.state.peaje = peaje
    for router in ROUTERS:
        app.include_router(router, include_in_schema=False)


ROUTERS: list[APIRouter] = [
    each.router for each in (signing, years, findings, trail, evidence, downloads, writing)
]
