"""An invoice that says it replaces another, which the file still counts."""

import re

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry, at_stake
from api.files.reading.evidence.notes import Numbers
from api.files.reading.formats.sheet import trim
from api.files.reading.tables.found import Found
from api.files.reading.values.words import spoken
from ledger.phrases import phrase

_REPLACES = r"reemplaza|sustituye|replaces|supersedes|(?:en )?(?:reemplazo|sustitucion|lugar) de"
_REPLACED = re.compile(rf"\b(?:{_REPLACES})\b(.*)")


def examine_replacements(inquiry: Inquiry, found: Found) -> None:
    """It is harmless where the other is left out, or a credit note has its agent and its amount."""
    place = inquiry.profile.number
    if place is None:
        return
    for column in inquiry.others:
        is_headed = column.is_headed(_REPLACES)
        named = {text: text for text in column.filled if is_headed} or {
            text: said[1] for text in column.marked if (said := _REPLACED.search(spoken(text)))
        }
        if not named:
            continue
        numbers, facts = Numbers(found), dict(found.facts)
        credits = {
            (fact.agent, abs(fact.amount))
            for row, fact in found.facts
            if (fact.amount < 0) != (row in found.negated)
        }
        cells = dict(inquiry.rows())
        for row, own in inquiry.rows_with(column, named):
            text = trim(own[column.index])
            old = {
                each: facts[each].amount
                for each in sorted(numbers.named_in(named[text]) & cells.keys())
                if cells[each][place] != own[place] and (facts[each].agent, facts[each].amount) not in credits
            }
            if old and row in facts:
                cause = at_stake(phrase("replaces an invoice that the file still counts"), old)
                skip = {inquiry.header.name_of(place): sorted({trim(cells[each][place]) for each in old})}
                inquiry.report.doubt(
                    inquiry.sheet.problem(cause, row, column.name, text),
                    inquiry.shape.name,
                    Answer(phrase("Leave these rows out."), {"skip": skip}),
                    Answer(phrase("Count both."), {"ignore": [column.name]}),
                )
