"""What a client asks first: whether the server is up, and whose its token is."""

from typing import Literal

from fastapi import APIRouter

from api.http.guard import PREFIX, Call, operation_id, router_for
from api.service.access import Permission, Role
from ledger.immutable import immutable

anyone = APIRouter(prefix=PREFIX, tags=["server"], generate_unique_id_function=operation_id)
router = router_for(Permission.STATEMENT, "server")


@immutable
class Health:
    status: Literal["ok"]


@immutable
class Caller:
    name: str
    role: Role
    agent: str | None


@anyone.get("/health")
async def get_health() -> Health:
    """Answers while the process does. It does not ask the database."""
    return Health("ok")


@router.get("/me")
async def get_caller(call: Call) -> Caller:
    """The token's name and role."""
    return Caller(call.principal.name, call.principal.role, call.principal.agent)
