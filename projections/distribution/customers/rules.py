"""What the customers' tables refuse."""

from collections.abc import Iterator

from ledger.facts import CustomerBilled, FigureStated, GuaranteeLodged, RationingDecreed, ServiceLineLaid
from ledger.phrases import phrase
from ledger.values import LAST_YEAR
from projections.distribution.customers.guarantees import MAX_TERM_YEARS, guarantee_excess
from projections.distribution.customers.rationing import CREDITED, RATIONED
from projections.distribution.terms import unknown_key
from projections.kernel import Books, cents
from projections.kernel.rules import Fault, not_negative, rate_faults, rule

MAX_INSTALMENTS = 360

_TERMS = {
    "cash": ("capital_rate",),
    "energy": ("capital_rate", "mean_tariff"),
    "network": ("capital_rate", "mean_tariff"),
    "bond": (),
}


@rule(CustomerBilled)
def bill_is_not_negative(books: Books, row: CustomerBilled) -> Iterator[Fault]:
    yield from not_negative(row, "consumed_kwh", "billed_kw", "billed_uyu")


@rule(FigureStated, reads=("figure", "key"))
def stated_customer_is_billed(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.figure in books.regulation.figures and books.regulation.figures[row.figure].keys in (
        RATIONED,
        CREDITED,
    ):
        yield from unknown_key(books, row, CustomerBilled, "customer")


@rule(RationingDecreed)
def steps_cover_every_shortfall(books: Books, row: RationingDecreed) -> Iterator[Fault]:
    yield from not_negative(row, "unserved_uyu_mwh")
    yield from rate_faults("starts_at", row.starts_at)
    starts = [other.starts_at for other in books.facts.where(RationingDecreed, month=row.month)]
    if starts.count(row.starts_at) > 1:
        yield Fault("starts_at", phrase("another step of {month} starts there too", month=row.month))
    if row.starts_at == min(starts) > 0:
        yield Fault("starts_at", phrase("expected the first step of {month} to start at 0", month=row.month))


@rule(GuaranteeLodged)
def guarantee_has_its_dates(books: Books, row: GuaranteeLodged) -> Iterator[Fault]:
    if not 1 <= row.term_years <= MAX_TERM_YEARS:
        yield Fault("term_years", phrase("expected from 1 to {most}", most=MAX_TERM_YEARS))
    if row.planned_connection < row.month:
        yield Fault("planned_connection", phrase("expected {month} or later", month=row.month))
    if row.planned_connection.year + MAX_TERM_YEARS >= LAST_YEAR:
        yield Fault("planned_connection", phrase("too late to be given back by {year}", year=LAST_YEAR))


@rule(GuaranteeLodged)
def guarantee_has_its_terms(books: Books, row: GuaranteeLodged) -> Iterator[Fault]:
    yield from not_negative(row, "committed_kw", "annual_vade", "works_uyu", "lodged_uyu")
    for column in ("capital_rate", "mean_tariff"):
        needed, given = column in _TERMS[row.repaid_in], getattr(row, column) is not None
        if needed and not given:
            yield Fault(column, phrase("needed with repaid_in={form}", form=row.repaid_in))
        elif given and not needed:
            yield Fault(column, phrase("not used with repaid_in={form}; leave it blank", form=row.repaid_in))
    if row.capital_rate is not None:
        yield from rate_faults("capital_rate", row.capital_rate)
    if row.mean_tariff is not None and row.mean_tariff <= 0:
        yield Fault("mean_tariff", phrase("expected more than zero"))


@rule(GuaranteeLodged)
def guarantee_is_within_the_limit(books: Books, row: GuaranteeLodged) -> Iterator[Fault]:
    if excess := cents(guarantee_excess(books, row.month, row.guarantee)):
        message = phrase(
            "{name} is {excess} pesos above what art. 18 allows", name=row.guarantee, excess=excess
        )
        yield Fault("lodged_uyu", message, notice=True)


@rule(ServiceLineLaid)
def service_line_is_coherent(books: Books, row: ServiceLineLaid) -> Iterator[Fault]:
    yield from not_negative(row, "length_m")
    if row.instalments is not None and not 1 <= row.instalments <= MAX_INSTALMENTS:
        yield Fault("instalments", phrase("expected from 1 to {most}", most=MAX_INSTALMENTS))
