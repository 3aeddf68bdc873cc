"""The Tasa de Conexión: what a customer pays for its service line."""

from decimal import Decimal
from functools import partial

from ledger.facts import ServiceLineLaid
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.terms import PESOS, any_name, article, capital_rate, stated
from projections.kernel import ZERO, Books, Keys, cents, figure
from projections.kernel.annuity import frc

METRES_INCLUDED = 30

_fee = partial(stated, period="year", keys=any_name("meter type"), article=article("68"))

base = _fee("TASA_BASE", title="Connection fee for a line of up to 30 m, with its meter", unit="UYU/line")
per_metre = _fee("TASA_PER_METRE", title="Connection fee for each further metre", unit="UYU/m")
metering = _fee("TASA_METER", title="The part of TASA_BASE that pays for the meter", unit="UYU/line")


def _connected(books: Books, month: Month) -> list[str]:
    return [row.customer for row in books.facts.where(ServiceLineLaid, month=month)]


def _paying_later(books: Books, month: Month) -> list[str]:
    return [row.customer for row in books.facts.where(ServiceLineLaid, month=month) if row.instalments]


def _line(books: Books, month: Month, customer: str) -> ServiceLineLaid:
    line = books.fact(ServiceLineLaid, customer, month)
    if line is None:
        books.lack(
            phrase(
                "{customer} was not connected in {month}; the service-lines table takes it.",
                customer=customer,
                month=month,
            )
        )
    return line


@figure(
    "TASA_CONEXION",
    "month",
    Keys("customer connected in the month", _connected),
    title="Connection fee",
    formula="TASA_BASE + TASA_PER_METRE · the metres past 30, less TASA_METER for a large consumer",
    article=article("68"),
    unit=PESOS,
)
def connection_fee(books: Books, month: Month, customer: str) -> Decimal:
    line = _line(books, month, customer)
    fee = base(books, month.year, line.meter_type)
    if line.length_m > METRES_INCLUDED:
        fee += per_metre(books, month.year, line.meter_type) * (line.length_m - METRES_INCLUDED)
    return cents(fee - (metering(books, month.year, line.meter_type) if line.large_consumer else ZERO))


@figure(
    "TASA_INSTALMENT",
    "month",
    Keys("customer who pays its connection in instalments", _paying_later, _paying_later),
    title="Each monthly instalment of a connection fee, from the next month on",
    formula="TASA_CONEXION · frc((1 + CAPITAL_RATE)^(1/12) − 1, instalments)",
    article=article("68"),
    unit=PESOS,
    adds_up=False,
)
def fee_instalment(books: Books, month: Month, customer: str) -> Decimal:
    monthly_rate = (1 + capital_rate(books, month.year)) ** (Decimal(1) / 12) - 1
    instalments = _line(books, month, customer).instalments or 1
    return cents(connection_fee(books, month, customer) * frc(monthly_rate, instalments))
