"""Arithmetic which shows that the amount is not the row's own: it is a unit price, or its invoice's total."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice, product
from math import prod

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.vat import is_near
from api.files.reading.formats.sheet import Row
from api.files.reading.tables.misspellings import reading_as
from ledger.phrases import phrase

_QUANTITY = r"cant|cantidad|quantity|qty|kw|kwh|mw|mwh"
_PRICE = r"precio|price|unitario"
_ROWS_COMPARED = 500


def examine_prices(inquiry: Inquiry) -> None:
    numeric = [column for column in inquiry.others if column.is_numeric]
    if not (numeric and inquiry.shape.number):
        return
    rows = [row for row in islice(inquiry.rows(), _ROWS_COMPARED) if inquiry.amount(row[1])]
    quantities = [
        column for column in numeric if column.is_headed(_QUANTITY) and not column.is_headed(_PRICE)
    ]
    for quantity, total in product(quantities, inquiry.other_amounts):
        _unit_price(inquiry, rows, quantity, total)
    _repeated_total(inquiry, rows, quantities)


def _unit_price(inquiry: Inquiry, rows: list[Row], quantity: OtherColumn, total: OtherColumn) -> None:
    def makes_total(cells: list[str]) -> bool:
        made = inquiry.amount(cells) * inquiry.number(cells[quantity.index])
        return is_near(made, inquiry.number(cells[total.index]))

    several = [row for row in rows if abs(inquiry.number(row[1][quantity.index])) > 1]
    if several and all(makes_total(cells) for _, cells in rows):
        cause = phrase(
            "is the amount times {column}, so the amount may be a unit price", column=quantity.name
        )
        inquiry.doubt(total, cause, several, *_reading(inquiry, total))


def _repeated_total(inquiry: Inquiry, rows: list[Row], quantities: list[OtherColumn]) -> None:
    """An export of lines joined to their invoices has each invoice's total on every one of its lines."""
    header, lines = inquiry.header, defaultdict(list)
    places = [each for each in (inquiry.profile.number, header.named.get("series")) if each is not None]
    for row in rows if places else ():
        lines[*(row[1][index] for index in places), inquiry.amount(row[1])].append(row)
    repeated = [(inquiry.amount(group[0][1]), group) for group in lines.values() if len(group) > 1]
    for column, own, answers in _own_amounts(inquiry, quantities) if repeated else ():
        if all(
            is_near(sum((own(cells) for _, cells in group), Decimal(0)), total) for total, group in repeated
        ):
            cause = phrase("adds up to the amount, which may be the invoice's total, repeated on each line")
            inquiry.doubt(column, cause, [row for _, group in repeated for row in group], *answers)
            return


def _own_amounts(
    inquiry: Inquiry, quantities: list[OtherColumn]
) -> Iterator[tuple[OtherColumn, Callable[[list[str]], Decimal], list[Answer]]]:
    """The ways in which a line may give its own amount: in a column, or as a price and a quantity."""

    def multiplying(*columns: OtherColumn) -> Callable[[list[str]], Decimal]:
        return lambda cells: Decimal(prod(inquiry.number(cells[column.index]) for column in columns))

    for column in inquiry.other_amounts:
        yield column, multiplying(column), _reading(inquiry, column)
    for price, quantity in product((each for each in inquiry.others if each.is_headed(_PRICE)), quantities):
        yield price, multiplying(price, quantity), []


def _reading(inquiry: Inquiry, column: OtherColumn) -> list[Answer]:
    return [reading_as(inquiry.amount_field, column.name)] if inquiry.amount_field else []
