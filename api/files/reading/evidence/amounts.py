"""The other amounts in a row: a discount still to be taken off, its sign, or the total of its columns."""

from decimal import Decimal
from itertools import islice

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.signs import negating
from api.files.reading.evidence.vat import is_near, may_bear_vat, subtracting
from api.files.reading.evidence.vocabulary import CREDIT_NOTE, PAYMENT
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.tables.matching import ANY_VALUE
from api.files.reading.tables.shapes import Field
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.words import choice_among
from ledger.phrases import phrase

_AGAINST = rf"descuentos?|dto|bonific\w+|discounts?|rebates?|haber|creditos?|credits?|{CREDIT_NOTE}"
_NOT_AGAINST = rf"{PAYMENT}|fiscal|limite|limit|pronto|ref\w*|n|nro|plazo"
_TERMS = {"0", "10", "15", "30", "45", "60", "90", "120"}
"""Days of credit."""
_CORRECTION = r"ajustes?|ajustado|correccion|corregido|rectificado|exceso|adjustment|adjusted|corrected"
_FEW = 3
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
            _second_amount(inquiry, column)
    if inquiry.shape.number:
        _all_below_zero(inquiry)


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


def _second_amount(inquiry: Inquiry, column: OtherColumn) -> None:
    """Money in a few rows that their amount does not have: a correction, another concept or currency."""
    concept = inquiry.shape.field("concept")
    is_concept = concept and choice_among(column.heading, concept.choices) not in (None, "power")
    is_correction = column.is_headed(_CORRECTION) and not column.is_headed(
        r"redondeo|anterior|factor|coef\w*"
    )
    is_currency = currency_in(column.heading) or "$" in column.heading
    if column.index in inquiry.explained or not (is_concept or is_correction or is_currency):
        return
    if set(column.filled) <= {"0", "1"}:
        return
    every = [(row, inquiry.amount(row[1]), inquiry.number(row[1][column.index])) for row in inquiry.rows()]
    filled = [(row, amount, other) for row, amount, other in every if other and other != amount]
    is_sparse = not all(other for _, _, other in every)
    rows = [row for row, amount, _ in filled if not amount or (is_sparse and (is_concept or is_correction))]
    cause = phrase("has an amount that would be left out; put it in the row's own, or in a row of its own")
    inquiry.doubt(column, cause, rows)


def _all_below_zero(inquiry: Inquiry) -> None:
    """An account of revenue shows its invoices so, but so does a list of credit notes."""
    if inquiry.amount_field is None or inquiry.matcher("negate") or inquiry.layout.titles == "apply":
        return
    first = [inquiry.amount(cells) for _, cells in islice(inquiry.rows(), _FEW)]
    if len(first) == _FEW and max(first) < 0 and all(inquiry.amount(row[1]) <= 0 for row in inquiry.rows()):
        notice = phrase(
            "{place}: every amount is below zero, and is recorded as a credit. If these are invoices, "
            "reverse their signs with a layout's negate.",
            place=inquiry.sheet.label,
        )
        inquiry.report.notice(notice)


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
