"""What a charge or a divisor must meet, in the charges table or as a stated figure."""

from collections.abc import Iterator

from ledger.facts import ChargeSet, FigureStated
from ledger.phrases import phrase
from projections.kernel import Books
from projections.kernel.rules import Fault, not_negative, rule
from projections.transmission.charges.divisors import OF_STATIONS, OF_TRANSMISSION, YEARS_HELD, is_given
from projections.transmission.charges.in_force import DERIVED_FROM, continues, followed, row_in_force
from projections.transmission.corriny import pui
from projections.transmission.revenue.approval import is_from_an_approval
from projections.transmission.rules import only_in
from projections.transmission.terms import ALL


@rule(ChargeSet)
def charge_is_of_its_regime(books: Books, row: ChargeSet) -> Iterator[Fault]:
    yield from only_in(books.regulation.figures[row.charge].regimes or ALL, books, row, "charge")
    # A large enough CORRINY, owed to the generators, makes the price of injecting a credit.
    # An approval records what the formulas give, and has a notice of its own for a negative charge.
    if row.charge != pui.name and not is_from_an_approval(row):
        yield from not_negative(row, "value")


@rule(ChargeSet)
def export_charge_keeps_up(books: Books, row: ChargeSet) -> Iterator[Fault]:
    for export in (
        books.regulation.figures[name] for name in DERIVED_FROM if DERIVED_FROM[name] == row.charge
    ):
        own = row_in_force(books, row.month, export)
        if own.month < row.month if own else not followed(books, row.month.year, export):
            message = phrase(
                "{name} changes in {month}, but {export} has a value of its own and stays as it is; give it "
                "a row too if it changes",
                name=row.charge,
                month=row.month,
                export=export.name,
            )
            yield Fault("charge", message, notice=True)


@rule(FigureStated)
def stated_charge_gives_way_to_rows(books: Books, row: FigureStated) -> Iterator[Fault]:
    rows = books.facts.where(ChargeSet, first_year=row.period, charge=row.figure)
    others = [each for each in rows if each.value != row.value]
    if others and (others[0].month.number == 1 or is_from_an_approval(others[0])):
        message = phrase(
            "{name} is stated for {year}, but from {month} the bills follow its rows in the charges "
            "table; to bill at the stated value, give it a row there or approve again",
            name=row.figure,
            year=row.period,
            month=others[0].month,
        )
        yield Fault("value", message, notice=True)


@rule(FigureStated)
def held_divisors_run_out(books: Books, row: FigureStated) -> Iterator[Fault]:
    year, names = row.period, [each.name for each in OF_TRANSMISSION]
    if row.figure not in names or not isinstance(year, int) or not continues(books, year):
        return
    held = (each for each in OF_STATIONS if each in OF_TRANSMISSION and is_given(books, year - 1, each))
    if lapsed := [each.name for each in held if not is_given(books, year, each)]:
        message = phrase(
            "{names} have been held for {count} years, so {year} needs them stated again; until then its "
            "charges and bills cannot be computed",
            names=", ".join(lapsed),
            count=YEARS_HELD,
            year=year,
        )
        yield Fault("figure", message, notice=True)
