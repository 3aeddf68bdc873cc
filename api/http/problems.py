"""Every error as an RFC 9457 problem with a stable code."""

import json
import logging
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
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
from ledger.errors import PeajeError, Problem, StorageError

MEDIA_TYPE = "application/problem+json"

CODES: dict[str, tuple[int, str]] = {
    "bad-usage": (400, "The request makes no sense"),
    "unauthenticated": (401, "A valid token is needed"),
    "forbidden": (403, "The token's role does not allow it"),
    "read-only": (403, "The ledger is read-only"),
    "not-found": (404, "There is no such thing"),
    "method-not-allowed": (405, "The path does not take this method"),
    "conflict": (409, "The ledger holds something else"),
    "closed-year": (409, "A closed year would change"),
    "too-large": (413, "The body is too large"),
    "invalid-request": (422, "A parameter or a field is not valid"),
    "refused": (422, "The input breaks a rule"),
    "missing-input": (422, "The figure lacks an input"),
    "key-reused": (422, "The idempotency key was used for another request"),
    "damaged": (500, "The stored log is damaged"),
    "internal": (500, "The server failed"),
    "storage": (503, "The database failed"),
}
_FIRST_CODES = {status: code for code, (status, _) in reversed(CODES.items())}

logger = logging.getLogger("uvicorn.error")


@dataclass(frozen=True, slots=True)
class ProblemDetails:
    """An error, as in RFC 9457. `code` is stable, and `problems` lists the rows or the fields at fault."""

    type: str
    title: str
    status: int
    detail: str
    code: str
    problems: tuple[Problem, ...]


def problem(
    code: str, detail: str, problems: Iterable[Problem] = (), headers: Mapping[str, str] | None = None
) -> Response:
    status, title = CODES[code]
    details = ProblemDetails(f"urn:peaje:problem:{code}", title, status, detail, code, tuple(problems))
    challenge = {"WWW-Authenticate": "Bearer"} if status == HTTPStatus.UNAUTHORIZED else {}
    # Escaped to ASCII, since an error may quote input that is not valid Unicode.
    return Response(json.dumps(asdict(details)), status, {**challenge, **(headers or {})}, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    @app.exception_handler(PeajeError)
    async def refused(_: Request, error: PeajeError) -> Response:
        if not isinstance(error, StorageError):
            return problem(error.code, error.message, error.problems)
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
