"""What the chapters of the distribution regulation share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from functools import partial

from ledger.facts import Fact, FigureStated
from ledger.facts.base import identify
from ledger.phrases import nearest, phrase
from ledger.values import Period
from projections.kernel import SHARE, Books, Figure, Keys, given, step, total
from projections.kernel.rules import Fault

SUBJECT = "distribution"
USEFUL_LIFE_YEARS = 30
PESOS = "UYU"
PER_KW = "{currency}/kW-month"
PER_MWH = "{currency}/MWh"

stated = partial(given, subject=SUBJECT)


def article(numbers: str) -> str:
    return f"Decreto 277/002, {'art.' if numbers.isdigit() else 'arts.'} {numbers}"


def same(one: str | None, other: str | None) -> bool:
    """Whether two codes name the same thing, as the ledger's keys do."""
    return identify([one]) == identify([other])


@step
def _named_in(books: Books, kind: type[Fact], column: str) -> Mapping[str, str]:
    return {identify([name]): name for row in books.facts.where(kind) if (name := getattr(row, column))}


def unknown_key(books: Books, row: FigureStated, kind: type[Fact], column: str) -> Iterator[Fault]:
    """A mistyped key would be read by nothing. It is no refusal, as figures may stand in for the table."""
    known = _named_in(books, kind, column)
    if row.key and known and identify([row.key]) not in known:
        message = phrase(
            "{name} is stated for {key}, which the {table} table does not have",
            name=row.figure,
            key=row.key,
            table=kind.table.name,
        )
        yield Fault("key", message, nearest(row.key, known.values()), notice=True)


def any_name(kind: str) -> Keys:
    """The keys of an input: whichever it is stated for."""
    return Keys(kind, lambda books, period: ())


def keys_of(kind: str, *inputs: Figure) -> Keys:
    """The keys for which any of some inputs is stated, so that one left out is reported as missing."""

    def present(books: Books, period: Period) -> list[str]:
        return [key for each in inputs for key in books.keys(each, period)]

    return Keys(kind, present)


def uses(*sources: Figure | type[Fact]) -> Callable[[Books, int], bool]:
    """A `when` that holds in the years with one of these figures stated, or a row of one of these tables."""

    def in_use(books: Books, year: int) -> bool:
        return any(
            books.stated_refs(source, year)
            if isinstance(source, Figure)
            else books.facts.where(source, first_year=year)
            for source in sources
        )

    return in_use


def weighted_mean(pairs: Iterable[tuple[Decimal, Decimal]]) -> Decimal:
    """The mean of values, each paired with its weight."""
    listed = list(pairs)
    return total(value * weight for value, weight in listed) / total(weight for _, weight in listed)


capital_rate = stated(
    "CAPITAL_RATE",
    "year",
    title="The cost of capital used in setting distribution tariffs",
    article=article("21 and 64"),
    unit=SHARE,
)
