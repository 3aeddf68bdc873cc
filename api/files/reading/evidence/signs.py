"""Whether a row's amount counts against: it may be a credit note, or have its sign in a column."""

import re
from collections import Counter
from collections.abc import Sequence

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.remarks import may_count_against
from api.files.reading.evidence.status import skipping
from api.files.reading.evidence.vocabulary import (
    CREDIT_NOTE,
    DEBIT_NOTE,
    INVOICE,
    NO_REVENUE,
    PAYMENT,
    is_credit_note,
    is_only,
    mentions,
    starts_with,
)
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.report import listed
from api.files.reading.values.words import comparable, yes_or_no
from ledger.phrases import phrase

_FOR = {"d", "s", "dr", "db", "deb", "debe", "debito", "debit", "cargo", "+", "1", "+1", "40"} | {
    *("ingreso", "positivo", "positive", "mas", "suma", "favor", "afavor", "superavit", "surplus", "acobrar")
}
_AGAINST = {"h", "c", "cr", "hab", "haber", "cred", "credito", "credit", "abono", "-", "−", "-1", "50"} | {
    *(
        "egreso",
        "negativo",
        "negative",
        "menos",
        "resta",
        "encontra",
        "devolucion",
        "descuento",
        "deficit",
        "apagar",
    )
}
_SIGN = (
    r"signo?|sgn|d h|dh|d c|dc|s h|dr cr|debe haber|debito credito|debit credit|naturaleza"
    r"|clave contab\w*|posting key"
)
_KIND = (
    r"(?:tipo?|clase|class|type|kind|t|cod|codigo)(?: de)?(?: (?:doc\w*|comp\w*|cfe|mov\w*))?"
    r"|(?:doc\w*|billing|invoice|transaction) type|td|cfe"
)
_CREDIT_CODES = {"102", "112", "122", "202", "212", "222"}
_INVOICE_CODES = {"101", "103", "111", "113", "121", "123", "201", "203", "211", "213", "221", "223"}
"""The tax authority's numbers for credit notes, and for invoices and debit notes."""
_CREDIT_CLASSES = (
    r"dg|cm|g2|dev(?:olucion)?(?: .*)?|reversos?|reversion|extornos?|storno|contra ?asiento"
    rf"|.*rectificativa.*|.* (?:{CREDIT_NOTE})"
)
_CREDIT_NUMBER = (
    rf"(?:[a-z] |[0-9]{{4}} )?(?:{CREDIT_NOTE}|rinv) ?[a-z]{{0,2}} ?[0-9].*"
    r"|[a-z]? ?[0-9]+ (?:nc|n c)"
)
_RETURN_NUMBER = r"dev(?:olucion)? ?[a-z]{0,2} ?[0-9].*"
_COUNTS_FOR = (
    rf"{INVOICE}|{DEBIT_NOTE}|ventas?|sales?|contado|credito|liquidacion|peajes?|cargos?|tolls?|complement\w+"
)
_VOLTAGES = {"AT", "MT", "BT", "EAT"}


def examine_signs(inquiry: Inquiry) -> None:
    if inquiry.amount_field is None or not inquiry.amount_field.is_money:
        return
    columns = [column for column in inquiry.profile.others if not column.is_of_something_else]
    for column in columns if inquiry.shape.number else ():
        _documents(inquiry, column)
    for examine in (_sign_column, _unknown_kinds) if inquiry.shape.number else (_sign_column,):
        for column in columns:
            if column.index not in inquiry.explained and column.values:
                examine(inquiry, column)
    if numbers := inquiry.profile.numbers:
        _credit_notes(inquiry, numbers, [text for text in numbers.marked if is_only(_CREDIT_NUMBER, text)])
        _question(inquiry, numbers, [text for text in numbers.marked if is_only(_RETURN_NUMBER, text)])


def negating(column: OtherColumn, values: Sequence[str]) -> Answer:
    label = phrase("Rows with {values} count against.", values=", ".join(values[:5]))
    return Answer(label, {"negate": {column.name: list(values)}})


def _documents(inquiry: Inquiry, column: OtherColumn) -> None:
    """The kind of each document, by its name or by the tax authority's number for it."""
    values = inquiry.unsettled(column)
    if is_only(f"(?:es )?(?:{CREDIT_NOTE})", column.heading) and None not in map(yes_or_no, column.filled):
        _credit_notes(inquiry, column, [text for text in values if yes_or_no(text)])
    elif set(column.filled) <= _CREDIT_CODES | _INVOICE_CODES and column.is_headed(
        r"tipo|type|cfe|tipocfe|clase|dgi|doc\w*|comp\w*"
    ):
        _credit_notes(inquiry, column, [text for text in values if text in _CREDIT_CODES])
    elif column.is_headed("series?"):
        if notes := [text for text in values if is_credit_note(text)]:
            _question(inquiry, column, notes)
    elif not column.is_numeric and not column.is_headed(PAYMENT):
        has_invoices = any(starts_with(INVOICE, text) for text in column.values) and not column.is_free_text
        is_of_kinds = (
            has_invoices or column.is_free_text or is_only(_KIND, column.heading) or len(values) == 1
        )
        notes = [text for text in values if is_credit_note(text) and (is_of_kinds or len(text) > 4)]
        if notes:
            _credit_notes(inquiry, column, notes)
        purchases = "|compras?|recibid[oa]s?" if is_only(_KIND, column.heading) else ""
        others = [text for text in values if starts_with(NO_REVENUE + purchases, text)]
        rest = [text for text in values if text not in notes and text not in others]
        if maybe := _may_be_notes(inquiry, column, rest):
            _question(inquiry, column, maybe)
        if others and (has_invoices or is_only(_KIND, column.heading)):
            cause = phrase("is a kind of document that may be no revenue")
            inquiry.doubt(column, cause, inquiry.rows_with(column, others), skipping(column, others))


def _may_be_notes(inquiry: Inquiry, column: OtherColumn, values: list[str]) -> list[str]:
    """Beside `Factura`, a kind of document that we don't know is not taken for another kind of invoice."""
    spelt = column.spelt
    is_open = column.index not in inquiry.explained and not inquiry.is_in_layout(column)
    is_of_kinds = (
        is_open and not column.is_free_text and any(is_only(INVOICE, text) for text in column.values)
    )
    return [
        text
        for text in values
        if may_count_against(spelt.get(text, text))
        or (not column.is_free_text and is_only(_CREDIT_CLASSES, text))
        or (is_of_kinds and text in column.filled and not mentions(_COUNTS_FOR, text))
    ]


def _credit_notes(inquiry: Inquiry, column: OtherColumn, values: list[str]) -> None:
    """A credit note counts against, whichever sign the file gives all of them."""
    rows = _not_yet_negated(inquiry, column, values)
    positive = [row for row in rows if inquiry.amount(row[1]) > 0]
    if not positive:
        inquiry.explained.add(column.index)
    elif any(inquiry.amount(cells) < 0 for _, cells in rows) or _rest_is_negative(inquiry, rows):
        cause = phrase("is a credit note above zero, in a file whose other signs leave its own in doubt")
        every = negating(column, column.values if _rest_is_negative(inquiry, rows) else values)
        inquiry.doubt(column, cause, positive, every)
    else:
        notice = phrase(
            "{place}: subtracted the rows that the column {column} marks as credit notes: {rows}.",
            place=inquiry.sheet.label,
            column=column.name,
            rows=listed([number for number, _ in rows]),
        )
        inquiry.apply(column, {"negate": {column.name: values}}, notice)


def _not_yet_negated(inquiry: Inquiry, column: OtherColumn, values: list[str]) -> list[Row]:
    negates = inquiry.matcher("negate")
    return [row for row in inquiry.rows_with(column, values) if not negates(row[1])]


def _rest_is_negative(inquiry: Inquiry, rows: list[Row]) -> bool:
    """An account of revenue shows invoices below zero, and credit notes above."""
    numbers, negates = {number for number, _ in rows}, inquiry.matcher("negate")
    rest = [
        inquiry.amount(cells)
        for number, cells in inquiry.rows()
        if number not in numbers and not negates(cells)
    ]
    return len(rest) > 1 and max(rest) < 0


def _sign_column(inquiry: Inquiry, column: OtherColumn) -> None:
    kinds = set(map(comparable, column.values))
    is_headed = is_only(rf"(?:ind\w* |cod\w* )?(?:{_SIGN})", column.heading) or column.heading in (
        "+/-",
        "±",
        "+-",
    )
    is_plain = kinds <= _FOR | _AGAINST and not kinds.isdisjoint(_FOR - {"1", "40", "s"})
    is_beside_invoices = any(is_only(f"{INVOICE}|{DEBIT_NOTE}", text) for text in column.values)
    if inquiry.is_in_layout(column) or not (
        is_headed or is_plain or is_beside_invoices or kinds == {"1", "-1"}
    ):
        return
    against = [text for text in column.values if comparable(text) in _AGAINST]
    if not is_headed and not is_plain:
        against = [text for text in against if len(text) > 1]
    if len(kinds) == 1 and "" not in map(trim, column.cells) and kinds.isdisjoint(("-", "−", "-1")):
        # Every row on one side is how an account of revenue is kept.
        return
    if against or is_headed:
        _question(inquiry, column, against or column.values[-1:], any_sign=True)


def _is_already_signed(inquiry: Inquiry, rows: list[Row]) -> bool:
    """Whether the rows on the other side are all below zero, so that the column only repeats the signs."""
    numbers = {number for number, _ in rows}
    rest = [inquiry.amount(cells) for number, cells in inquiry.rows() if number not in numbers]
    return bool(rest) and max(rest) < 0 < sum(rest) + sum(inquiry.amount(cells) for _, cells in rows)


def _unknown_kinds(inquiry: Inquiry, column: OtherColumn) -> None:
    """Classes of document such as `DR` and `DG`, of which one may be the credit notes."""
    if not is_only(_KIND, column.heading) or len(column.filled) < 2 or inquiry.is_in_layout(column):
        return
    codes = [text for text in column.filled if not is_only(f"{INVOICE}|{DEBIT_NOTE}", text)]
    if set(codes) <= _VOLTAGES:
        return
    is_about_documents = column.is_headed(r"doc\w*|comp\w*|cfe|mov\w*|\w+ type") or len(codes) < len(
        column.filled
    )
    if not is_about_documents and _is_of_the_agent(inquiry, column):
        return
    form = "[A-Z0-9]{1,3}" if is_about_documents else "[A-Z]{2}"
    if codes and all(re.fullmatch(form, text) for text in codes):
        counts = {text: len(inquiry.rows_with(column, [text])) for text in codes[:20]}
        _question(inquiry, column, [min(reversed(counts), key=counts.__getitem__)])


def _is_of_the_agent(inquiry: Inquiry, column: OtherColumn) -> bool:
    """Whether each agent keeps one value, and each value is in several rows of some agent."""
    agent = next((index for field, index in inquiry.header.places.items() if field.name == "agent"), None)
    if agent is None:
        return False
    pairs = Counter((cells[agent], trim(cells[column.index])) for _, cells in inquiry.rows())
    repeated = {value for (_, value), count in pairs.items() if count > 1}
    return len({each for each, _ in pairs}) == len(pairs) and repeated >= set(column.filled)


def _question(inquiry: Inquiry, column: OtherColumn, values: list[str], *, any_sign: bool = False) -> None:
    if not values:
        return
    rows = _not_yet_negated(inquiry, column, values)
    positive = [row for row in rows if inquiry.amount(row[1]) > 0]
    if any_sign and _is_already_signed(inquiry, rows):
        positive = []
    others = [text for text in column.filled if text not in values]
    answers = [negating(column, values), *([negating(column, others)] if any_sign and others else [])]
    if 2 * sum(inquiry.amount(cells) for _, cells in rows) > sum(
        inquiry.amount(row[1]) for row in inquiry.rows()
    ):
        # In an account of revenue the invoices are the credits. The likelier answer leaves a sum above zero.
        answers.reverse()
    cause = phrase("may give the amount's sign, as for a credit note")
    inquiry.doubt(column, cause, positive, *answers)
