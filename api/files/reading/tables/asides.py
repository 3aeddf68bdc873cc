"""The rows under a header that are not facts: totals, notes, prompts and the header again."""

import re
from enum import Enum, auto

from api.files.reading.evidence.claims import claims_in
from api.files.reading.evidence.vocabulary import CANCELLED, VAT, is_only, says_it_is, starts_with
from api.files.reading.formats.sheet import BrokenCell, trim
from api.files.reading.report import listed
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Kind
from api.files.reading.values.numbers import is_number
from api.files.reading.values.words import fold, spoken
from ledger.facts import FigureStated
from ledger.phrases import phrase
from ledger.values import unaccented

_TOTAL = r"(?:(?:sub|gran |grand )?-?total(?:es|s)?|sumas?|sum)"
TOTAL_ALONE = re.compile(rf"{_TOTAL}(?: general)?:?", re.IGNORECASE)
_TOTAL_OF = re.compile(rf"\W*{_TOTAL}(?:[ :.(].*)?|.* total")
_OTHER_SUMS = r"promedio|average|saldo (?:inicial|anterior|final)|(?:opening|closing) balance"
_RECORDS = "registros|filas|records|rows"
_COUNT = re.compile(
    rf"(?:(?:cantidad|total|numero|nro|number) (?:de |of )?)?(?:{_RECORDS}) ([0-9]{{1,7}})"
    rf"|(?:total )?([0-9]{{1,7}}) (?:{_RECORDS})"
    r"|cantidad de (?:comprobantes|facturas|documentos) ([0-9]{1,7})"
)
_RULE = re.compile(r"[-=_+ ]{8,}")
_NOTE = re.compile(r"[#*].*|(?!.*[;\t|])(?!.*,\S+,).*[^\W\d]{2}[:.,]? .*", re.DOTALL)


class Aside(Enum):
    TOTAL = auto()
    NOTE = auto()
    PROMPT = auto()
    HEADER = auto()
    CANCELLED = auto()

    def notice(self, place: str, rows: list[int]) -> str:
        if self is Aside.CANCELLED:
            return phrase("{place}: left out the cancelled rows: {rows}.", place=place, rows=listed(rows))
        return phrase("{place}: skipped totals or notes, in row {rows}.", place=place, rows=listed(rows))


def mentions_total(text: str) -> bool:
    return any(word in text.lower() for word in ("total", "sum"))


def is_total_label(text: str) -> bool:
    return bool(_TOTAL_OF.fullmatch(unaccented(text[:100])))


def is_note(text: str) -> bool:
    """Whether a cell alone in its row is a sentence, not a code or a row split by the wrong separator."""
    return bool(_NOTE.fullmatch(text[:200]))


def among_text(header: Header, cells: list[str]) -> Aside | None:
    """In a table of names any row reads as a fact, even the header again or `Total, 12`."""
    if _repeats_header(header, cells):
        return Aside.HEADER
    label, *rest = filter(None, map(trim, cells))
    return Aside.TOTAL if TOTAL_ALONE.fullmatch(label) and all(map(str.isdigit, rest)) else None


def _repeats_header(header: Header, cells: list[str]) -> bool:
    return all(
        fold(cells[index]) == fold(header.heading(index))
        or header.shape.by_heading.get(fold(cells[index])) is field
        for field, index in header.places.items()
    )


def aside(header: Header, cells: list[str]) -> Aside | None:
    """What a row that is not a valid fact is instead. None means that it is a mistake."""
    filled = {index: trim(cell) for index, cell in enumerate(cells) if trim(cell)}
    first = min(filled)
    named = {field.name for field, index in header.places.items() if index in filled}
    if _repeats_header(header, cells):
        return Aside.HEADER
    if is_rule(cells) or count_in(cells) or _is_other_sum(header, filled):
        return Aside.NOTE
    if _is_total(header, filled) or _is_bare_sum(header, filled) or is_labelled_total(header, cells):
        return Aside.TOTAL
    if header.shape.number and any(
        says_it_is(CANCELLED, filled[i]) for i in header.places.values() if i in filled
    ):
        return Aside.CANCELLED if len(filled) > 1 else Aside.NOTE
    if header.shape.kind is FigureStated and not named & {"value", "source"}:
        return Aside.PROMPT
    if any(
        isinstance(cell, BrokenCell) for index, cell in enumerate(cells) if index in header.places.values()
    ):
        return None
    is_title = is_note(filled[first]) or any(claims_in(filled[first]))
    has_numbers = any(field.is_numeric and index in filled for field, index in header.places.items())
    is_alone = len(filled) == 1 or (_is_caption(header, filled) and not has_numbers)
    is_lone_text = is_alone and first <= min(header.places.values()) and is_title
    return Aside.NOTE if is_lone_text or not named or filled[first].startswith("# ") else None


def is_rule(cells: list[str]) -> bool:
    """A line of dashes, as a printed report has under its header."""
    return bool(_RULE.fullmatch("".join(cells)))


def count_in(cells: list[str]) -> int:
    """The number in a row such as `Cantidad de registros: 31`, and zero for any other row."""
    count = _COUNT.fullmatch(spoken(" ".join(cells)))
    return int(count[1] or count[2] or count[3]) if count else 0


def _is_other_sum(header: Header, filled: dict[int, str]) -> bool:
    """An average, or the balance that an account opens with, in a row that has no other word of a fact."""
    labels = [filled[i] for field, i in header.places.items() if i in filled and not field.is_numeric]
    return len(labels) == 1 and starts_with(_OTHER_SUMS, labels[0])


def _is_caption(header: Header, filled: dict[int, str]) -> bool:
    """Words with no digit where an invoice's number should be, in a row that lacks most of an invoice."""
    number = header.places.get(header.shape.number) if header.shape.number else None
    gaps = sum(field.required and index not in filled for field, index in header.places.items())
    return number == min(filled) and not re.search("[0-9]", filled[min(filled)]) and gaps >= 2


def is_labelled_total(header: Header, cells: list[str]) -> bool:
    """Where a layout fixes all but the agent, `Total` in its place would make a whole fact."""
    if not header.fixed:
        return False
    words = [index for field, index in header.places.items() if field.required and not field.is_numeric]
    label = trim(cells[words[0]]) if len(words) == 1 else ""
    return bool(label) and (is_total_label(label) or is_only(f"(?:{VAT})(?: [0-9]+)?", label))


def _is_bare_sum(header: Header, filled: dict[int, str]) -> bool:
    """Amounts with no label, or with `Total` or `IVA` alone, where a fact would need more."""
    amounts = {index for field, index in header.places.items() if field.is_numeric}
    labels = [text for index, text in filled.items() if index in set(header.places.values()) - amounts]
    is_label = len(labels) == 1 and (
        TOTAL_ALONE.fullmatch(labels[0]) or starts_with(VAT, labels[0]) or _is_caption(header, filled)
    )
    is_checked = any(
        field.is_summed and is_number(filled.get(index, "")) for field, index in header.places.items()
    )
    return is_checked and (not labels or bool(is_label))


def _is_total(header: Header, filled: dict[int, str]) -> bool:
    """An agent may be called Total, so a label among the codes counts only where the row has gaps."""
    fields = {index: field for field, index in header.places.items()}
    gaps = sum(field.required and not field.is_numeric and i not in filled for i, field in fields.items())
    for index, text in filled.items():
        # SAP marks its subtotals and totals with asterisks.
        if not is_total_label(text) and not (index == min(filled) and gaps > 1 and set(text) == {"*"}):
            continue
        field = fields.get(index)
        if field and field.kind not in (Kind.CODE, Kind.TEXT) and not field.is_numeric:
            return bool(gaps or index == min(filled) or TOTAL_ALONE.fullmatch(text))
        if gaps > 1 or (gaps and index == min(filled)):
            return True
    return False
