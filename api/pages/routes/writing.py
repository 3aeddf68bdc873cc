"""Uploading, voiding, closing, carrying and changing a kept layout. Each is previewed, and then confirmed."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields
from functools import partial
from typing import Annotated, Unpack

from fastapi import Response
from pydantic import TypeAdapter, ValidationError

from api.files.intake import ReadOptions, Upload
from api.files.layout import Layout
from api.pages.context import PageContext
from api.pages.forms import Post, posted
from api.pages.gate import MAX_UPLOAD_MEGABYTES, Reader, allowed, page_router, unreadable
from api.pages.uploads import hidden_fields, layout_in, uploads_in
from api.service.access import Permission
from api.service.layouts import layout_infos, layout_text
from api.service.peaje import WriteOptions
from api.service.receipt import Receipt
from api.statuses import status_of
from ledger.errors import BadUsage, LedgerMoved, NotFound, OpenErrors, PeajeError, Refusal
from ledger.phrases import phrase

router = page_router()

_NOT_SENT_BACK = ("files", "held", "seen", "layout", "layout_file", "errors_shown")
_READ_OPTIONS = TypeAdapter(ReadOptions)
_READ_OPTIONS.rebuild(_types_namespace={"Layout": Layout})

Recording = Annotated[Post, posted(Permission.RECORD)]
Closing = Annotated[Post, posted(Permission.CLOSE)]


@router.get("/upload")
def upload_form(context: Annotated[PageContext, allowed(Permission.RECORD)]) -> Response:
    return _upload_page(context)


@router.post("/upload")
def upload(post: Recording) -> Response:
    uploads: list[Upload] = []
    layout = layout_in(post.form)
    # A browser cannot be given a file back, so the next page holds the layout's text.
    text = layout_text(layout.content) if isinstance(layout, Upload) else post.text("layout")
    try:
        uploads = uploads_in(post.form)
        write = partial(
            post.context.peaje.import_uploads,
            uploads,
            _read_options(post),
            layout=layout,
            keep_layout=post.text("keep_layout"),
            amend="amend" in post.form,
            void_missing="void_missing" in post.form,
            restate="restate" in post.form,
        )
        heading = phrase("Upload {files}", files=", ".join(each.name for each in uploads))
        return _decide(post, heading, write, "/upload", [("layout", text or ""), *hidden_fields(uploads)])
    except (BadUsage, NotFound, Refusal) as error:
        return _upload_page(post.context, error, {**post.form, "layout": text}, uploads)


@router.get("/layouts")
def layouts(context: Reader) -> Response:
    return context.page("layouts", kept=layout_infos(context.view.books.snapshot))


@router.post("/layouts")
def change_layout(post: Recording) -> Response:
    peaje, name, text = post.context.peaje, post.text("name") or "", post.text("layout") or ""
    if "withdraw" in post.form:
        heading, write = phrase("Withdraw the layout {name}", name=name), partial(peaje.withdraw_layout, name)
    else:
        heading = phrase("Replace the layout {name}", name=name)
        write = partial(peaje.keep_layout, name, Upload(name, text.encode(errors="replace")), amend=True)
    return _decide(post, heading, write, "/layouts", [("layout", text)])


@router.post("/void")
def void(post: Recording) -> Response:
    position = post.number("position")
    write = partial(post.context.peaje.void, position, restate="restate" in post.form)
    return _decide(post, phrase("Void event {position}", position=position), write, f"/events/{position}")


@router.post("/close")
def close(post: Closing) -> Response:
    year = post.number("year")

    def write(**how: Unpack[WriteOptions]) -> Receipt:
        # Open errors are sealed only from a preview that showed them.
        is_unseen = not how.get("dry_run") and "errors_shown" not in post.form
        return post.context.peaje.close_year(year, strict=is_unseen, **how)

    heading = phrase("Close {year}, for good", year=year)
    return _decide(post, heading, write, "/corrections", [("errors_shown", "1")])


@router.post("/carry")
def carry(post: Closing) -> Response:
    year, into = post.number("year"), post.number("into")
    heading = phrase("Carry the restatement of {year} into {into}", year=year, into=into)
    return _decide(post, heading, partial(post.context.peaje.carry, year, into), "/corrections")


@router.post("/carry-uncollected")
def carry_uncollected(post: Closing) -> Response:
    year, into = post.number("year"), post.number("into")
    heading = phrase("Carry what {year} left uncollected into {into}", year=year, into=into)
    write = partial(
        post.context.peaje.carry, year, into, uncollected=True, gap_charges="gap_charges" in post.form
    )
    return _decide(post, heading, write, "/corrections")


@router.post("/approve")
def approve(post: Closing) -> Response:
    year = post.number("year")
    write = partial(post.context.peaje.approve, year, post.text("from"))
    return _decide(post, phrase("Approve the charges of {year}", year=year), write, "/corrections")


def _decide(
    post: Post, heading: str, write: Callable[..., Receipt], back: str, held: Sequence[tuple[str, str]] = ()
) -> Response:
    """A confirmation is of what was seen: if the ledger has moved since, it is previewed again."""
    context, reason = post.context, post.text("reason")
    write = partial(write, actor=context.who.name, reason=reason)
    action, context.links.here, context.links.as_of = context.links.here, back, None
    if is_confirmed := "seen" in post.form:
        seen = post.number("seen")
        with suppress(LedgerMoved, OpenErrors):
            write(expected_position=seen)
            return context.redirect("/changes", since=seen, recorded=1)
    given = [(name, value) for name, value in post.form.items() if name not in _NOT_SENT_BACK]
    receipt = write(dry_run=True)
    return context.page(
        "preview",
        409 if is_confirmed else 200,
        heading=heading,
        receipt=receipt,
        overtaken=is_confirmed and post.number("seen") != receipt.position,
        action=action,
        fields=[*given, *held],
        reason=reason,
        position=receipt.position,
    )


def _read_options(post: Post) -> ReadOptions:
    given = {field.name: post.text(field.name) for field in fields(ReadOptions) if field.name != "layout"}
    try:
        return _READ_OPTIONS.validate_python(given)
    except ValidationError:
        raise unreadable() from None


def _upload_page(
    context: PageContext,
    error: PeajeError | None = None,
    form: Mapping[str, object] | None = None,
    uploads: Sequence[Upload] = (),
) -> Response:
    return context.page(
        "upload",
        status_of(error) if error else 200,
        error=error,
        form=form or {},
        kept=[each.name for each in context.peaje.layouts()],
        files=[each.name for each in uploads],
        held=hidden_fields(uploads),
        megabytes=MAX_UPLOAD_MEGABYTES,
    )
