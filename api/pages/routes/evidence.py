"""The state of verification. It takes no view, so it answers when the log is damaged too."""

from datetime import UTC, datetime, timedelta
from typing import Annotated, NamedTuple

from fastapi import Response

from api.pages.forms import Post, posted
from api.pages.gate import Reader, page_router
from api.pages.visit import Visit
from api.service.access import Permission
from ledger.audit.verification import Verification

router = page_router()

LONG_LOG_EVENTS = 20_000
"""A shorter log is replayed at every visit, since that takes about a second."""
KEPT_FOR = timedelta(minutes=15)


class _Run(NamedTuple):
    result: Verification
    at: datetime


@router.get("/verification")
def verification(visit: Reader) -> Response:
    last: _Run | None = getattr(visit.request.app.state, "verified", None)
    if last and not visit.links.as_of and _stands(last, visit.peaje.store.log.position()):
        return visit.page("verification", result=last.result, at=last.at)
    return _verified(visit)


@router.post("/verification")
def verify_now(post: Annotated[Post, posted(Permission.READ)]) -> Response:
    return _verified(post.visit, post.text("checkpoint"), post.text("key"))


def _stands(run: _Run, position: int) -> bool:
    return run.result.position == position >= LONG_LOG_EVENTS and datetime.now(UTC) - run.at < KEPT_FOR


def _verified(visit: Visit, checkpoint: str | None = None, key: str | None = None) -> Response:
    at, state = datetime.now(UTC), visit.request.app.state
    result = visit.peaje.evidence.verify(checkpoint, key, visit.links.as_of)
    if not result.ok:
        state.verified = None
    elif not (checkpoint or visit.links.as_of):
        state.verified = _Run(result, at)
    return visit.page("verification", result=result, at=at)
