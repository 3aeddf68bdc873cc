"""Uploading, voiding, closing and carrying. Each is previewed, and then confirmed."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import partial
from typing import Annotated

from fastapi import Response
from pydantic import TypeAdapter, ValidationError

from api.files.intake import ReadOptions, Upload
from api.files.layout import Layout
from api.pages.forms import Post, posted
from api.pages.gate import MAX_UPLOAD_MEGABYTES, allowed, page_router, status_of, unreadable
from api.pages.held import hold, uploads_in
from api.pages.visit import Visit
from api.service.access import Permission
from api.service.receipt import Receipt
from ledger.errors import BadUsage, PeajeError, Refusal
from ledger.phrases import phrase

router = page_router()

_READ_OPTIONS = TypeAdapter(ReadOptions)
_READ_OPTIONS.rebuild(_types_namespace={"Layout": Layout})

Recording = Annotated[Post, posted(Permission.RECORD)]
Closing = Annotated[Post, posted(Permission.CLOSE)]


@router.get("/upload")
def upload_form(visit: Annotated[Visit, allowed(Permission.RECORD)]) -> Response:
    return _upload_page(visit)


@router.post("/upload")
def upload(post: Recording) -> Response:
    uploads: list[Upload] = []
    try:
        uploads = uploads_in(post.form)
        amend, restate = "amend" in post.form, "restate" in post.form
        write = partial(
            post.visit.peaje.import_uploads, uploads, _read_options(post), amend=amend, restate=restate
        )
        heading = phrase("Upload {files}", files=", ".join(each.name for each in uploads))
        return _decide(post, heading, write, "/upload", hold(uploads))
    except (BadUsage, Refusal) as error:
        return _upload_page(post.visit, error, post, uploads)


@router.post("/void")
def void(post: Recording) -> Response:
    position = post.number("position")
    write = partial(post.visit.peaje.void, position, restate="restate" in post.form)
    return _decide(post, phrase("Void event {position}", position=position), write, f"/events/{position}")


@router.post("/close")
def close(post: Closing) -> Response:
    year = post.number("year")
    write = partial(post.visit.peaje.close_year, year)
    return _decide(post, phrase("Close {year}, for good", year=year), write, "/corrections")


@router.post("/carry")
def carry(post: Closing) -> Response:
    year, into = post.number("year"), post.number("into")
    heading = phrase("Carry the restatement of {year} into {into}", year=year, into=into)
    return _decide(post, heading, partial(post.visit.peaje.carry, year, into), "/corrections")


def _decide(
    post: Post, heading: str, write: Callable[..., Receipt], back: str, held: Sequence[tuple[str, str]] = ()
) -> Response:
    """A confirmation is of what was seen: if the ledger has moved since, it is previewed again."""
    visit, reason = post.visit, post.text("reason")
    write = partial(write, actor=visit.who.name, reason=reason)
    action, visit.links.here, visit.links.as_of = visit.links.here, back, None
    if is_confirmed := "seen" in post.form:
        seen = post.number("seen")
        with visit.peaje.store.database.writing():
            if visit.view.position == seen:
                write()
                return visit.redirect("/changes", since=seen, recorded=1)
    given = [(name, value) for name, value in post.form.items() if name not in ("files", "held", "seen")]
    return visit.page(
        "preview",
        409 if is_confirmed else 200,
        heading=heading,
        receipt=write(dry_run=True),
        overtaken=is_confirmed,
        action=action,
        fields=[*given, *held],
        reason=reason,
    )


def _read_options(post: Post) -> ReadOptions:
    given = {field.name: post.text(field.name) for field in fields(ReadOptions) if field.name != "layout"}
    try:
        return _READ_OPTIONS.validate_python(given)
    except ValidationError:
        raise unreadable() from None


def _upload_page(
    visit: Visit, error: PeajeError | None = None, post: Post | None = None, uploads: Sequence[Upload] = ()
) -> Response:
    return visit.page(
        "upload",
        status_of(error) if error else 200,
        error=error,
        form=post.form if post else {},
        files=[each.name for each in uploads],
        held=hold(uploads),
        megabytes=MAX_UPLOAD_MEGABYTES,
    )
