"""What a row of the charges table must meet."""

from collections.abc import Iterator

from ledger.facts import ChargeSet
from ledger.phrases import phrase
from projections.kernel import Books
from projections.kernel.rules import Fault, not_negative, rule
from projections.transmission.charges.in_force import DERIVED_FROM, followed, row_in_force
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
