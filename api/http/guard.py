"""What every route under /v1 does before it reads a body: it checks the token, its role and the query."""

import json
from collections import Counter
from collections.abc import Callable, Coroutine
from typing import Any, ClassVar, NoReturn, get_origin

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.params import Form
from fastapi.routing import APIRoute
from starlette.exceptions import HTTPException

from api.service.access import Permission, Principal
from api.service.access.roles import PERMISSIONS
from api.service.access.tokens import GRANTABLE
from api.service.peaje import Peaje
from ledger.errors import BadUsage, Problem
from ledger.phrases import nearest, phrase

PREFIX = "/v1"


class Call(Request):
    """A request that has passed the guard."""

    principal: Principal

    @property
    def peaje(self) -> Peaje:
        peaje: Peaje = self.app.state.peaje
        return peaje

    def authenticate(self) -> Principal:
        scheme, _, secret = self.headers.get("authorization", "").partition(" ")
        return self.peaje.tokens.authenticate(secret.strip() if scheme.lower() == "bearer" else "")

    async def json(self) -> Any:
        """A number with a fraction stays the text that was sent, so that it never passes through a float."""
        try:
            return json.loads(
                await self.body(), parse_float=str, parse_constant=_not_json, object_pairs_hook=_unique
            )
        except (ValueError, RecursionError) as error:
            raise HTTPException(400, f"The body is not valid JSON: {error}.") from None


def _not_json(constant: str) -> NoReturn:
    raise ValueError(f"{constant} is not a number")


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(members := dict(pairs)) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise ValueError(f"{name[:80]!r} is twice in one object")
    return members


class GuardedRoute(APIRoute):
    """A dependency would not do: FastAPI reads the whole body before it runs one."""

    permission: ClassVar[Permission]

    def __init__(self, *args: Any, **settings: Any) -> None:
        roles = [role.value for role in GRANTABLE if self.permission in PERMISSIONS[role]]
        settings["openapi_extra"] = {"x-roles": roles}
        super().__init__(*args, **settings)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()
        repeatable = {
            field.alias: get_origin(field.field_info.annotation) is list
            for field in self.dependant.query_params
        }

        async def guarded(request: Request) -> Response:
            call = Call(request.scope, request.receive)
            call.principal = await run_in_threadpool(call.authenticate)
            call.principal.require(self.permission)
            _check_query(call, repeatable)
            if self.body_field and isinstance(self.body_field.field_info, Form):
                await _check_form(call)
            response = await handle(call)
            response.headers.update({"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"})
            return response

        return guarded


def _check_query(call: Call, repeatable: dict[str, bool]) -> None:
    """Passed over, a misspelt `as_of` would give today's figures, and a misplaced `dry_run` would write."""
    problems = []
    for name, count in Counter(name for name, _ in call.query_params.multi_items()).items():
        if name not in repeatable:
            is_write = call.method == "POST"
            message = "a write takes its options in the body" if is_write else "not a parameter of this route"
            problems.append(Problem(message, "query", column=name, suggestion=nearest(name, repeatable)))
        elif count > 1 and not repeatable[name]:
            problems.append(Problem(phrase("given more than once"), "query", column=name))
    if problems:
        raise BadUsage(phrase("The query was not read."), problems)


async def _check_form(call: Call) -> None:
    """FastAPI would take the last of `dry_run=true` and `dry_run=false`, and write."""
    try:
        form = await call.form()
    except ValueError:
        raise BadUsage(phrase("The body is not a valid form.")) from None
    counts = Counter(name for name, value in form.multi_items() if isinstance(value, str))
    if repeated := [name for name, count in counts.items() if count > 1]:
        problems = (Problem(phrase("given more than once"), "body", column=name) for name in repeated)
        raise BadUsage(phrase("The form was not read."), problems)


def operation_id(route: APIRoute) -> str:
    return route.name


def router_for(permission: Permission, tag: str) -> APIRouter:
    """Routes that only a token with this permission reaches."""
    route_class = type("Route", (GuardedRoute,), {"permission": permission})
    return APIRouter(
        prefix=PREFIX, tags=[tag], route_class=route_class, generate_unique_id_function=operation_id
    )
