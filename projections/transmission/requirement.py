"""What generation and demand must each bring in."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from ledger.facts import GeneratorEnrolled
from ledger.phrases import phrase
from projections.kernel import Books, Keys, Reading, figure, total
from projections.transmission.brought_forward import last_corrdd, last_corrdem, last_corrit
from projections.transmission.corrit import it_expected
from projections.transmission.remuneration import monthly_share, rart
from projections.transmission.terms import ALL, EVERY_SUBSTAGE, MESH, OF_2007, PAID_BY_DEMAND, substages
from projections.transmission.time_factors import f2mes, f3mes

MESH_SHARES = Reading(
    "mesh shares",
    "Only the network study knows what generators pay of each mesh substage. Unless CA is stated, demand's "
    "part is shared among them by RART.",
)
OUTGOING_BAYS = Reading(
    "outgoing bays",
    "T150 includes its outgoing bays: §3.4 charges them to demand, though §2.1 leaves their recovery open.",
)

_of_generation = partial(figure, article="Decreto 228/007, Anexo I, §3.2", regimes=OF_2007)
_of_demand = partial(figure, article="Decreto 228/007, Anexo I, §3.4", regimes=OF_2007)


def _charged_substages(books: Books, year: int) -> tuple[str, ...]:
    return substages(books, year) if books.regime(year) == "2015" else PAID_BY_DEMAND


def _charged_or_any(books: Books, year: int) -> tuple[str, ...]:
    return _charged_substages(books, year) if books.regime(year) else EVERY_SUBSTAGE


BY_CHARGED_SUBSTAGE = Keys("substage that demand pays", _charged_substages, _charged_or_any)


def mesh_rart(books: Books, year: int) -> Decimal:
    return total(rart(books, year, substage) for substage in MESH)


@_of_generation(
    "RPEAJE",
    "year",
    title="What tolls must bring in for the mesh",
    formula="Σ mesh RART − IT_EXPECTED + LAST_CORRIT",
)
def rpeaje(books: Books, year: int) -> Decimal:
    return mesh_rart(books, year) - it_expected(books, year) + last_corrit(books, year)


@_of_generation("CPEAJELOCT", "year", title="The generators' annual location tolls", formula="Σ annual_toll")
def cpeajeloct(books: Books, year: int) -> Decimal:
    tolls = [
        row.annual_toll for row in books.rows(GeneratorEnrolled, year=year) if row.annual_toll is not None
    ]
    if not tolls:
        books.lack(
            phrase(
                "{year} has no location tolls; give annual_toll in the generators table, or state CPEAJELOCT "
                "in the figures table.",
                year=year,
            )
        )
    return total(tolls)


@_of_generation(
    "MPEAJELOCT",
    "year",
    title="The generators' location tolls for a month",
    formula="CPEAJELOCT · MONTHLY_SHARE",
    article="Decreto 228/007, Anexo I, §3.2.3.1",
)
def mpeajeloct(books: Books, year: int) -> Decimal:
    return cpeajeloct(books, year) * monthly_share(books, year)


@_of_demand(
    "RPOTDEM",
    "year",
    title="What demand must bring in",
    formula="RPEAJE − CPEAJELOCT + RART[T150] + RART[CC] + LAST_CORRDEM",
)
def rpotdem(books: Books, year: int) -> Decimal:
    own_stages = rart(books, year, "T150") + rart(books, year, "CC")
    return rpeaje(books, year) - cpeajeloct(books, year) + own_stages + last_corrdem(books, year)


@_of_demand(
    "CA",
    "year",
    BY_CHARGED_SUBSTAGE,
    title="Demand's annual cost of a substage",
    formula="(RPEAJE − CPEAJELOCT) · RART / Σ mesh RART; for T150 and CC, RART",
)
def ca(books: Books, year: int, substage: str) -> Decimal:
    if substage == "T150":
        books.rely_on(OUTGOING_BAYS)
    if substage not in MESH:
        return rart(books, year, substage)
    books.rely_on(MESH_SHARES)
    return (
        (rpeaje(books, year) - cpeajeloct(books, year)) * rart(books, year, substage) / mesh_rart(books, year)
    )


@_of_demand(
    "CS",
    "year",
    BY_CHARGED_SUBSTAGE,
    title="Demand's monthly cost of a substage",
    formula="CA · MONTHLY_SHARE + LAST_CORRDEM · (CA / Σ CA) / f3mes; in 2015, (RART − LAST_CORRDD) / 12 + "
    "LAST_CORRDD / f2mes, and the mesh shares LAST_CORRDEM / f3mes by RART",
    article="Decreto 228/007, Anexo I, §3.4; Decreto 277/015, Anexo I, §2",
    regimes=ALL,
)
def cs(books: Books, year: int, substage: str) -> Decimal:
    if books.regime(year) != "2015":
        annual = ca(books, year, substage)
        return annual * monthly_share(books, year) + _of_corrdem(books, year, annual, ca)
    annual, brought = rart(books, year, substage), last_corrdd(books, year, substage)
    own = (annual - brought) / 12 + brought / f2mes(books, year)
    return own + _of_corrdem(books, year, annual, mesh_rart) if substage in MESH else own


def _of_corrdem(books: Books, year: int, part: Decimal, whole: Callable[[Books, int], Decimal]) -> Decimal:
    """A substage's share of the monthly instalment of last year's CORRDEM."""
    instalment = last_corrdem(books, year) / f3mes(books, year)
    return instalment and instalment * part / whole(books, year)
