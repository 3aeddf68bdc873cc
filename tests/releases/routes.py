"""The HTTP routes, with their parameters and the JSON fields that they take and give."""

from api.http.description import document


def routes():
    """Fields go by their place in a body, since the name of a schema is not something that a client sends."""
    for path, operations in document()["paths"].items():
        for method, operation in operations.items():
            route = f"{method.upper()} {path}"
            yield route
            yield from (f"{route} as {role}" for role in operation.get("x-roles", ()))
            for each in operation.get("parameters", ()):
                yield f"{route} {each['in']} {each['name']}"
                if not each.get("required"):
                    yield f"{route} {each['in']} {each['name']} is optional"
            bodies = {
                "takes": operation.get("requestBody", {}),
                "gives": operation["responses"].get("200", {}),
            }
            for verb, body in bodies.items():
                for media, content in body.get("content", {}).items():
                    yield f"{route} {verb} {media}"
                    yield from (f"{route} {verb} {field}" for field in _fields(content.get("schema", {})))
    yield from (f"a problem has {field}" for field in _fields({"$ref": "ProblemDetails"}))


def _fields(schema, path="", within=()):
    if name := schema.get("$ref", "").rpartition("/")[2]:
        if name not in within:
            yield from _fields(document()["components"]["schemas"][name], path, (*within, name))
        return
    for name, field in schema.get("properties", {}).items():
        yield path + name
        yield from _fields(field, f"{path}{name}.", within)
    parts = [schema.get("items"), schema.get("additionalProperties")]
    for part in (*parts, *schema.get("anyOf", ()), *schema.get("oneOf", ()), *schema.get("allOf", ())):
        if isinstance(part, dict):
            yield from _fields(part, path, within)
