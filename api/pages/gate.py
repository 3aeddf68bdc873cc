"""What every page goes through: its role, its form's origin, its errors and its headers."""

import logging
from collections.abc import Callable, Coroutine
from contextlib import suppress
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse
from fastapi.routing import APIRoute
from starlette.exceptions import HTTPException

from api.pages import session
from api.pages.context import PageContext
from api.service.access import Permission
from api.statuses import status_of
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
_STORAGE_FAULTS = {
    "read-only": phrase("The ledger is read-only."),
    "damaged": phrase("The stored log is damaged. The verification page says where."),
    "storage": phrase("The database failed. A batch is whole or absent; the server's log says more."),
}

logger = logging.getLogger("uvicorn.error")


def unreadable() -> PeajeError:
    return BadUsage(phrase("The form could not be read."))


def too_large() -> PeajeError:
    message = phrase("A page takes files of up to {size} MB in all.", size=MAX_UPLOAD_MEGABYTES)
    return BadUsage(message, [Problem(phrase("Upload them a few at a time, or split the largest."))])


class _PageRoute(APIRoute):
    """Errors become pages here, before the API's handlers can make JSON of them."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def keeping_the_page(request: Request, context: PageContext) -> Response:
            """After a slip in As of, the page is drawn as of now, and says so. A file is refused."""
            try:
                return await handle(request)
            except (BadUsage, errors.NotFound):
                if request.method != "GET" or not await run_in_threadpool(_drops_as_of, context):
                    raise
                if isinstance(response := await handle(request), HTMLResponse):
                    return response
                raise

        async def handler(request: Request) -> Response:
            context = request.state.context = PageContext(request)
            try:
                response = await keeping_the_page(request, context)
            except (PeajeError, RequestValidationError, HTTPException) as error:
                response = await run_in_threadpool(_error_page, context, error)
            except Exception:
                logger.exception("A page failed.")
                response = _failure_page(context, 500, phrase("The server failed; its log says why."))
            return _finished(context, response)

        return handler


def _drops_as_of(context: PageContext) -> bool:
    if context.admitted:
        with context.field("as_of"):
            context.view_at(context.links.as_of)
    if is_a_slip := "as_of" in context.slips:
        context.links.as_of = None
        context.links.query = [pair for pair in context.links.query if pair[0] != "as_of"]
    return is_a_slip


def unknown_address(request: Request, status: int) -> Response:
    """For an address that is no page, or only a form's target."""
    context = PageContext(request)
    with suppress(PeajeError):
        context.who.require(Permission.STATEMENT)
    return _finished(context, _failure_page(context, status, phrase("There is no page at this address.")))


def _finished(context: PageContext, response: Response) -> Response:
    if "lang" in context.request.query_params:
        session.set_cookie(context.request, response, session.LANGUAGE, context.language.code, _A_YEAR)
    response.headers.update(HEADERS)
    return response


def _failure_page(context: PageContext, status: int, message: str) -> Response:
    """It reads nothing of the ledger, which may be what failed, and its links lead back to the start."""
    fresh = PageContext(context.request)
    fresh.admitted, fresh.links.here, fresh.links.query = context.admitted, "/", ()
    return fresh.page("error", status, error=PeajeError(message))


def _error_page(context: PageContext, error: PeajeError | RequestValidationError | HTTPException) -> Response:
    if context.request.method != "GET":
        # The page's own links, such as the other language's, need an address that can be read.
        context.links.here = "/"
    if isinstance(error, errors.Unauthenticated):
        return sign_in_page(context, refused=session.SESSION in context.request.cookies)
    if isinstance(error, HTTPException):
        shown = too_large() if error.status_code == 413 else unreadable()
        return context.page("error", error.status_code, error=shown)
    if isinstance(error, RequestValidationError):
        faults = (Problem(phrase("not valid"), value=str(each["loc"][-1])) for each in error.errors())
        error = BadUsage(phrase("The address is not one that these pages make."), faults)
    if isinstance(error, errors.StorageError):
        # The message says where the ledger is, which is not for every reader to know.
        logger.warning("%s", error)
        return _failure_page(context, status_of(error), _STORAGE_FAULTS[error.code])
    return context.page("error", status_of(error), error=error)


def sign_in_page(context: PageContext, *, refused: bool) -> Response:
    response = context.page("sign-in", 401, refused=refused)
    response.headers["WWW-Authenticate"] = "Bearer"
    return response


def page_router() -> APIRouter:
    return APIRouter(route_class=_PageRoute)


def _context(request: Request) -> PageContext:
    context: PageContext = request.state.context
    return context


Anyone = Annotated[PageContext, Depends(_context)]


def allowed(permission: Permission) -> Any:
    def check(context: Anyone) -> PageContext:
        context.who.require(permission)
        return context

    return Depends(check)


Reader = Annotated[PageContext, allowed(Permission.READ)]
Recorder = Annotated[PageContext, allowed(Permission.RECORD)]
AskedYear = Annotated[int | None, Query(ge=FIRST_YEAR, le=LAST_YEAR)]
