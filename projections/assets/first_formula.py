"""The connection bills of a year that the first release closed, then and now."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.facts import ConnectionUsed, YearClosed
from ledger.phrases import phrase
from ledger.values import months_of
from projections.assets.connections import (
    installation_value,
    names_installations,
    users_of,
)
from projections.assets.findings import planned_remuneration
from projections.assets.register import asset_named
from projections.kernel import ZERO, Books, Ref, cents, total
from projections.kernel.checks import Found, check
from projections.transmission.connection import ccg, ccgm, connection
from projections.transmission.generators import is_available
from projections.transmission.remuneration import monthly_share, rart


def _under_first_formula(books: Books, year: int) -> dict[str, Decimal]:
    """Each generator's monthly bill when all of RART[CG] went by the installations' planned months."""
    values = {}
    for use in books.facts.where(ConnectionUsed, year=year):
        users, asset = users_of(books, year, use.installation), asset_named(books, year, use.installation)
        ref = Ref(installation_value, year, users[0].installation)
        if asset and not books.is_stated(*ref) and all(each.annual_value is None for each in users):
            values[ref] = planned_remuneration(books, year, asset)
    then = books.assuming(values)
    if not then.optional(connection, year):
        return {}

    def annual(agent: str) -> Decimal:
        if then.is_stated(ccg, year, agent):
            return ccg(then, year, agent)
        return rart(then, year, "CG") * connection(then, year, agent) / connection(then, year)

    return {agent: cents(annual(agent) * monthly_share(books, year)) for agent in books.keys(ccg, year)}


@check(
    "closed-bills-recomputed",
    "The first release closed the year, and its connection bills differ under the corrected formula.",
    kind="reading",
)
def closed_bills_recomputed(books: Books, year: int) -> Iterator[Found]:
    closing = books.facts.get(YearClosed, year)
    if not (closing and closing.rules == 1 and books.applies(ccg, year) and names_installations(books, year)):
        return
    if None in (books.optional(ccgm, year), books.optional(rart, year, "CG")):
        return
    for agent, bill in _under_first_formula(books, year).items():
        then = {
            month: bill if is_available(books, month, agent) else ZERO
            for month in months_of(year)
            if not books.is_stated(ccgm, month, agent)
        }
        now = {month: ccgm(books, month, agent) for month in then}
        if months := [month for month in then if then[month] != now[month]]:
            message = phrase(
                "When {year} was closed, the formula of CCGM gave {agent} {then} in {month}, and the "
                "corrected one gives {now}. They differ in {months}. No seal moves, so it is no restatement.",
                year=year,
                agent=agent,
                then=cents(then[months[0]]),
                month=months[0],
                now=cents(now[months[0]]),
                months=", ".join(months),
            )
            moved = total(abs(now[month] - then[month]) for month in months)
            yield Found(message, moved, Ref(ccgm, year, agent))
