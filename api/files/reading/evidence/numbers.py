"""The words in an invoice's number, which may say that its row is no invoice."""

import re
from collections import defaultdict
from decimal import Decimal

from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.remarks import may_be_forecast, may_cancel
from api.files.reading.evidence.status import question_rows, skipping
from api.files.reading.evidence.vocabulary import NO_REVENUE, is_only, mentions
from api.files.reading.formats.sheet import Row
from api.files.reading.tables.asides import is_total_label
from api.files.reading.values.words import fold
from ledger.phrases import phrase

_NOT_ISSUED = r"pro ?forma|borrador|draft|copia|copy|provision|prefactura"


def examine_numbers(inquiry: Inquiry) -> None:
    numbers = inquiry.profile.numbers
    if numbers is None:
        return
    alike = defaultdict(list)
    for text in numbers.values:
        alike[re.sub(r"[\W\d_]+", " ", text).strip()].append(text)
    # Words that every number has are how its author numbers invoices, unless they plainly say otherwise.
    doubtful = [
        text
        for said, texts in alike.items()
        if mentions(_NOT_ISSUED, said) or (len(alike) > 1 and _may_be_no_invoice(inquiry, said))
        for text in texts
    ]
    question_rows(inquiry, numbers, doubtful)
    _subtotals(inquiry, numbers, [text for said in alike if is_total_label(said) for text in alike[said]])


def _may_be_no_invoice(inquiry: Inquiry, said: str) -> bool:
    is_other_document = inquiry.shape.name == "invoices" and is_only(NO_REVENUE, said)
    return (
        is_other_document or may_cancel(said) or may_be_forecast(said) or is_only("pendiente|est|xxx+", said)
    )


def _subtotals(inquiry: Inquiry, numbers: OtherColumn, labels: list[str]) -> None:
    """`Total marzo` may be all that is known of a month. It is a subtotal if other rows add up to it."""
    rows = inquiry.rows_with(numbers, labels)
    places = [index for field, index in inquiry.header.places.items() if field.name in ("agent", "month")]

    def groups(row: Row) -> list[tuple[str, ...]]:
        cells = tuple(fold(row[1][index]) for index in places)
        return list(dict.fromkeys([(), cells, *zip(cells)]))

    own, sums = {number for number, _ in rows}, defaultdict[tuple[str, ...], Decimal](Decimal)
    for row in inquiry.rows() if rows else ():
        for group in groups(row) if row[0] not in own else ():
            sums[group] += inquiry.amount(row[1])
    repeated = [row for row in rows if inquiry.amount(row[1]) in filter(None, map(sums.get, groups(row)))]
    cause = phrase("looks like a totals row, yet is filled in like a fact; delete or rename it")
    inquiry.doubt(numbers, cause, repeated, skipping(numbers, labels))
