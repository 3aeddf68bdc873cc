"""Who may use the ledger. Only the operator makes and revokes tokens, so a token cannot beget another."""

from collections.abc import Mapping
from typing import Annotated

from fastapi import Response

from api.pages.context import PageContext
from api.pages.forms import Post, posted
from api.pages.gate import Reader, page_router
from api.pages.labels import LABELS
from api.service.access import Permission, Role
from api.service.access.tokens import GRANTABLE
from ledger.errors import BadUsage, Forbidden, Problem
from ledger.facts import AgentRegistered
from ledger.phrases import phrase

router = page_router()

Posted = Annotated[Post, posted(Permission.READ)]


@router.get("/tokens")
def tokens(context: Reader) -> Response:
    _require_the_operator(context)
    return _page(context)


@router.post("/tokens")
def create(post: Posted) -> Response:
    """The secret is in this one answer, which no cache keeps, and in no address."""
    context, name, role = post.context, post.text("name") or "", post.text("role") or ""
    _require_the_operator(context)
    agent = post.text("agent")
    with context.field("agent"):
        if (role == Role.AGENT) != bool(agent):
            raise BadUsage(phrase("Choose an agent for the role agent, and for no other."))
        if agent and not context.view.books.facts.get(AgentRegistered, agent):
            raise BadUsage(phrase("There is no such agent."), [Problem(phrase("not in the agents table"))])
    if not context.slips:
        with context.field("name"):
            secret = context.tokens.create(name, role, agent)
            return _page(context, made=(name, secret))
    return _page(context, post.form)


@router.post("/tokens/revoke")
def revoke(post: Posted) -> Response:
    _require_the_operator(post.context)
    post.context.tokens.revoke(post.text("name") or "")
    return post.context.redirect("/tokens")


def _require_the_operator(context: PageContext) -> None:
    if context.who.role is not Role.OPERATOR:
        raise Forbidden(phrase("Only whoever started the server makes and revokes tokens."))


def _page(
    context: PageContext, form: Mapping[str, object] | None = None, made: tuple[str, str] | None = None
) -> Response:
    agents = [(each.agent, f"{each.agent} · {each.name}") for each in context.view.agents]
    roles = [(role.value, LABELS[role]) for role in GRANTABLE]
    return context.page(
        "tokens", tokens=context.tokens.list(), roles=roles, agents=agents, form=form or {}, made=made
    )
