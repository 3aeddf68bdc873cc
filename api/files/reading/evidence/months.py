"""A second month in a row: the day of issue may not be in the month that was billed."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.vocabulary import MONTH_BEFORE, PAYMENT, is_only, mentions
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.tables.headers import RANKS, Header
from api.files.reading.values.dates import month_number, readings
from api.files.reading.values.months import NamedMonth, months_named
from api.files.reading.values.words import fold
from ledger.phrases import phrase
from ledger.values import Month

_OTHER_DATES = (
    rf"{PAYMENT}|emision|emitid[oa]|issued?|contab\w*|post\w+|registr\w+|carga\w*|envi\w+|sent"
    r"|crea\w+|alta|entered"
    r"|modific\w+|updated|actualiz\w+|recep\w+|recibid[oa]|received|aprob\w+|approved|firma\w*"
    r"|signed|public\w+"
    r"|impres\w+|cierre|cambio|tc|cotizacion|base|contrato|contract|lectura|resolucion"
    r"|fecha (?:de )?fact\w*|invoice date"
)
_BILLED = (
    r"facturad[oa]|billed|billing|consumo|servicio|service|suministro|deveng\w+|accru\w+|liquid\w+"
    r"|correspond\w+"
    r"|prestacion|imputacion|referencia|peaje|periodo|period|per|desde|from"
)
_MONTH = r"mes|month|periodo|period|per"


def is_day_of_issue(header: Header) -> bool:
    """Whether the month comes from a column that only says `date`."""
    field = header.shape.month
    return (
        field in header.places
        and field is not None
        and RANKS.get(fold(header.heading(header.places[field]))) == 2
    )


def shifting(shift: int) -> Answer:
    if not shift:
        return Answer(phrase("The dates are in the month billed."), {"month_shift": 0})
    return Answer(phrase("Add {count} months to each date.", count=shift), {"month_shift": shift})


def months_between(first: Month, second: Month) -> int:
    return (second.year - first.year) * 12 + second.number - first.number


def examine_months(inquiry: Inquiry) -> None:
    field, header = inquiry.shape.month, inquiry.header
    if field is None or field not in header.places or field.name != "month":
        return
    index = header.places[field]
    if header.has_billed_month:
        if any(each.is_dated and fold(each.heading) in header.shape.by_heading for each in inquiry.others):
            inquiry.report.notice(_took_month(inquiry, header.heading(index)))
        return
    shift = inquiry.layout.month_shift

    @lru_cache(maxsize=4096)
    def own(cell: str) -> Month | None:
        with suppress(ValueError):
            return inquiry.columns.orders[field.name].month(trim(cell)).plus(shift or 0)
        return None

    for column in inquiry.others:
        is_other = column.is_headed(_OTHER_DATES) and not column.is_headed(
            "facturad[oa]|billed|consumo|servicio"
        )
        # A layout that names or shifts the month has chosen among the dates, not against a description.
        is_chosen = (shift is not None or "month" in header.named) and (column.is_dated or column.is_numeric)
        if not (is_other or is_chosen or column.is_of_something_else):
            _second_month(inquiry, column, lambda cells: own(cells[index]))


def _took_month(inquiry: Inquiry, column: str) -> str:
    return phrase(
        "{place}: took the month from the column {column}.", place=inquiry.sheet.label, column=column
    )


def _second_month(inquiry: Inquiry, column: OtherColumn, own: Callable[[list[str]], Month | None]) -> None:
    from_date, sample = (
        is_day_of_issue(inquiry.header) or inquiry.layout.month_shift is not None,
        column.filled[:50],
    )
    has_days = any(when.day and when.day > 1 for text in sample for when in readings(text).values())
    is_months = (column.is_dated and not column.is_numeric) or (
        all(month_number(text) or readings(text) for text in sample)
        and (
            not column.is_numeric or is_only(rf"(?:{_MONTH})(?: (?:de |del )?(?:{_BILLED}))?", column.heading)
        )
    )
    if is_months:
        is_named = column.is_headed(_MONTH) or (bool(inquiry.shape.number) and column.is_headed(_BILLED))
        is_rival = is_named or (
            not has_days and bool(inquiry.shape.number) and not column.is_headed("fecha|date")
        )
        if not (is_rival or (from_date and inquiry.shape.number)) or column.is_headed(
            "hasta|to|until|fin|end"
        ):
            return
    elif not (
        from_date
        and inquiry.shape.number
        and any(months_named(text) or mentions(MONTH_BEFORE, text) for text in sample)
    ):
        return
    shifts, differing, naming, count = Counter[int](), list[Row](), 0, 0
    for row in inquiry.rows():
        ours, text = own(row[1]), trim(row[1][column.index])
        theirs = _months_of(text, whole=is_months)
        if ours and not theirs and inquiry.layout.month_shift is None and mentions(MONTH_BEFORE, text):
            theirs = (NamedMonth(ours.plus(-1).year, ours.plus(-1).number),)
        count, naming = count + 1, naming + bool(theirs)
        if ours and theirs:
            is_same = any(each.near(ours) == ours for each in theirs)
            shifts[0 if is_same else months_between(ours, theirs[0].near(ours))] += 1
            differing += [] if is_same else [row]
    # A remark may well name another month. A column that names one in most rows gives the month billed.
    if differing and (is_months or 2 * naming > count):
        _conclude(inquiry, column, differing, shifts, is_months=is_months and column.is_dated)


def _months_of(text: str, *, whole: bool) -> tuple[NamedMonth, ...]:
    if whole and (dates := readings(text)):
        return tuple(NamedMonth(when.year, when.month) for when in dates.values())
    if whole and (number := month_number(text)):
        return (NamedMonth(None, number),)
    return () if mentions(f"{PAYMENT}|ajuste|adjustment", text) else months_named(text)


def _conclude(
    inquiry: Inquiry, column: OtherColumn, rows: list[Row], shifts: Counter[int], *, is_months: bool
) -> None:
    settings: dict[str, object] = {"columns": {"month": column.name}}
    is_billed = column.is_headed(_MONTH) and column.is_headed(_BILLED) and not column.is_headed("desde|from")
    if (
        is_months
        and is_billed
        and is_day_of_issue(inquiry.header)
        and len(column.filled) == len(column.cells)
    ):
        inquiry.apply(column, settings, _took_month(inquiry, column.name))
        return
    old = inquiry.layout.month_shift or 0
    answers = [shifting(old + shift) for shift in shifts if len(shifts) == 1 and abs(old + shift) <= 24]
    own = Answer(phrase("It is the month billed."), settings | ({"month_shift": 0} if old else {}))
    answers.insert(0 if is_months else 1, own)
    inquiry.doubt(
        column, phrase("names another month than the row's, and may be the month billed"), rows, *answers
    )
