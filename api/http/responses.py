"""The service's results as responses, each with the position that it saw."""

import json
from collections.abc import Callable
from hashlib import sha256

from fastapi import Response

from api.files.results import to_json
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


def written(call: Call, key: str | None, request: Write, write: Callable[[], Receipt]) -> Response:
    """Make a write, or repeat its first answer. A dry run writes nothing, so its key is not kept."""
    if key is None or request.dry_run:
        receipt = write().in_terms(in_http)
        return seen_at(receipt.position, receipt)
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
