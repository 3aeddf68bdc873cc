"""Every write of the pages is previewed, and then confirmed."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from fastapi import Response

from api.pages.answers import COLUMN, FIXED
from api.pages.forms import Post
from api.service.receipt import Receipt
from ledger.errors import LedgerMoved, OpenErrors

_NOT_SENT_BACK = (
    "files",
    "held",
    "seen",
    "layout",
    "layout_file",
    "errors_shown",
    "edit",
    "afresh",
    "answer",
    "answer-table",
    "answer-year",
)


def decide(
    post: Post,
    heading: str,
    write: Callable[..., Receipt],
    back: str,
    held: Sequence[tuple[str, str]] = (),
    then: str | None = None,
    **shown: object,
) -> Response:
    """A confirmation is of what was seen: if the ledger has moved since, it is previewed again.

    It leads to the page that the form names, or to `then`, or to what changed. `shown` is for the preview.
    """
    context, reason = post.context, post.text("reason")
    write = partial(write, actor=context.who.name, reason=reason)
    action, context.links.here, context.links.as_of = context.links.here, back, None
    if is_confirmed := "seen" in post.form:
        seen = post.number("seen")
        with suppress(LedgerMoved, OpenErrors):
            write(expected_position=seen)
            if address := post.then or then:
                return context.redirect_to(address, recorded=seen)
            return context.redirect("/changes", since=seen, recorded=seen)
    given = [
        (name, value)
        for name, value in post.form.multi_items()
        if name not in _NOT_SENT_BACK and not name.startswith((FIXED, COLUMN))
    ]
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
        cancel=post.then or back,
        **shown,
    )
