"""Where the method does not make the transmitter whole."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import ZERO, Books, Ref, cents, total
from projections.kernel.checks import Found, check
from projections.transmission.brought_forward import last_corrdem
from projections.transmission.connection import ccg, ccgm, planned_charge
from projections.transmission.corrdd import deviation
from projections.transmission.corrit import corrit, it_expected
from projections.transmission.generators import is_available
from projections.transmission.location_tolls import iagc, iuo, plm, unallocated
from projections.transmission.remuneration import monthly_share, rart
from projections.transmission.requirement import ca
from projections.transmission.terms import LOCATION, OF_2007, OF_2015
from projections.transmission.time_factors import f1mes, return_growth


@check(
    "no-charge-for-substage",
    "Decreto 277/015 gives the transmitter no charge for T150, CG or CC.",
    kind="leak",
)
def substages_with_no_charge(books: Books, year: int) -> Iterator[Found]:
    for substage in ("T150", "CG", "CC") if books.regime(year) in OF_2015 else ():
        if amount := books.optional(rart, year, substage):
            message = phrase("Regime 2015 gives the transmitter no charge for {substage}.", substage=substage)
            yield Found(message, amount, Ref(rart, year, substage))


@check(
    "corrdem-on-connections",
    "The part of last year's CORRDEM that falls on CC is never trued up.",
    kind="leak",
)
def corrdem_on_connections(books: Books, year: int) -> Iterator[Found]:
    part = books.attempt(lambda: last_corrdem(books, year) * ca(books, year, "CC") / ca(books, year))
    if part and cents(part):
        message = phrase(
            "This part of last year's CORRDEM falls on consumers' connections, which are never trued up."
        )
        yield Found(message, part, Ref(last_corrdem, year))


@check(
    "corrit-earns-no-interest",
    "CORRIT is settled a year later at face value. At stake: a year's return on it.",
    kind="leak",
)
def corrit_earns_no_interest(books: Books, year: int) -> Iterator[Found]:
    lost = books.attempt(lambda: corrit(books, year) * (return_growth(books, year) - 1))
    if lost and cents(lost):
        yield Found(
            phrase("CORRIT earns no interest, so it does not keep its present value."),
            lost,
            Ref(corrit, year),
        )


@check(
    "tariff-income-timing",
    "Tariff income comes in twelfths and is deducted through MONTHLY_SHARE. At stake: the gap at the "
    "year's end.",
    kind="leak",
)
def tariff_income_timing(books: Books, year: int) -> Iterator[Found]:
    def gap() -> Decimal:
        return it_expected(books, year) * (Decimal(1) / 12 - monthly_share(books, year)) * f1mes(books, year)

    if (amount := books.attempt(gap)) and cents(amount):
        message = phrase(
            "Tariff income arrives in twelfths, but is taken off the tolls by the monthly share."
        )
        yield Found(message, amount, Ref(it_expected, year))


def _connections_not_billed(books: Books, month: Month) -> dict[str, Decimal]:
    def lost(agent: str) -> Decimal:
        return max(ZERO, planned_charge(books, month, agent) - ccgm(books, month, agent))

    return {agent: books.attempt(partial(lost, agent)) or ZERO for agent in books.keys(ccg, month.year)}


@check(
    "connection-not-billed",
    "A connection that is late, or without the network, is not billed, and nothing trues it up.",
    kind="leak",
)
def connections_not_billed(books: Books, year: int) -> Iterator[Found]:
    lost = {month: _connections_not_billed(books, month) for month in months_of(year)}
    for agent in books.keys(ccg, year):
        if months := [month for month in lost if lost[month].get(agent)]:
            message = phrase(
                "The connection of {agent} is not billed in {months}, and nothing trues it up.",
                agent=agent,
                months=", ".join(months),
            )
            yield Found(message, total(lost[month][agent] for month in months), Ref(ccg, year, agent))


@check(
    "connection-lost-twice",
    "In one month a connection is both not billed and cut from CG's performance.",
    kind="leak",
)
def connections_lost_twice(books: Books, year: int) -> Iterator[Found]:
    twice = {}
    for month in months_of(year) if books.regime(year) in OF_2007 else ():
        cut = -(books.optional(deviation, month, "CG") or ZERO)
        if cents(overlap := min(cut, total(_connections_not_billed(books, month).values()))) > 0:
            twice[month] = overlap
    if twice:
        message = phrase(
            "In {months} a connection is not billed, and CG's performance is cut too. If it is one "
            "delay, it is lost twice.",
            months=", ".join(twice),
        )
        yield Found(message, total(twice.values()), Ref(deviation, year, "CG"))


@check(
    "toll-negative",
    "Occasional income is above the month's location tolls, so a generator gets a credit.",
    kind="reading",
)
def negative_tolls(books: Books, year: int) -> Iterator[Found]:
    for month in months_of(year):
        tolls = {agent: books.optional(plm, month, agent) or ZERO for agent in books.keys(plm, month)}
        if credits := {agent: toll for agent, toll in tolls.items() if toll < 0}:
            message = phrase(
                "In {month} PLM is a credit for {agents}.", month=month, agents=", ".join(credits)
            )
            yield Found(message, total(credits.values()), Ref(plm, month))


@check(
    "toll-unallocated",
    "No generator is available to pay a month's location tolls, or to get its refunds.",
    kind="leak",
)
def unallocated_tolls(books: Books, year: int) -> Iterator[Found]:
    for month in months_of(year) if books.regime(year) in LOCATION else ():
        if amount := books.optional(unallocated, month):
            message = phrase(
                "In {month} the location tolls, net of refunds, are not all allocated.", month=month
            )
            yield Found(message, amount, Ref(unallocated, month))
        elif amount is None and not any(
            is_available(books, month, agent) for agent in books.keys(plm, month)
        ):
            for income in (iuo, iagc):
                if refund := books.optional(income, month):
                    message = phrase(
                        "In {month} no generator gets the refund of {name}.", month=month, name=income.name
                    )
                    yield Found(message, refund, Ref(income, month))
