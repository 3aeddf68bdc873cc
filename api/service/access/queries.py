"""The queries on a statement, as their reader may see and make them."""

from dataclasses import replace
from typing import TYPE_CHECKING, Unpack

from api.service.access.roles import Permission, Principal
from api.service.receipt import Receipt
from api.service.view import View
from ledger.errors import Forbidden
from ledger.facts.base import identify
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.review.reviewing import registered_code, statement_id, statement_reviews
from projections.review.threads import Review

if TYPE_CHECKING:
    from api.service.peaje import Peaje, WriteOptions


@immutable
class StatementQueries:
    """The one thread that an agent reads. `id` is the finding under which the transmitter answers."""

    agent: str
    year: int
    id: str
    reviews: tuple[Review, ...]


def queries_for(reader: Principal, view: View, agent: str, year: int) -> StatementQueries:
    _require_own(reader, agent)
    code = registered_code(view.books, agent, year)
    return StatementQueries(code, year, statement_id(code, year), statement_reviews(view.books, code, year))


def query_by(
    asker: Principal, peaje: "Peaje", agent: str, year: int, **how: Unpack["WriteOptions"]
) -> Receipt:
    """An agent's receipt has no notices, which are about the ledger and not about its statement."""
    _require_own(asker, agent)
    receipt = peaje.query_statement(agent, year, **how)
    return receipt if asker.may(Permission.READ) else replace(receipt, notices=())


def _require_own(who: Principal, agent: str) -> None:
    if not who.may(Permission.READ) and identify([agent.strip()]) != identify([who.agent]):
        raise Forbidden(phrase("An agent may read only its own statement."))
