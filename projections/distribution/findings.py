"""What `check` says of a distributor's year."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.facts import GuaranteeLodged
from ledger.phrases import phrase
from ledger.values import months_of
from projections.distribution.customers.connection_fee import connection_fee, fee_instalment
from projections.distribution.customers.guarantees import MAX_TERM_YEARS, guarantee_excess, year_ends
from projections.distribution.customers.rationing import discount
from projections.distribution.customers.repayment import cash, instalment
from projections.distribution.remuneration.electrification import subsidy
from projections.distribution.remuneration.tariff_checks import (
    energy_gap,
    fixed_gap,
    power_gap,
    tariff_review,
    tariff_rise,
)
from projections.distribution.remuneration.tariffs import supply_energy, supply_fixed, supply_power
from projections.distribution.transitional.tolls import agent_toll
from projections.distribution.wholesale.deviation import dep_month
from projections.distribution.wholesale.distributed import distributed_excess
from projections.distribution.wholesale.prices import pee, pee_in_force, pep, pep_in_force
from projections.distribution.wholesale.semesters import running
from projections.kernel import Books, Figure, Ref, cents
from projections.kernel.checks import Found, Results, check
from projections.kernel.listing import refs_in
from projections.kernel.money import displayed

TARIFFS = Results(pep, pee, supply_power, supply_energy, supply_fixed, tariff_review, subsidy)
PAYMENTS = Results(discount, cash, connection_fee, fee_instalment, agent_toll)


def _not_zero(books: Books, year: int, *figures: Figure) -> Iterator[tuple[Ref, Decimal]]:
    for ref in (ref for figure in figures for ref in refs_in(books, figure, year)):
        if (value := books.optional(*ref)) and cents(value):
            yield ref, displayed(value, books.unit(ref.figure, ref.period))


def _taken_as_charged(books: Books, year: int) -> Iterator[Ref]:
    """The computed prices on which a reported month's deviation rests."""
    for month in months_of(year):
        start = running(books, month)
        for node in books.keys(dep_month, month):
            if books.is_stated(dep_month, month, node) or books.optional(dep_month, month, node) is None:
                continue
            for price, in_force in ((pep, pep_in_force), (pee, pee_in_force)):
                if start and not (
                    books.is_stated(price, start, node) or books.is_stated(in_force, month, node)
                ):
                    yield Ref(price, start, node)


@check(
    "price-not-stated",
    "DEP rests on a computed PEP or PEE, since the approved one is not stated.",
    kind="reading",
)
def prices_not_stated(books: Books, year: int) -> Iterator[Found]:
    refs = list(dict.fromkeys(_taken_as_charged(books, year)))
    for start in dict.fromkeys(ref.period for ref in refs):
        own = [ref for ref in refs if ref.period == start]
        message = phrase(
            "The computed {prices} are taken as charged, and move if their inputs are amended. "
            "State the approved ones.",
            prices=", ".join(map(str, own)),
        )
        yield Found(message, None, own[0])


@check(
    "distributed-above-cap", "Purchases from distributed generation pass 2% (277/002, art. 41).", kind="leak"
)
def distributed_above_cap(books: Books, year: int) -> Iterator[Found]:
    for ref, excess in _not_zero(books, year, distributed_excess):
        message = phrase(
            "Purchases from distributed generation are {excess} MWh above the cap.", excess=excess
        )
        yield Found(message, None, ref)


@check("guarantee-above-limit", "A guarantee is more than may be asked (277/002, art. 18).", needs_year=False)
def guarantees_above_limit(books: Books, year: int) -> Iterator[Found]:
    for ref, excess in _not_zero(books, year, guarantee_excess):
        message = phrase("{name} is {excess} pesos above what art. 18 allows.", name=ref.key, excess=excess)
        yield Found(message, excess, ref)


@check(
    "guarantee-past-five-years",
    "A guarantee's discounts in kind run past five years from the planned connection (277/002, art. 19).",
    needs_year=False,
    kind="reading",
)
def guarantees_past_five_years(books: Books, year: int) -> Iterator[Found]:
    for row in books.facts.where(GuaranteeLodged):
        if row.repaid_in in ("energy", "network") and row.term_years >= MAX_TERM_YEARS:
            end = year_ends(row)[-1]
            first, last = end.plus(1), end.plus(12)
            # It is said when the term can still be shortened, and again when the discounts fall due.
            if year in (row.month.year, first.year, last.year):
                message = phrase(
                    "The discounts of {name} from {first} to {last} fall in a sixth year from the planned "
                    "connection, and art. 19 allows five.",
                    name=row.guarantee,
                    first=first,
                    last=last,
                )
                about = Ref(instalment, end, row.guarantee)
                yield Found(message, books.optional(*about), about)


@check(
    "tariffs-not-indifferent",
    "A user would pay otherwise for the network with another supplier (277/002, art. 76).",
    needs_year=False,
    kind="reading",
)
def tariffs_not_indifferent(books: Books, year: int) -> Iterator[Found]:
    for ref, gap in _not_zero(books, year, power_gap, energy_gap, fixed_gap):
        yield Found(phrase("{figure} is {gap}, and should be zero.", figure=str(ref), gap=gap), None, ref)


@check(
    "tariff-doubled",
    "A tariff has doubled, so all are to be set anew (277/002, art. 79).",
    needs_year=False,
    kind="reading",
)
def tariffs_doubled(books: Books, year: int) -> Iterator[Found]:
    for (_, month, tariff), _ in _not_zero(books, year, tariff_review):
        message = phrase(
            "In {month} {tariff} is at least twice its initial value.", month=month, tariff=tariff
        )
        yield Found(message, None, Ref(tariff_rise, month, tariff))
