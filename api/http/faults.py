"""What is wrong with a request's parameters and fields, in the words and the shape of a file's problems."""

from collections.abc import Mapping
from typing import Any

from api.http.bodies import CarryRequest, EventsRequest, ImportRequest
from api.http.events import KINDS
from ledger.errors import Problem
from ledger.phrases import nearest

_FIELDS = [*EventsRequest.model_fields, *ImportRequest.model_fields, *CarryRequest.model_fields]
_WORDS = {
    "missing": "needed",
    "extra_forbidden": "not a field of this request",
    "model_attributes_type": "expected a JSON object with named fields",
    "union_tag_not_found": "needs the field type, such as TollInvoiced",
    "union_tag_invalid": "not a type of event; /openapi.json lists them",
}


def fault(error: Mapping[str, Any]) -> Problem:
    """A validation error, placed as a file's would be: an item of a list is a row, counted from 1."""
    place, *path = error["loc"]
    given, suggestion = error.get("input"), None
    if isinstance(given, bytes):
        return Problem("expected JSON, with the header Content-Type: application/json", place)
    if path[:1] == ["files"] and isinstance(given, str):
        return Problem("expected a file with a name, as in curl -F files=@a.csv", place, column="files")
    column = path[-1] if path and isinstance(path[-1], str) else None
    if error["type"] == "union_tag_invalid":
        column, given = "type", error["ctx"]["tag"]
        of_table = (name for name, kind in KINDS.items() if kind.table.name == given)
        suggestion = next(of_table, None) or nearest(given, KINDS)
    elif error["type"] == "extra_forbidden" and column:
        kind = KINDS.get(path[-2]) if path[:-1] else None
        suggestion = nearest(column, set(kind.table.columns if kind else _FIELDS) - {column})
    return Problem(
        _WORDS.get(error["type"]) or error["msg"].removeprefix("Value error, "),
        file=place,
        row=next((step + 1 for step in path if isinstance(step, int)), None),
        column=column,
        value=str(given)[:200] if isinstance(given, (str, int)) else None,
        suggestion=suggestion,
    )
