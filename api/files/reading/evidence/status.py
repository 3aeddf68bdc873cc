"""Whether a row counts: it may be cancelled, or only a forecast."""

from collections.abc import Sequence

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.remarks import may_be_forecast, may_cancel
from api.files.reading.evidence.states import States
from api.files.reading.evidence.vocabulary import (
    CANCELLED,
    FORECAST,
    IN_FORCE,
    MAYBE_CANCELLED,
    is_credit_note,
    is_only,
    mentions,
    says_it_is,
)
from api.files.reading.formats.sheet import Row
from api.files.reading.report import listed
from api.files.reading.tables.matching import ANY_VALUE
from api.files.reading.values.words import fold, yes_or_no
from ledger.phrases import phrase

MAY_BE_FORECASTS = {"figures", "purchases", "node-costs", "assets", "generators", "toll-points"}
"""The tables whose rows are, or may be, about what is expected."""
_CANCELLING = r"anula\w*|cancell\w+|void\w*|revers\w+|revert\w+|extorn\w+|storno|baja|eliminad[oa]|deleted"
_COUNTING = (
    r"(?:se )?(?:incluir|incluye|incluid[oa]|cuenta|contar|computa|computar|contabilizar|sumar|considerar"
    r"|included?|counts?)"
)
_ISSUED = r"(?:emitid|facturad|confirmad|habilitad|definitiv)[oa]|issued|invoiced|real"


def examine_status(inquiry: Inquiry) -> None:
    for column in inquiry.others:
        _by_heading(inquiry, column)
        if column.index not in inquiry.explained and not column.is_of_something_else:
            _by_values(inquiry, column)
    if numbers := inquiry.profile.numbers:
        marked = [text for text in numbers.marked if mentions("anul|anulad[oa]|void|cancell?ed", text)]
        _skip(inquiry, numbers, marked)


def skipping(column: OtherColumn, values: Sequence[str]) -> Answer:
    return Answer(phrase("Leave these rows out."), {"skip": {column.name: list(values)}})


def _by_heading(inquiry: Inquiry, column: OtherColumn) -> None:
    """`Anulada: sí`, `Vigente: no`, and a column that only a cancelled row fills."""
    if inquiry.is_in_layout(column):
        return
    answers = {text: yes_or_no(text) for text in column.filled}
    is_flag = None not in answers.values()
    yes, no = ([text for text in answers if answers[text] is value] for value in (True, False))
    if initials := [text for text, word in column.spelt.items() if may_cancel(word) or may_be_forecast(word)]:
        question_rows(inquiry, column, initials if inquiry.shape.name not in MAY_BE_FORECASTS else [])
    elif is_flag and says_it_is(CANCELLED, column.heading):
        _skip(inquiry, column, yes)
    elif is_flag and is_only(IN_FORCE, column.heading):
        _skip(inquiry, column, no)
    elif is_flag and is_only(f"{_COUNTING}|{_ISSUED}", column.heading):
        has_blanks = is_only(_COUNTING, column.heading) and len(column.values) < len(column.cells)
        question_rows(inquiry, column, no or [""] * has_blanks)
    elif (
        is_flag
        and is_only("cancelad[oa]s?", column.heading)
        and 2 * len(inquiry.rows_with(column, yes)) > sum(1 for _ in inquiry.rows())
    ):
        inquiry.explained.add(column.index)
    elif is_flag and (
        is_only(MAYBE_CANCELLED, column.heading)
        or (inquiry.shape.name not in MAY_BE_FORECASTS and says_it_is(FORECAST, column.heading))
    ):
        question_rows(inquiry, column, yes)
    elif column.is_headed(_CANCELLING) and not column.is_headed("anula|anula a|tension|tarifa"):
        marks = [text for text in column.filled if answers[text] is not False]
        if inquiry.shape.number or not column.is_dated:
            question_rows(inquiry, column, marks, [ANY_VALUE] if marks == column.values else marks)


def _by_values(inquiry: Inquiry, column: OtherColumn) -> None:
    # A meter's reading counts even if it is estimated.
    takes_forecasts = inquiry.shape.name in MAY_BE_FORECASTS or (
        inquiry.shape.name == "meters" and column.is_free_text
    )
    states = States(column, inquiry.unsettled(column), takes_forecasts=takes_forecasts)
    if states.cancelled:
        _skip(inquiry, column, states.cancelled)
    if states.unclear:
        question_rows(inquiry, column, states.unclear)
    elif not states.cancelled and states.are_codes and not inquiry.is_in_layout(column):
        question_rows(inquiry, column, _rarer(inquiry, column))


def _rarer(inquiry: Inquiry, column: OtherColumn) -> list[str]:
    likeliest = [text for text in column.filled if fold(text) in ("x", "a", "an")]
    return likeliest[:1] or [min(column.filled, key=lambda text: len(inquiry.rows_with(column, [text])))]


def _skip(inquiry: Inquiry, column: OtherColumn, values: list[str]) -> None:
    rows = inquiry.rows_with(column, values)
    if undone := _with_credit_notes(inquiry, rows):
        cause = phrase(
            "is cancelled, and another row may be the credit note that cancels it: count both or neither"
        )
        inquiry.doubt(
            column,
            cause,
            undone,
            Answer(phrase("Count both."), {"ignore": [column.name]}),
            skipping(column, values),
        )
        return
    if twins := _still_in_force(inquiry, rows):
        cause = phrase(
            "is cancelled, and another row has the same invoice in force; delete the one that is wrong"
        )
        inquiry.doubt(column, cause, twins)
        return
    notice = phrase(
        "{place}: left out the rows that the column {column} marks as cancelled: {rows}.",
        place=inquiry.sheet.label,
        column=column.name,
        rows=listed([number for number, _ in rows]),
    )
    inquiry.apply(column, {"skip": {column.name: values}} if rows else {}, notice if rows else None)


def _with_credit_notes(inquiry: Inquiry, cancelled: list[Row]) -> list[Row]:
    """Leaving out an invoice and counting the note that undoes it would take its amount off twice."""
    agent = next((index for field, index in inquiry.header.places.items() if field.name == "agent"), None)
    if not cancelled or agent is None or not inquiry.shape.number:
        return []
    numbers = {number for number, _ in cancelled}
    credits = {
        (fold(cells[agent]), abs(amount))
        for number, cells in inquiry.rows()
        if number not in numbers
        and (
            (amount := inquiry.amount(cells)) < 0 or inquiry.negates(cells) or any(map(is_credit_note, cells))
        )
    }
    return [row for row in cancelled if (fold(row[1][agent]), inquiry.amount(row[1])) in credits]


def _still_in_force(inquiry: Inquiry, cancelled: list[Row]) -> list[Row]:
    """A list of an invoice's states has it once as issued, and again as cancelled."""
    read, numbers = sorted(inquiry.header.taken), {number for number, _ in cancelled}
    if not cancelled or inquiry.profile.number is None:
        return []
    wanted = {tuple(cells[index] for index in read) for _, cells in cancelled}
    others = wanted.intersection(
        tuple(cells[index] for index in read) for n, cells in inquiry.rows() if n not in numbers
    )
    return [row for row in cancelled if tuple(row[1][index] for index in read) in others]


def question_rows(
    inquiry: Inquiry, column: OtherColumn, values: list[str], written: list[str] | None = None
) -> None:
    cause = phrase("may mark a row that does not count, being cancelled or only a forecast")
    inquiry.doubt(column, cause, inquiry.rows_with(column, values), skipping(column, written or values))
