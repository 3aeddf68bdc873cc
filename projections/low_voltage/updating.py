"""Years between two studies: costs follow the index formulas, and quantities stay as studied."""

from collections.abc import Callable, Iterable
from decimal import Decimal

from ledger.phrases import phrase
from ledger.values import Month, year_of
from projections.indexation.factors import base_amount, index_factor, indexed, set_for
from projections.indexation.formulas import adopted, in_force
from projections.kernel import RATIO, Books, Figure, Reading, Ref, total
from projections.kernel.currency import converted
from projections.kernel.figures import not_stated
from projections.low_voltage.terms import (
    COMMERCIAL_FORMULA,
    FORMULAS,
    LOSSES_FORMULA,
    NETWORK_FORMULAS,
    PESOS,
    STUDY,
    yearly,
)

BETWEEN_STUDIES = Reading(
    "between studies",
    "The study indexes costs and says no more. The wealth tax follows the costs beside it, users, powers and "
    "loss factors stay as last given, and the medium-voltage charges are stated each year.",
)


def _base_years(books: Books, year: int, names: Iterable[str]) -> list[int]:
    """The earlier years from which some formulas index this one."""
    formulas = in_force(books, year)
    bases = (year_of(formulas[name].base_period) for name in names if name in formulas)
    return [base for base in bases if base < year]


def as_studied(
    books: Books, quantity: Figure, year: int, key: str | None = None, inputs: Iterable[Figure] = ()
) -> Decimal:
    """A quantity as last given since the study, itself or through any of its inputs."""
    study, sources = min(_base_years(books, year, FORMULAS), default=year), (quantity, *inputs)
    given = (at for at in range(year, study, -1) if any(books.is_stated(each, at, key) for each in sources))
    if (last := next(given, study)) != year:
        books.rely_on(BETWEEN_STUDIES)
    return quantity(books, last, key)


def or_indexed(
    books: Books,
    cost: Figure,
    year: int,
    index: Figure,
    compute: Callable[[], Decimal] | None = None,
    inputs: Iterable[Ref] = (),
) -> Decimal:
    """A cost from this year's inputs, else the study's, indexed. Half of its inputs get no fallback."""
    study = max(_base_years(books, year, _FORMULAS_OF[index]), default=None)
    if study is None or any(books.is_stated(*ref) for ref in inputs):
        return compute() if compute else not_stated(books, Ref(cost, year))
    books.rely_on(BETWEEN_STUDIES)
    books.note(phrase("Indexed from the study of {year}.", year=study))
    opened = books.facts.years.get(study)
    pesos = converted(
        books, cost(books, study), opened.currency if opened else PESOS, PESOS, Month.of(study, 12)
    )
    return set_for(books, year, pesos * index(books, year), PESOS)


@yearly(
    "NETWORK_INDEX_BT",
    title="Growth of the network's costs since the study",
    formula="Σ INDEXED / Σ base_amount, over the formulas BT_LINES, BT_EQUIPMENT and BT_SUBSTATIONS",
    article=f"{STUDY}, §5.1",
    unit=RATIO,
)
def network_index(books: Books, year: int) -> Decimal:
    if len({adopted(books, year, name).base_period for name in NETWORK_FORMULAS}) > 1:
        books.lack(
            phrase(
                "{names} need one base_period in {year}; the index-formulas table takes it.",
                names=", ".join(NETWORK_FORMULAS),
                year=year,
            )
        )
    now = total(indexed(books, year, name) for name in NETWORK_FORMULAS)
    return now / total(base_amount(books, year, name) for name in NETWORK_FORMULAS)


@yearly(
    "COMMERCIAL_INDEX_BT",
    title="Growth of the commercial costs since the study",
    formula="INDEX_FACTOR[BT_COMMERCIAL]",
    article=f"{STUDY}, §5.1",
    unit=RATIO,
)
def commercial_index(books: Books, year: int) -> Decimal:
    return index_factor(books, year, COMMERCIAL_FORMULA)


@yearly(
    "LOSSES_INDEX_BT",
    title="Growth of the price of losses since the study",
    formula="INDEX_FACTOR[BT_LOSSES]",
    article=f"{STUDY}, §5.1",
    unit=RATIO,
)
def losses_index(books: Books, year: int) -> Decimal:
    return index_factor(books, year, LOSSES_FORMULA)


_FORMULAS_OF = {
    network_index: NETWORK_FORMULAS,
    commercial_index: (COMMERCIAL_FORMULA,),
    losses_index: (LOSSES_FORMULA,),
}
