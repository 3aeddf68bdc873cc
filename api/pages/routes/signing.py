"""Signing in and out, and the files that the sign-in page needs."""

from pathlib import Path
from typing import Annotated, Literal

from fastapi import Depends, Response
from fastapi.responses import FileResponse, RedirectResponse

from api.pages import session
from api.pages.context import PageContext
from api.pages.forms import Post, before_a_session, posted
from api.pages.gate import Anyone, page_router, sign_in_page
from api.service.access import Permission
from ledger.errors import Unauthenticated

router = page_router()

_STATIC = Path(__file__).parent.parent / "static"


@router.get("/static/{name}")
def static(name: Literal["peaje.css", "forms.css", "icon.svg"]) -> Response:
    return FileResponse(_STATIC / name)


@router.get("/sign-in")
def follow_link(context: Anyone, token: str = "") -> Response:
    # Another site's link could otherwise put its own session in the reader's browser.
    if not token or session.is_from_elsewhere(context.request):
        return context.page("sign-in", refused=False)
    return _sign_in(context, token, None)


@router.post("/sign-in")
def paste_token(post: Annotated[Post, Depends(before_a_session)]) -> Response:
    return _sign_in(post.context, post.text("token") or "", post.then)


@router.post("/sign-out")
def sign_out(post: Annotated[Post, posted(Permission.STATEMENT)]) -> Response:
    response = post.context.redirect("/sign-in")
    session.set_cookie(post.context.request, response, session.SESSION, "", 0)
    return response


def _sign_in(context: PageContext, token: str, then: str | None) -> Response:
    try:
        context.tokens.authenticate(token)
    except Unauthenticated:
        return sign_in_page(context, refused=True)
    response = RedirectResponse(then, 303) if then else context.redirect("/")
    session.set_cookie(context.request, response, session.SESSION, token)
    return response
