"""The state of verification. It takes no view, so it answers when the log is damaged too."""

from typing import Annotated

from fastapi import Response

from api.pages.forms import Post, posted
from api.pages.gate import Reader, page_router
from api.service.access import Permission

router = page_router()


@router.get("/verification")
def verification(visit: Reader) -> Response:
    return visit.page("verification", result=visit.peaje.evidence.verify(as_of=visit.links.as_of))


@router.post("/verification")
def against_checkpoint(post: Annotated[Post, posted(Permission.READ)]) -> Response:
    visit = post.visit
    result = visit.peaje.evidence.verify(post.text("checkpoint"), post.text("key"), visit.links.as_of)
    return visit.page("verification", result=result)
