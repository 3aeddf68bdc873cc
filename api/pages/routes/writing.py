"""Voiding, approving, closing, carrying and changing a kept layout."""

from collections.abc import Mapping
from functools import partial
from typing import Annotated, Unpack

from fastapi import Response

from api.files.intake import Upload
from api.pages.context import PageContext
from api.pages.deciding import decide
from api.pages.forms import Post, Recording, posted
from api.pages.gate import Reader, page_router
from api.service.access import Permission
from api.service.layouts import layout_infos
from api.service.peaje import WriteOptions
from api.service.receipt import Receipt
from ledger.phrases import phrase

router = page_router()

Closing = Annotated[Post, posted(Permission.CLOSE)]


@router.get("/layouts")
def layouts(context: Reader) -> Response:
    return _layouts_page(context, {})


def _layouts_page(context: PageContext, form: Mapping[str, object]) -> Response:
    return context.page("layouts", kept=layout_infos(context.view.books.snapshot), form=form)


@router.post("/layouts")
def change_layout(post: Recording) -> Response:
    peaje, name, text = post.context.peaje, post.text("name") or "", post.text("layout") or ""
    if "withdraw" in post.form:
        heading, write = phrase("Withdraw the layout {name}", name=name), partial(peaje.withdraw_layout, name)
    else:
        heading = phrase("Replace the layout {name}", name=name)
        write = partial(peaje.keep_layout, name, Upload(name, text.encode(errors="replace")), amend=True)
    with post.context.field(f"layout of {name}"):
        return decide(post, heading, write, "/layouts", [("layout", text)])
    return _layouts_page(post.context, post.form)


@router.post("/void")
def void(post: Recording) -> Response:
    position = post.number("position")
    write = partial(post.context.peaje.void, position, restate="restate" in post.form)
    return decide(post, phrase("Void event {position}", position=position), write, f"/events/{position}")


@router.post("/close")
def close(post: Closing) -> Response:
    year = post.number("year")

    def write(**how: Unpack[WriteOptions]) -> Receipt:
        # Open errors are sealed only from a preview that showed them.
        is_unseen = not how.get("dry_run") and "errors_shown" not in post.form
        return post.context.peaje.close_year(year, strict=is_unseen, **how)

    heading = phrase("Close {year}, for good", year=year)
    return decide(post, heading, write, "/corrections", [("errors_shown", "1")])


@router.post("/carry")
def carry(post: Closing) -> Response:
    year, into = post.number("year"), post.number("into")
    heading = phrase("Carry the restatement of {year} into {into}", year=year, into=into)
    return decide(post, heading, partial(post.context.peaje.carry, year, into), "/corrections")


@router.post("/carry-uncollected")
def carry_uncollected(post: Closing) -> Response:
    year, into = post.number("year"), post.number("into")
    heading = phrase("Carry what {year} left uncollected into {into}", year=year, into=into)
    write = partial(
        post.context.peaje.carry, year, into, uncollected=True, gap_charges="gap_charges" in post.form
    )
    return decide(post, heading, write, "/corrections")


@router.post("/approve")
def approve(post: Closing) -> Response:
    year = post.number("year")
    write = partial(post.context.peaje.approve, year, post.text("from"))
    heading = phrase("Approve the charges of {year}", year=year)
    return decide(post, heading, write, "/corrections", then=f"/schedule?year={year}")
