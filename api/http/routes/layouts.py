"""The routes for the layouts that a ledger keeps."""

from typing import Annotated

from fastapi import Path, Response

from api.http.bodies import KeepLayoutRequest, WithdrawLayoutRequest
from api.http.guard import Call, router_for
from api.http.parameters import IdempotencyKey
from api.http.responses import seen_at, written
from api.service.access import Permission
from api.service.layouts import LayoutInfo, layout_info, layout_infos
from api.service.receipt import Receipt

reading = router_for(Permission.READ, "layouts")
recording = router_for(Permission.RECORD, "layouts")

Name = Annotated[str, Path(description="The name that a layout is kept under.", examples=["erp"])]


@reading.get("/layouts", response_model=list[LayoutInfo])
def list_layouts(call: Call) -> Response:
    """The layouts that the ledger keeps."""
    snapshot = call.peaje.store.snapshot()
    return seen_at(snapshot.position, layout_infos(snapshot))


@reading.get("/layouts/{name}", response_model=LayoutInfo)
def get_layout(call: Call, name: Name) -> Response:
    """One kept layout, with its text."""
    snapshot = call.peaje.store.snapshot()
    return seen_at(snapshot.position, layout_info(snapshot, name))


@recording.post("/layouts", response_model=Receipt)
def keep_layout(call: Call, body: KeepLayoutRequest, key: IdempotencyKey = None) -> Response:
    """Keep a layout under a name, or replace one."""
    how = body.options_for(call.principal)
    return written(
        call, key, body, lambda: call.peaje.keep_layout(body.name, body.layout, amend=body.amend, **how)
    )


@recording.post("/layouts/{name}/withdraw", response_model=Receipt)
def withdraw_layout(
    call: Call, name: Name, body: WithdrawLayoutRequest, key: IdempotencyKey = None
) -> Response:
    """Stop using a kept layout. It stays in the log."""
    how = body.options_for(call.principal)
    return written(call, key, body, lambda: call.peaje.withdraw_layout(name, **how))
