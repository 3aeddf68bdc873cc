"""Every error as an RFC 9457 problem with a stable code."""

import json
import logging
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from http import HTTPMethod, HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.routing import Match

from api.files.reading.limits import MAX_PROBLEMS
from api.http.faults import fault
from api.http.guard import PREFIX
from api.pages.gate import unknown_address
from api.statuses import CODES
from ledger import errors
from ledger.errors import PeajeError, StorageError
from ledger.immutable import immutable
from ledger.options import in_http, reworded

MEDIA_TYPE = "application/problem+json"

_FIRST_CODES = {status: code for code, (status, _) in reversed(CODES.items())}

logger = logging.getLogger("uvicorn.error")


@immutable
class Problem:
    """One thing wrong, and where it is."""

    message: str
    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    value: str | None = None
    suggestion: str | None = None


@immutable
class ProblemDetails:
    """An error, as in RFC 9457. `code` is stable, and `problems` lists the rows or the fields at fault."""

    type: str
    title: str
    status: int
    detail: str
    code: str
    problems: tuple[Problem, ...]
    layouts: tuple[str, ...] = ()
    """Layouts to start from, as TOML, where one would settle the problems."""


def problem(
    code: str,
    detail: str,
    problems: Iterable[errors.Problem] = (),
    headers: Mapping[str, str] | None = None,
    layouts: tuple[str, ...] = (),
) -> Response:
    status, title = CODES[code]
    items = tuple(
        Problem(reworded(at.message, in_http), at.file, at.sheet, at.row, at.column, at.value, at.suggestion)
        for at in problems
    )
    details = ProblemDetails(
        f"urn:peaje:problem:{code}", title, status, reworded(detail, in_http), code, items, layouts
    )
    body = {name: value for name, value in asdict(details).items() if name != "layouts" or value}
    challenge = {"WWW-Authenticate": "Bearer"} if status == HTTPStatus.UNAUTHORIZED else {}
    # Escaped to ASCII, since an error may quote input that is not valid Unicode.
    return Response(json.dumps(body), status, {**challenge, **(headers or {})}, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    @app.exception_handler(PeajeError)
    async def refused(_: Request, error: PeajeError) -> Response:
        if not isinstance(error, StorageError):
            return problem(error.code, error.message, error.problems, layouts=error.layouts)
        # The message says where the ledger is, which is not for every caller to know.
        logger.warning("%s", error)
        return problem(error.code, f"{CODES[error.code][1]}. The server's log says more.")

    @app.exception_handler(RequestValidationError)
    async def invalid(_: Request, error: RequestValidationError) -> Response:
        found = [fault(each) for each in error.errors()[:MAX_PROBLEMS]]
        return problem("invalid-request", f"The request was not read. Problems: {len(found)}.", found)

    @app.exception_handler(HTTPException)
    async def unserved(request: Request, error: HTTPException) -> Response:
        headers = dict(error.headers or {})
        if "Allow" in headers:
            headers["Allow"] = ", ".join(_methods(request))
        if _is_for_a_page(request):
            page = await run_in_threadpool(unknown_address, request, error.status_code)
            page.headers.update(headers)
            return page
        code = _FIRST_CODES.get(error.status_code, "bad-usage")
        detail = "There is no such path; /openapi.json lists them." if code == "not-found" else error.detail
        return problem(code, detail, headers=headers)

    @app.exception_handler(Exception)
    async def failed(_: Request, error: Exception) -> Response:
        return problem("internal", "The server failed; its log says why.")


def _is_for_a_page(request: Request) -> bool:
    path = request.scope["path"].removeprefix(request.scope.get("root_path", ""))
    return "text/html" in request.headers.get("accept", "") and not path.startswith(f"{PREFIX}/")


def _methods(request: Request) -> Iterator[str]:
    """The router names only the methods of the first route with this path."""
    for method in HTTPMethod:
        scope = {**request.scope, "method": method.value}
        if any(route.matches(scope)[0] is Match.FULL for route in request.app.routes):
            yield method
