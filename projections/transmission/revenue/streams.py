"""The streams by which the transmitter is paid: what each should bring in a month, and what it did."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Figure, figure, total
from projections.transmission.corrdem import corrfac, facdeme, facdemr
from projections.transmission.corriny import ciny, inye, inyr
from projections.transmission.corrit import it_month, it_real
from projections.transmission.invoicing import invoiced, reported_invoices
from projections.transmission.location_tolls import iagc, iuo
from projections.transmission.remuneration import monthly_share, rart
from projections.transmission.requirement import cs, mpeajeloct
from projections.transmission.scope import is_for_transmission
from projections.transmission.terms import ALL, LOCATION, MESH, OF_2007, OF_2015, substages

of_the_bridge = partial(
    figure,
    period="month",
    article="peaje's arrangement of the decrees' figures",
    regimes=ALL,
    when=is_for_transmission,
)
_step = partial(of_the_bridge, listed=False)


@immutable
class Stream:
    """`gap` is `expected` less `real`. A month with no row in the stream has only the first."""

    expected: Callable[[Books, Month], Decimal]
    real: Figure
    gap: Figure


@of_the_bridge(
    "GAP_TARIFF_INCOME",
    title="Tariff income below what was expected",
    formula="IT_MONTH − IT_REAL",
    regimes=OF_2007,
)
def gap_tariff_income(books: Books, month: Month) -> Decimal:
    return it_month(books, month) - it_real(books, month)


def _location_expected(books: Books, month: Month) -> Decimal:
    return mpeajeloct(books, month.year) - iuo(books, month) - iagc(books, month)


@_step("LOCATION_REAL", title="Location tolls, real", formula="Σ invoices of location", regimes=LOCATION)
def location_real(books: Books, month: Month) -> Decimal:
    return reported_invoices(books, month, ["location"], phrase("location invoices"))


@of_the_bridge(
    "GAP_LOCATION",
    title="Location tolls not invoiced",
    formula="MPEAJELOCT − IUO − IAGC − LOCATION_REAL",
    regimes=LOCATION,
)
def gap_location(books: Books, month: Month) -> Decimal:
    return _location_expected(books, month) - location_real(books, month)


def _generator_connection_expected(books: Books, month: Month) -> Decimal:
    return rart(books, month.year, "CG") * monthly_share(books, month.year)


@_step(
    "GENERATOR_CONNECTION_REAL",
    title="Generators' connections, real",
    formula="Σ invoices of generator-connection",
    regimes=OF_2007,
)
def generator_connection_real(books: Books, month: Month) -> Decimal:
    stream = phrase("generators' connection invoices")
    return reported_invoices(books, month, ["generator-connection"], stream)


@of_the_bridge(
    "GAP_GENERATOR_CONNECTION",
    title="Generators' connections not invoiced",
    formula="RART[CG] · MONTHLY_SHARE − GENERATOR_CONNECTION_REAL",
    regimes=OF_2007,
)
def gap_generator_connection(books: Books, month: Month) -> Decimal:
    return _generator_connection_expected(books, month) - generator_connection_real(books, month)


def _consumer_connection_expected(books: Books, month: Month) -> Decimal:
    return cs(books, month.year, "CC")


@_step(
    "CONSUMER_CONNECTION_REAL",
    title="Consumers' connections, real",
    formula="Σ invoices of consumer-connection",
    regimes=OF_2007,
)
def consumer_connection_real(books: Books, month: Month) -> Decimal:
    stream = phrase("consumers' connection invoices")
    return reported_invoices(books, month, ["consumer-connection"], stream)


@of_the_bridge(
    "GAP_CONSUMER_CONNECTION",
    title="Consumers' connections not invoiced",
    formula="CS[CC] − CONSUMER_CONNECTION_REAL",
    regimes=OF_2007,
)
def gap_consumer_connection(books: Books, month: Month) -> Decimal:
    return _consumer_connection_expected(books, month) - consumer_connection_real(books, month)


def _outside_the_mesh(books: Books, month: Month) -> Decimal:
    return total(cs(books, month.year, each) for each in substages(books, month) if each not in MESH)


@_step(
    "CONNECTIONS_REAL",
    title="Connections, real",
    formula="Σ invoices of generator-connection and consumer-connection, or zero with none",
    regimes=OF_2015,
)
def connections_real(books: Books, month: Month) -> Decimal:
    return invoiced(books, month, ["generator-connection", "consumer-connection"])


@of_the_bridge(
    "GAP_NO_CHARGE",
    title="Remuneration outside the mesh, which has no charge",
    formula="Σ CS outside the mesh − CONNECTIONS_REAL",
    regimes=OF_2015,
)
def gap_no_charge(books: Books, month: Month) -> Decimal:
    return _outside_the_mesh(books, month) - connections_real(books, month)


STREAMS = (
    Stream(facdeme, facdemr, corrfac),
    Stream(inye, inyr, ciny),
    Stream(it_month, it_real, gap_tariff_income),
    Stream(_location_expected, location_real, gap_location),
    Stream(_generator_connection_expected, generator_connection_real, gap_generator_connection),
    Stream(_consumer_connection_expected, consumer_connection_real, gap_consumer_connection),
    Stream(_outside_the_mesh, connections_real, gap_no_charge),
)


def streams_of(books: Books, year: int) -> list[Stream]:
    return [stream for stream in STREAMS if books.applies(stream.gap, year)]
