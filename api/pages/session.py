"""A session is the token in a cookie, so no server remembers it and revoking the token ends it."""

import hmac

from fastapi import Request, Response

SESSION = "peaje_session"
LANGUAGE = "peaje_language"


def set_cookie(
    request: Request, response: Response, name: str, value: str, seconds: int | None = None
) -> None:
    """With no `seconds`, it lasts until the browser closes."""
    is_secure = request.url.scheme == "https" or request.headers.get("x-forwarded-proto") == "https"
    response.set_cookie(name, value, seconds, secure=is_secure, httponly=True, samesite="lax")


def form_key(request: Request) -> str:
    """What a session's forms carry. Only the holder of the token can work it out."""
    return hmac.new(request.cookies.get(SESSION, "").encode(), b"peaje form", "sha256").hexdigest()


def is_from_elsewhere(request: Request) -> bool:
    """Whether the browser says that another origin caused this request, even another port of this host."""
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("origin")
    return origin is not None and origin.partition("://")[2] != request.headers.get("host")


def has_form_key(request: Request, given: object) -> bool:
    return hmac.compare_digest(str(given).encode(errors="replace"), form_key(request).encode())
