"""The API's reference, drawn from its OpenAPI document. Like the document, it is open and in English."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fastapi import Response
from markupsafe import Markup

from api.pages.gate import Anyone, page_router
from api.service.access import Permission
from ledger.errors import PeajeError

router = page_router()


@router.get("/reference")
def reference(context: Anyone) -> Response:
    with suppress(PeajeError):
        context.who.require(Permission.STATEMENT)
    document = context.request.app.openapi()
    groups: dict[str, list[tuple[str, str, Any]]] = {}
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            groups.setdefault(operation.get("tags", ["server"])[0], []).append((method, path, operation))
    return context.page("reference", document=document, groups=groups, type_of=type_of)


def type_of(schema: Mapping[str, Any]) -> Markup:
    """In a few words, with a link to each schema that it names."""
    if name := schema.get("$ref", "").rpartition("/")[2]:
        return Markup('<a href="#schema-{0}">{0}</a>').format(name)
    if choices := schema.get("anyOf") or schema.get("oneOf"):
        return Markup(" | ").join(dict.fromkeys(map(type_of, choices)))
    if values := schema.get("enum") or ([schema["const"]] if "const" in schema else []):
        return Markup(" | ").join(map(json.dumps, values))
    if schema.get("type") == "array":
        return Markup("[{}]").format(type_of(schema.get("items", {})))
    return Markup(" ").join([schema.get("type", "any"), *filter(None, [schema.get("format")])])
