"""A statement as its reader may see it."""

from dataclasses import replace

from api.service.access.roles import Permission, Principal
from api.service.view import View
from ledger.errors import Forbidden, NotFound
from ledger.facts.base import identify
from ledger.phrases import phrase
from projections.review.statement import Statement


def statement_for(reader: Principal, view: View, agent: str, year: int) -> Statement:
    """An agent gets its own alone, without the suggestions and missing inputs that could name another."""
    if reader.may(Permission.READ):
        return view.statement(agent, year)
    if reader.agent is None or identify([agent.strip()]) != identify([reader.agent]):
        raise Forbidden(phrase("An agent may read only its own statement."))
    try:
        statement = view.statement(agent, year)
    except NotFound as error:
        raise NotFound(error.message) from None
    vague = (phrase("An input is not recorded yet."),)
    accounts = (replace(each, lacking=vague) if each.lacking else each for each in statement.accounts)
    return replace(statement, accounts=tuple(accounts))
