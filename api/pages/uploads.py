"""Previewed files wait in the page itself, so any worker can take the confirmation."""

from base64 import b64decode, b64encode
from collections.abc import Sequence

from starlette.datastructures import FormData, UploadFile

from api.files.intake import Upload
from api.files.reading.limits import MEGABYTE
from api.pages.gate import MAX_UPLOAD_MEGABYTES, too_large, unreadable
from ledger.errors import BadUsage
from ledger.phrases import phrase

_FIELD = "held"


def uploads_in(form: FormData) -> list[Upload]:
    """The files just chosen or, with none, those that the page held."""
    files = [each for each in form.getlist("files") if isinstance(each, UploadFile)]
    uploads = [Upload(each.filename, each.file.read()) for each in files if each.filename]
    uploads = uploads or [_decoded(str(text)) for text in form.getlist(_FIELD)]
    if not uploads:
        raise BadUsage(phrase("Choose at least one file."))
    if sum(len(each.content) for each in uploads) > MAX_UPLOAD_MEGABYTES * MEGABYTE:
        raise too_large()
    return uploads


def layout_in(form: FormData) -> Upload | str | None:
    """The layout's file, or else its text, or else the name of a kept one."""
    file = form.get("layout_file")
    if isinstance(file, UploadFile) and file.filename:
        return Upload(file.filename, file.file.read())
    given = (form.get(name) for name in ("layout", "layout_name"))
    return next((text for text in given if isinstance(text, str) and text.strip()), None)


def hidden_fields(uploads: Sequence[Upload]) -> list[tuple[str, str]]:
    return [
        (_FIELD, b".".join(map(b64encode, (each.name.encode(errors="replace"), each.content))).decode())
        for each in uploads
    ]


def _decoded(text: str) -> Upload:
    try:
        name, content = (b64decode(part, validate=True) for part in text.split("."))
        return Upload(name.decode(), content)
    except ValueError:
        raise unreadable() from None
