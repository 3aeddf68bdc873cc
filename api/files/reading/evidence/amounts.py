"""The other amounts in a row: a discount still to be taken off, its sign, or the total of its columns."""

from decimal import Decimal

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.signs import negating
from api.files.reading.evidence.vat import is_near, may_bear_vat, subtracting
from api.files.reading.evidence.vocabulary import CREDIT_NOTE, PAYMENT
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.tables.matching import ANY_VALUE
from api.files.reading.tables.shapes import Field
from ledger.phrases import phrase

_AGAINST = rf"descuentos?|dto|bonific\w+|discounts?|rebates?|haber|creditos?|credits?|{CREDIT_NOTE}"
_NOT_AGAINST = rf"{PAYMENT}|fiscal|limite|limit|pronto|ref\w*|n|nro|plazo"
_TERMS = {"0", "10", "15", "30", "45", "60", "90", "120"}
"""Days of credit."""
_IN_PROPORTION = Decimal("1.01")


def examine_amounts(inquiry: Inquiry) -> None:
    field = inquiry.amount_field
    for column in inquiry.other_amounts if field else ():
        if (
            field
            and may_bear_vat(field)
            and column.is_headed(_AGAINST)
            and not column.is_headed(_NOT_AGAINST)
        ):
            _discount(inquiry, field, column)
        elif field and field.is_zero_if_blank and column.is_headed("^(?:total|suma|sum)"):
            _total_of_columns(inquiry, column)
        elif inquiry.shape.number and not column.is_headed(PAYMENT):
            _signed_copy(inquiry, column)


def _discount(inquiry: Inquiry, field: Field, column: OtherColumn) -> None:
    """It is harmless where another column, less this one, gives the amount."""
    if set(column.filled) <= _TERMS:
        return
    every = list(inquiry.rows())
    rows = [row for row in every if inquiry.number(row[1][column.index])]

    def is_gross(other: OtherColumn, cells: list[str]) -> bool:
        gross, off = inquiry.number(cells[other.index]), abs(inquiry.number(cells[column.index]))
        return any(
            is_near(gross - less, inquiry.amount(cells)) for less in (off, gross * off, gross * off / 100)
        )

    others = (other for other in inquiry.other_amounts if other is not column)
    if inquiry.is_in_layout(column) or any(
        all(is_gross(other, cells) for _, cells in rows) for other in others
    ):
        return
    answer = subtracting(field, column)
    if all(abs(inquiry.amount(cells)) == abs(inquiry.number(cells[column.index])) for _, cells in rows):
        # It repeats the amount, as one side of an account does.
        answer = Answer(
            phrase("Rows with {values} count against.", values=column.name),
            {"negate": {column.name: [ANY_VALUE]}},
        )
        rows = [row for row in rows if inquiry.amount(row[1]) > 0] if len(rows) < len(every) else []
    inquiry.doubt(column, phrase("may have to be taken off the amount"), rows, answer)


def _signed_copy(inquiry: Inquiry, column: OtherColumn) -> None:
    """A total or a tax in proportion to the amount, but below zero in some rows where the amount is not."""
    if not any(inquiry.number(text) < 0 for text in column.filled):
        return
    negates = inquiry.matcher("negate")
    ratios = [
        (row, inquiry.number(row[1][column.index]) / amount)
        for row in inquiry.rows()
        if (amount := inquiry.amount(row[1])) > 0 and not negates(row[1])
    ]
    sizes, rows = [abs(ratio) for _, ratio in ratios], [row for row, ratio in ratios if ratio < 0]
    if 0 < len(rows) < len(ratios) and max(sizes) < min(sizes) * _IN_PROPORTION:
        answer = negating(column, list(dict.fromkeys(trim(cells[column.index]) for _, cells in rows)))
        inquiry.doubt(column, phrase("may give the amount's sign, as for a credit note"), rows, answer)


def _total_of_columns(inquiry: Inquiry, column: OtherColumn) -> None:
    """A total that is not the sum of a row's amounts, for a year or for a month, hides one that we lack."""
    places = [index for field, index in inquiry.header.places.items() if field.is_money]

    def disagrees(row: Row) -> bool:
        total = inquiry.columns.number(row[1][column.index])
        added = sum((inquiry.number(row[1][index]) for index in places), Decimal(0))
        return total is not None and not (is_near(added, total) or is_near(added / 12, total))

    if not column.is_headed("anterior|previous|acumulad[oa]|general"):
        inquiry.doubt(
            column, phrase("is not the sum of the row's amounts"), list(filter(disagrees, inquiry.rows()))
        )
