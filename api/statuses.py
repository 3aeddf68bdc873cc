"""The HTTP status and title of each error's code, for the API and the pages."""

from ledger.errors import PeajeError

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


def status_of(error: PeajeError) -> int:
    return CODES[error.code][0]
