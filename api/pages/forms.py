"""A posted form, read only once its sender and its origin are known to be allowed."""

from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager
from typing import Annotated, Any

from fastapi import Depends, Request
from starlette.datastructures import FormData
from starlette.exceptions import HTTPException

from api.files.reading.limits import MEGABYTE
from api.pages import session
from api.pages.context import PageContext
from api.pages.gate import MAX_UPLOAD_MEGABYTES, Anyone, allowed, unreadable
from api.pages.links import OWN_ADDRESS
from api.service.access import Permission
from ledger.errors import Forbidden
from ledger.immutable import immutable
from ledger.phrases import phrase

# A previewed file comes back in base64, which is a third longer.
_MAX_FORM_BYTES = MAX_UPLOAD_MEGABYTES * MEGABYTE * 3 // 2
_MAX_SIGN_IN_BYTES = 16 * 1024


@immutable(slots=False)
class Post:
    context: PageContext
    form: FormData

    def text(self, name: str) -> str | None:
        value = self.form.get(name)
        return (value.strip() or None) if isinstance(value, str) else None

    @property
    def then(self) -> str | None:
        """The page to go on to."""
        address = self.text("then")
        return address if address and OWN_ADDRESS.fullmatch(address) else None

    def number(self, name: str) -> int:
        text = self.text(name) or ""
        if not (text.isascii() and text.isdigit() and len(text) < 19):
            raise unreadable()
        return int(text)


def posted(permission: Permission) -> Any:
    async def read(context: Annotated[PageContext, allowed(permission)]) -> AsyncIterator[Post]:
        async with _form(context.request, _MAX_FORM_BYTES) as form:
            if not session.has_form_key(context.request, form.get("csrf")):
                raise _forged()
            yield Post(context, form)

    return Depends(read)


Recording = Annotated[Post, posted(Permission.RECORD)]


async def before_a_session(context: Anyone) -> AsyncIterator[Post]:
    async with _form(context.request, _MAX_SIGN_IN_BYTES) as form:
        yield Post(context, form)


def _form(request: Request, limit: int) -> AbstractAsyncContextManager[FormData]:
    if session.is_from_elsewhere(request):
        raise _forged()
    if int(request.headers.get("content-length", 0)) > limit:
        raise HTTPException(413)
    return request.form(max_part_size=limit)


def _forged() -> Forbidden:
    return Forbidden(phrase("This form did not come from one of your pages. Open the page again."))
