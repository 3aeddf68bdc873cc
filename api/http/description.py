"""The OpenAPI document: FastAPI's, with what the guard and the error handlers add to every route."""

from functools import cache
from typing import Any

from fastapi.openapi.utils import get_openapi
from pydantic import TypeAdapter

from api.http.dated import WARNING
from api.http.problems import MEDIA_TYPE, ProblemDetails
from api.http.responses import POSITION, REPLAYED
from api.http.routes import ROUTERS
from api.statuses import CODES

SUMMARY = "The ledger of Uruguay's electricity transmission revenue. Money is always a string."
_SCHEMAS = "#/components/schemas/"
_BEARER = {"type": "http", "scheme": "bearer", "description": "A token from `peaje token create`."}
_HEADERS = {
    POSITION: {"description": "The log's position that this answer saw.", "schema": {"type": "integer"}},
    REPLAYED: {"description": "Present if this is an earlier answer again.", "schema": {"type": "boolean"}},
    WARNING: {
        "description": "With a date: a batch stamped out of order could affect this answer. It may repeat.",
        "schema": {"type": "string"},
    },
}
_WRITES_ONLY = {409, 413}


@cache
def document() -> dict[str, Any]:
    routes = [route for router in ROUTERS for route in router.routes]
    result = get_openapi(title="peaje", version="1", description=SUMMARY, routes=routes)
    components = result["components"]
    problem = TypeAdapter(ProblemDetails).json_schema(mode="serialization", ref_template=_SCHEMAS + "{model}")
    problem["properties"]["code"]["enum"] = list(CODES)
    components["schemas"] |= {**problem.pop("$defs"), "ProblemDetails": problem}
    del components["schemas"]["HTTPValidationError"], components["schemas"]["ValidationError"]
    _without_nulls(components["schemas"]["ImportRequest"])
    components["securitySchemes"] = {"token": _BEARER}
    for operations in result["paths"].values():
        for method, operation in operations.items():
            if "x-roles" in operation:
                _describe_guarded(operation, is_write=method != "get")
    return result


def _without_nulls(form: dict[str, Any]) -> None:
    """A form has no null. Offered one, a generated client sends the word `None` as the reason."""
    for field in form["properties"].values():
        if choices := field.pop("anyOf", None):
            # A field that may be a file or text is described as text.
            *_, kept = (choice for choice in choices if choice != {"type": "null"})
            field.update(kept)


def _describe_guarded(operation: dict[str, Any], *, is_write: bool) -> None:
    operation["security"] = [{"token": []}]
    is_read = any(parameter["name"] == "as_of" for parameter in operation.get("parameters", ()))
    if names := [POSITION, REPLAYED] if is_write else [POSITION, WARNING] if is_read else []:
        operation["responses"]["200"]["headers"] = {name: _HEADERS[name] for name in names}
    for status in sorted({status for status, _ in CODES.values()} - (set() if is_write else _WRITES_ONLY)):
        meanings = (f"`{code}`: {title}." for code, (at, title) in CODES.items() if at == status)
        operation["responses"][str(status)] = {
            "description": " ".join(meanings),
            "content": {MEDIA_TYPE: {"schema": {"$ref": f"{_SCHEMAS}ProblemDetails"}}},
        }
