"""Where a figure may be stated, and how its name and key are spelt in the ledger."""

from collections.abc import Iterator
from dataclasses import replace

from ledger.facts import AgentRegistered, FigureStated
from ledger.phrases import nearest, phrase
from ledger.values import Period, year_of
from projections.kernel import SHARE, Books, Figure
from projections.kernel.naming import spelling
from projections.kernel.rules import Fault, rule


def placement_faults(books: Books, figure: Figure, period: Period, key: str | None) -> Iterator[Fault]:
    """Why a value cannot stand for this figure, period and key. A total is never stated: its parts are."""
    if figure.period == "year" and not isinstance(period, int):
        yield Fault("period", phrase("{name} is yearly", name=figure.name), str(period.year))
    elif figure.period == "month" and isinstance(period, int):
        yield Fault("period", phrase("{name} is monthly; expected a month such as 2025-03", name=figure.name))
    elif figure.keys is None:
        if key is not None:
            yield Fault("key", phrase("{name} takes no key", name=figure.name))
    elif key is None:
        yield Fault(
            "key", phrase("{name} is stated for each {kind}", name=figure.name, kind=figure.keys.name)
        )
    elif figure.keys.valid and key not in (valid := list(figure.keys.valid(books, period))):
        message = phrase("{name} has no such key in {period}", name=figure.name, period=period)
        yield Fault("key", message, nearest(key, valid))


@rule(FigureStated)
def figure_can_be_stated(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.figure not in books.regulation.figures:
        yield Fault("figure", phrase("not a figure"), nearest(row.figure, books.regulation.figures))
        return
    figure, year = books.regulation.figures[row.figure], year_of(row.period)
    yield from placement_faults(books, figure, row.period, row.key)
    if figure.unit == SHARE and not 0 <= row.value <= 1:
        suggestion = f"{row.value}%" if 1 < row.value <= 100 else None
        yield Fault(
            "value", phrase("expected a rate or a share from 0 to 1, such as 0.0917 or 9.17%"), suggestion
        )
    if figure.unit in ("kW", "MW", "MWh", "h") and row.value < 0:
        yield Fault("value", phrase("expected zero or more"))
    if (regime := books.regime(year)) and not books.applies(figure, year):
        message = phrase(
            "{name} is stated for {year}, whose regime {regime} does not use it",
            name=figure.name,
            year=year,
            regime=regime,
        )
        yield Fault("figure", message, notice=True)


def respelt_agent(books: Books, agent: str) -> str:
    """An agent's code as it was registered, whatever its case and leading zeros."""
    registered = books.facts.get(AgentRegistered, agent)
    return registered.agent if registered else agent


def respelt_figure(books: Books, row: FigureStated) -> FigureStated:
    """A stated figure with the name and the key that its declaration has."""
    if (name := spelling(row.figure, books.regulation.figures)) is None:
        return row
    figure, key = books.regulation.figures[name], row.key
    if key and figure.keys and figure.keys.valid and (figure.period == "year") == isinstance(row.period, int):
        key = spelling(key, figure.keys.valid(books, row.period)) or key
    return replace(row, figure=name, key=key)
