"""Routes whose answer as of a date says when a batch stamped out of order could affect it."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool

from api.http.guard import GuardedRoute, router_for
from api.service.access import Permission
from api.service.moments import clock_warnings

WARNING = "Peaje-Warning"
_MAX_WARNINGS = 10


class _DatedRoute(GuardedRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def warning(request: Request) -> Response:
            response, store = await handle(request), request.app.state.peaje.store
            found: list[str] = []
            for moment in filter(None, map(request.query_params.get, ("from", "as_of"))):
                found += await run_in_threadpool(clock_warnings, store, moment)
            for sentence in list(dict.fromkeys(found))[:_MAX_WARNINGS]:
                response.headers.append(WARNING, sentence.encode("unicode_escape").decode())
            return response

        return warning


def dated_router(permission: Permission, tag: str) -> APIRouter:
    router = router_for(permission, tag)
    router.route_class = type("Route", (_DatedRoute,), {"permission": permission})
    return router
