"""What every page goes through: its role, its form's origin, its errors and its headers."""

import logging
from collections.abc import Callable, Coroutine
from contextlib import suppress
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute
from starlette.exceptions import HTTPException

from api.pages import session
from api.pages.visit import Visit
from api.service.access import Permission
from ledger import errors
from ledger.errors import BadUsage, PeajeError, Problem
from ledger.phrases import phrase
from ledger.values import FIRST_YEAR, LAST_YEAR

MAX_UPLOAD_MEGABYTES = 20
_A_YEAR = 365 * 24 * 3600

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_STATUSES = (
    (errors.Forbidden | errors.ReadOnly, 403),
    (errors.NotFound, 404),
    (errors.Conflict, 409),
    (errors.Refusal | errors.MissingInput, 422),
    (errors.Damaged, 500),
    (errors.StorageError, 503),
)
_STORAGE_FAULTS = {
    "read-only": phrase("The ledger is read-only."),
    "damaged": phrase("The stored log is damaged. The verification page says where."),
    "storage": phrase("The database failed. A batch is whole or absent; the server's log says more."),
}

logger = logging.getLogger("uvicorn.error")


def status_of(error: PeajeError) -> int:
    return next((status for kind, status in _STATUSES if isinstance(error, kind)), 400)


def unreadable() -> PeajeError:
    return BadUsage(phrase("The form could not be read."))


def too_large() -> PeajeError:
    message = phrase("A page takes files of up to {size} MB in all.", size=MAX_UPLOAD_MEGABYTES)
    return BadUsage(message, [Problem(phrase("For larger ones, use peaje import or the HTTP API."))])


class _PageRoute(APIRoute):
    """Errors become pages here, before the API's handlers can make JSON of them."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handler(request: Request) -> Response:
            visit = request.state.visit = Visit(request)
            try:
                response = await handle(request)
            except (PeajeError, RequestValidationError, HTTPException) as error:
                response = await run_in_threadpool(_error_page, visit, error)
            except Exception:
                logger.exception("A page failed.")
                response = _failure_page(visit, 500, phrase("The server failed; its log says why."))
            return _finished(visit, response)

        return handler


def unknown_address(request: Request, status: int) -> Response:
    """For an address that is no page, or only a form's target."""
    visit = Visit(request)
    with suppress(PeajeError):
        visit.who.require(Permission.STATEMENT)
    return _finished(visit, _failure_page(visit, status, phrase("There is no page at this address.")))


def _finished(visit: Visit, response: Response) -> Response:
    if "lang" in visit.request.query_params:
        session.set_cookie(visit.request, response, session.LANGUAGE, visit.language.code, _A_YEAR)
    response.headers.update(HEADERS)
    return response


def _failure_page(visit: Visit, status: int, message: str) -> Response:
    """It reads nothing of the ledger, which may be what failed, and its links lead back to the start."""
    fresh = Visit(visit.request)
    fresh.admitted, fresh.links.here, fresh.links.query = visit.admitted, "/", ()
    return fresh.page("error", status, error=PeajeError(message))


def _error_page(visit: Visit, error: PeajeError | RequestValidationError | HTTPException) -> Response:
    if visit.request.method != "GET":
        # The page's own links, such as the other language's, need an address that can be read.
        visit.links.here = "/"
    if isinstance(error, errors.Unauthenticated):
        return sign_in_page(visit, refused=session.SESSION in visit.request.cookies)
    if isinstance(error, HTTPException):
        shown = too_large() if error.status_code == 413 else unreadable()
        return visit.page("error", error.status_code, error=shown)
    if isinstance(error, RequestValidationError):
        faults = (Problem(phrase("not valid"), value=str(each["loc"][-1])) for each in error.errors())
        error = BadUsage(phrase("The address is not one that these pages make."), faults)
    if isinstance(error, errors.StorageError):
        # The message says where the ledger is, which is not for every reader to know.
        logger.warning("%s", error)
        return _failure_page(visit, status_of(error), _STORAGE_FAULTS[error.code])
    return visit.page("error", status_of(error), error=error)


def sign_in_page(visit: Visit, *, refused: bool) -> Response:
    response = visit.page("sign-in", 401, refused=refused)
    response.headers["WWW-Authenticate"] = "Bearer"
    return response


def page_router() -> APIRouter:
    return APIRouter(route_class=_PageRoute)


def _visit(request: Request) -> Visit:
    visit: Visit = request.state.visit
    return visit


Anyone = Annotated[Visit, Depends(_visit)]


def allowed(permission: Permission) -> Any:
    def check(visit: Anyone) -> Visit:
        visit.who.require(permission)
        return visit

    return Depends(check)


Reader = Annotated[Visit, allowed(Permission.READ)]
AskedYear = Annotated[int | None, Query(ge=FIRST_YEAR, le=LAST_YEAR)]
