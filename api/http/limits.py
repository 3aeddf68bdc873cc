"""Refuses a request's body as soon as it is known to be too large."""

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.files.reading.limits import MAX_FILE_BYTES, MEGABYTE

MAX_UPLOAD_BYTES = MAX_FILE_BYTES
MAX_BODY_BYTES = 16 * MEGABYTE
"""For any body but an upload, since it is parsed whole in memory."""


class BodyLimit:
    """It raises where the body is read, so each part of the application words the refusal its own way."""

    def __init__(self, app: ASGIApp, max_upload_bytes: int) -> None:
        self._app = app
        self._max_upload_bytes = max_upload_bytes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await self._app(scope, self._limited(scope, receive) if scope["type"] == "http" else receive, send)

    def _limited(self, scope: Scope, receive: Receive) -> Receive:
        headers, received = Headers(scope=scope), 0
        is_upload = headers.get("content-type", "").lower().startswith("multipart/form-data")
        limit = self._max_upload_bytes if is_upload else min(self._max_upload_bytes, MAX_BODY_BYTES)

        def check(size: int) -> None:
            if size > limit:
                raise HTTPException(413, f"The request's body is larger than {limit:,} bytes.")

        async def limited() -> Message:
            nonlocal received
            check(int(headers.get("content-length", 0)))
            message = await receive()
            received += len(message.get("body", b""))
            check(received)
            return message

        return limited
