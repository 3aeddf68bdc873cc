"""The state of verification. It takes no view, so it answers when the log is damaged too."""

from datetime import UTC, datetime, timedelta
from typing import Annotated, NamedTuple

from fastapi import Response
from starlette.datastructures import FormData, UploadFile

from api.pages.context import PageContext
from api.pages.forms import Post, posted
from api.pages.gate import Reader, page_router, unreadable
from api.service.access import Permission
from api.service.dossier.verifying import verify_dossier
from ledger.audit.verification import Verification

router = page_router()

LONG_LOG_EVENTS = 20_000
"""A shorter log is replayed at every visit, since that takes about a second."""
KEPT_FOR = timedelta(minutes=15)


class _Run(NamedTuple):
    result: Verification
    at: datetime


@router.get("/verification")
def verification(context: Reader) -> Response:
    last: _Run | None = getattr(context.request.app.state, "verified", None)
    if last and not context.links.as_of and _stands(last, context.peaje.store.log.position()):
        return context.page("verification", result=last.result, at=last.at, form={})
    return _verified(context)


@router.post("/verification")
def verify_now(post: Annotated[Post, posted(Permission.READ)]) -> Response:
    with post.context.field("checkpoint"):
        return _verified(post.context, post.text("checkpoint"), post.text("key"))
    return _verified(post.context, form=post.form)


@router.post("/verification/dossier")
def verify_a_dossier(post: Annotated[Post, posted(Permission.READ)]) -> Response:
    if not isinstance(upload := post.form.get("dossier"), UploadFile):
        raise unreadable()
    post.context.links.here = "/verification"
    result = verify_dossier(upload.file, key=post.text("key"))
    return post.context.page("dossier-verification", result=result, name=upload.filename)


def _stands(run: _Run, position: int) -> bool:
    return run.result.position == position >= LONG_LOG_EVENTS and datetime.now(UTC) - run.at < KEPT_FOR


def _verified(
    context: PageContext, checkpoint: str | None = None, key: str | None = None, form: FormData | None = None
) -> Response:
    at, state = datetime.now(UTC), context.request.app.state
    result = context.peaje.evidence.verify(checkpoint, key, context.links.as_of)
    if not result.ok:
        state.verified = None
    elif not (checkpoint or context.links.as_of):
        state.verified = _Run(result, at)
    return context.page("verification", result=result, at=at, form=form or {})
