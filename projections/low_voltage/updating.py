"""Years between two studies: costs follow the index formulas, and quantities stay as studied."""

from collections.abc import Callable
from decimal import Decimal

from ledger.phrases import phrase
from ledger.values import Month, year_of
from projections.currency import converted
from projections.indexation.factors import base_amount, index_factor, indexed, set_for
from projections.indexation.formulas import in_force
from projections.kernel import RATIO, Books, Figure, Reading, Ref, total
from projections.kernel.figures import not_stated
from projections.low_voltage.terms import (
    COMMERCIAL_FORMULA,
    FORMULAS,
    LOSSES_FORMULA,
    NETWORK_FORMULAS,
    STUDY,
    yearly,
)

BETWEEN_STUDIES = Reading(
    "between studies",
    "The study indexes costs and says no more. The wealth tax follows the costs beside it, users, powers and "
    "loss factors stay as studied unless given anew, and the medium-voltage charges are stated each year.",
)


def _study_year(books: Books, year: int) -> int | None:
    """The earlier year from which this one is indexed, if any."""
    formulas = in_force(books, year)
    bases = [year_of(formulas[name].base_period) for name in FORMULAS if name in formulas]
    return max((base for base in bases if base < year), default=None)


def as_studied(books: Books, quantity: Figure, year: int, key: str | None = None) -> Decimal:
    """A quantity in this year if it has one, else in the year of the study."""
    study = _study_year(books, year)
    if study is None or books.optional(quantity, year, key) is not None:
        return quantity(books, year, key)
    books.rely_on(BETWEEN_STUDIES)
    return quantity(books, study, key)


def or_indexed(
    books: Books, cost: Figure, year: int, index: Figure, compute: Callable[[], Decimal] | None = None
) -> Decimal:
    """A cost from this year's own inputs, else the study's, indexed. The formulas index pesos."""
    own = compute or (lambda: not_stated(books, Ref(cost, year)))
    study = _study_year(books, year)
    if study is None:
        return own()
    if (computed := books.attempt(own)) is not None:
        return computed
    books.rely_on(BETWEEN_STUDIES)
    books.note(phrase("Indexed from the study of {year}.", year=study))
    opened = books.facts.years.get(study)
    pesos = converted(
        books, cost(books, study), opened.currency if opened else "UYU", "UYU", Month.of(study, 12)
    )
    return set_for(books, year, pesos * index(books, year), "UYU")


@yearly(
    "NETWORK_INDEX_BT",
    title="Growth of the network's costs since the study",
    formula="Σ INDEXED / Σ base_amount, over the formulas BT_LINES, BT_EQUIPMENT and BT_SUBSTATIONS",
    article=f"{STUDY}, §5.1",
    unit=RATIO,
)
def network_index(books: Books, year: int) -> Decimal:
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
