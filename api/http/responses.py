"""The service's results as responses, each with the position that it saw."""

import json
from collections.abc import Callable, Iterable
from hashlib import sha256
from typing import Any

from fastapi import Response
from fastapi.responses import StreamingResponse

from api.files.downloads import CSV, as_attachment, csv_chunks
from api.files.results import Row, to_json
from api.http.bodies import Write
from api.http.guard import Call
from api.service.access.answers import once
from api.service.receipt import Receipt
from ledger.options import in_http

POSITION = "Peaje-Position"
REPLAYED = "Idempotent-Replayed"


def json_at(position: int, content: bytes | str) -> Response:
    return Response(content, headers={POSITION: str(position)}, media_type="application/json")


def seen_at(position: int, result: object) -> Response:
    """The very JSON that the command line prints, which FastAPI would validate and serialise again."""
    return json_at(position, to_json(result))


def csv_at(position: int, name: str, rows: Iterable[Row], form: str) -> Response:
    headers = {POSITION: str(position), **as_attachment(name)}
    return StreamingResponse(csv_chunks(rows, spanish=form == "csv-es"), 200, headers, CSV)


def file_of(media_type: str) -> dict[int | str, dict[str, Any]]:
    """For the API's description of a route that answers with a file."""
    return {200: {"content": {media_type: {"schema": {"type": "string", "format": "binary"}}}}}


def written(call: Call, key: str | None, request: Write, write: Callable[[], Receipt]) -> Response:
    """Make a write, or repeat its first answer. A dry run writes nothing, so its key is not kept."""

    def answered() -> Response:
        receipt = write().in_terms(in_http)
        return seen_at(receipt.position, receipt)

    if request.dry_run:
        return answered()
    with call.peaje.store.database.writing():
        # The token may have been revoked while this write waited for its turn.
        call.authenticate()
        return answered() if key is None else _written_once(call, key, request, write)


def _written_once(call: Call, key: str, request: Write, write: Callable[[], Receipt]) -> Response:
    # The parsed request and not its bytes, since a retry may have other spacing or another boundary.
    fingerprint = sha256(f"{call.url.path}\n{request.model_dump_json()}".encode()).hexdigest()
    database = call.peaje.store.database
    answer = once(
        database, call.principal, key, fingerprint, lambda: to_json(write().in_terms(in_http)).decode()
    )
    response = json_at(json.loads(answer.text)["position"], answer.text)
    if answer.is_repeat:
        response.headers[REPLAYED] = "true"
    return response
