"""Uploading files, and the questions that turn one in doubt into a table."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from fastapi import Response
from pydantic import TypeAdapter, ValidationError

from api.files.intake import ReadOptions, Upload
from api.files.layout import Layout, to_toml
from api.files.reading.tables.shapes import importable_shapes
from api.pages import fields
from api.pages.answers import layout_answered, question_form
from api.pages.context import PageContext
from api.pages.deciding import decide
from api.pages.forms import Post, Recording
from api.pages.gate import MAX_UPLOAD_MEGABYTES, Recorder, page_router, unreadable
from api.pages.uploads import hidden_fields, layout_in, uploads_in
from api.service.answered_files import first_rows, import_keeping_undated, undated
from api.service.layouts import layout_text, resolved
from api.service.peaje import Importing
from api.service.questions import Questionnaire, questionnaire
from api.service.receipt import Receipt
from api.statuses import status_of
from ledger.errors import BadUsage, Conflict, NotFound, PeajeError, Problem, Refusal
from ledger.phrases import phrase

router = page_router()

ROWS_SHOWN = 5

_READ_OPTIONS = TypeAdapter(ReadOptions)
_READ_OPTIONS.rebuild(_types_namespace={"Layout": Layout})


@router.get("/upload")
def upload_form(context: Recorder, then: str = "") -> Response:
    return _upload_page(context, form={"then": then})


@router.post("/upload")
def upload(post: Recording) -> Response:
    uploads: list[Upload] = []
    layout = None if "afresh" in post.form else layout_in(post.form)
    # A browser cannot be given a file back, so the next page holds the layout's text.
    text = layout_text(layout.content) if isinstance(layout, Upload) else layout and post.text("layout")
    try:
        uploads = uploads_in(post.form)
        if text and (table := post.text("answer-table")):
            layout = text = layout_answered(post, text, table)
        write = _importing(post, uploads, layout)
        if "refresh" in post.form:
            # Questions may have been left blank, so this leads to no preview. A refusal brings new ones.
            write(dry_run=True, reason=post.text("reason") or "-")
        if "edit" in post.form or "refresh" in post.form:
            asked = None if post.text("edit") == "options" else _questions(post, uploads, layout, ())
            return _upload_page(post.context, None, {**post.form, "layout": text}, uploads, asked)
        heading = phrase("Upload {files}", files=", ".join(each.name for each in uploads))
        held = [("layout", text or ""), *hidden_fields(uploads)]
        month, as_read = post.text("month"), _as_read(post, uploads, layout)
        return decide(post, heading, write, "/upload", held, month=month, as_read=as_read, editable=True)
    except (BadUsage, NotFound, Refusal) as error:
        form = {**post.form, "layout": text} | ({"keep_layout": ""} if "afresh" in post.form else {})
        is_in_doubt = isinstance(error, Refusal) and not isinstance(error, Conflict)
        asked = _questions(post, uploads, layout, error.problems) if uploads and is_in_doubt else None
        return _upload_page(post.context, error, form, uploads, asked)


def _importing(post: Post, uploads: Sequence[Upload], layout: Upload | str | None) -> Callable[..., Receipt]:
    peaje, options = post.context.peaje, _read_options(post)
    name = None if "afresh" in post.form else post.text("keep_layout")
    allowed: Importing = {
        "amend": "amend" in post.form,
        "void_missing": "void_missing" in post.form,
        "restate": "restate" in post.form,
    }
    if name and layout and "answering" in post.form:
        made = resolved(peaje.store.snapshot(), layout)
        if made != undated(made):
            return partial(import_keeping_undated, peaje, uploads, options, made, name, **allowed)
    return partial(peaje.import_uploads, uploads, options, layout=layout, keep_layout=name, **allowed)


def _as_read(post: Post, uploads: Sequence[Upload], layout: Upload | str | None) -> list[fields.Listing]:
    """For someone who has answered questions, and is about to confirm the answers."""
    if not layout or "answering" not in post.form or "seen" in post.form:
        return []
    peaje = post.context.peaje
    options = replace(_read_options(post), layout=resolved(peaje.store.snapshot(), layout))
    return fields.by_table(first_rows(peaje, uploads, options, ROWS_SHOWN))


def _questions(
    post: Post, uploads: Sequence[Upload], layout: Upload | str | None, problems: Sequence[Problem]
) -> Questionnaire | None:
    """Someone who has been answering stays with the questions, even when none is left."""
    peaje, is_answering = post.context.peaje, "answering" in post.form
    with suppress(BadUsage, NotFound, Refusal):
        options = replace(
            _read_options(post), layout=resolved(peaje.store.snapshot(), layout) if layout else None
        )
        return questionnaire(peaje, uploads, options, problems, always=is_answering)
    return None


def _read_options(post: Post) -> ReadOptions:
    given = {name: post.text(name) for name in ReadOptions.__dataclass_fields__ if name != "layout"}
    try:
        return _READ_OPTIONS.validate_python(given)
    except ValidationError:
        raise unreadable() from None


def _upload_page(
    context: PageContext,
    error: PeajeError | None = None,
    form: Mapping[str, object] | None = None,
    uploads: Sequence[Upload] = (),
    questions: Questionnaire | None = None,
) -> Response:
    kept = [each.name for each in context.peaje.layouts()]
    return context.page(
        "questions" if questions else "upload",
        status_of(error) if error else 200,
        error=error,
        form=form or {},
        kept=kept,
        files=[each.name for each in uploads],
        held=hidden_fields(uploads),
        megabytes=MAX_UPLOAD_MEGABYTES,
        questions=questions,
        asking=questions and question_form(questions, error.problems if error else ()),
        name=questions and (questions.kept or _new_name(questions.file, kept)),
        tables=fields.by_subject(importable_shapes(), context.language),
        to_toml=to_toml,
    )


def _new_name(file: str, kept: Sequence[str]) -> str:
    """For the layout of a file, and of next month's: `erp` for `erp-2025-03.csv`."""
    name = PurePosixPath(file).stem.replace("=", "").strip("0123456789-_. ")[:40] or "erp"
    taken = {each.casefold() for each in kept}
    names = (name if count == 1 else f"{name}-{count}" for count in range(1, len(kept) + 2))
    return next(each for each in names if each.casefold() not in taken)
