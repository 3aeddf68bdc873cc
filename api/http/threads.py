"""Keeps writes that are waiting for their turn from using up the threads that reads need."""

from anyio.to_thread import current_default_thread_limiter
from starlette.types import ASGIApp, Receive, Scope, Send


class ThreadForEachWrite:
    """All routes share forty threads. A write may wait ten minutes in one, so it brings one more."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] in ("GET", "HEAD"):
            await self._app(scope, receive, send)
            return
        threads = current_default_thread_limiter()
        threads.total_tokens += 1
        try:
            await self._app(scope, receive, send)
        finally:
            threads.total_tokens -= 1
