"""A second month in a row: the day of issue may not be in the month that was billed."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.vocabulary import (
    BELONGS_TO,
    EXCHANGE,
    MONTH_BEFORE,
    PAYMENT,
    is_only,
    mentions,
    starts_with,
)
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.tables.headers import RANKS, Header
from api.files.reading.values.dates import month_number, readings
from api.files.reading.values.months import NamedMonth, month_spanned, months_named
from api.files.reading.values.words import fold
from ledger.phrases import phrase
from ledger.values import Month, months_between

_NEVER_BILLED = (
    rf"{PAYMENT}|{EXCHANGE}|base|contrato|contract|resolucion|alta|firma\w*|signed|anterior|previous"
)
_OTHER_DATES = (
    r"emision|emitid[oa]|issued?|contab\w*|post\w+|registr\w+|carga\w*|envi\w+|sent|crea\w+|entered"
    r"|modific\w+|updated|actualiz\w+|recep\w+|recibid[oa]|received|aprob\w+|approved|public\w+"
    r"|impres\w+|cierre|lectura|fecha (?:de )?fact\w*|invoice date|hasta|to|until|fin|end"
)
"""These say when something was done. Only an earlier month's first or last day may be the month billed."""
_BILLED = (
    r"facturad[oa]|billed|billing|consumo|servicio|service|suministro|deveng\w+|accru\w+|liquid\w+"
    r"|correspond\w+"
    r"|serv|fact|prestacion|imputacion|referencia|peaje|periodo|period|per|desde|from"
)
_MONTH = r"mes|month|periodo|period|per"
_OF_THE_TOLL = rf"{BELONGS_TO}|peajes?|potencia|cargos?|consumo|servicios?|tolls?|power|charges?"
_MOST_ARREARS = 3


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
        if _repeats_shift(inquiry, column, lambda cells: own(cells[index])):
            inquiry.apply(column, {"month_shift": 0}, _took_month(inquiry, header.heading(index)))
            return
    for column in inquiry.others:
        if column.is_of_something_else and not column.is_headed("lectura"):
            continue
        # A layout that names or shifts the month has chosen among the dates, not against a description.
        is_chosen = (shift is not None or "month" in header.named) and (column.is_dated or column.is_numeric)
        is_billed = column.is_headed("facturad[oa]|billed|consumo|servicio")
        if (is_billed and shift != 0) or not (is_chosen or column.is_headed(_NEVER_BILLED)):
            _second_month(inquiry, column, lambda cells: own(cells[index]))


def _repeats_shift(inquiry: Inquiry, column: OtherColumn, own: Callable[[list[str]], Month | None]) -> bool:
    """Whether a layout's shift is meant for this date, and the month that was found is the billed one."""
    shift = inquiry.layout.month_shift
    if not shift or "month" in inquiry.header.named or RANKS.get(fold(column.heading)) != 2:
        return False
    pairs = [(own(cells), readings(trim(cells[column.index]))) for _, cells in inquiry.rows()]
    matching = sum(
        any(Month.of(when.year, when.month).plus(shift) == ours.plus(-shift) for when in dates.values())
        for ours, dates in pairs
        if ours
    )
    return 2 * matching > len(pairs)


def _took_month(inquiry: Inquiry, column: str) -> str:
    return phrase(
        "{place}: took the month from the column {column}.", place=inquiry.sheet.label, column=column
    )


def _second_month(inquiry: Inquiry, column: OtherColumn, own: Callable[[list[str]], Month | None]) -> None:
    sample = column.filled[:50]
    is_months = (column.is_dated and (not column.is_numeric or column.is_headed("ciclo"))) or (
        all(month_number(text) or readings(text) for text in sample)
        and (
            not column.is_numeric or is_only(rf"(?:{_MONTH})(?: (?:de |del )?(?:{_BILLED}))?", column.heading)
        )
    )
    is_named = (
        is_months
        and not column.is_headed(_OTHER_DATES)
        and (column.is_headed(_MONTH) or (bool(inquiry.shape.number) and column.is_headed(_BILLED)))
    )
    if not (is_named or _may_be_billed(inquiry, column, is_months=is_months)):
        return
    shifts, differing, naming, count = Counter[int](), list[Row](), 0, 0
    for row in inquiry.rows():
        ours, text = own(row[1]), trim(row[1][column.index])
        theirs = _months_of(text, whole=is_months)
        if ours and not theirs and inquiry.layout.month_shift is None and mentions(MONTH_BEFORE, text):
            theirs = (NamedMonth(ours.plus(-1).year, ours.plus(-1).number),)
        count, naming = count + 1, naming + bool(theirs)
        if ours and theirs:
            shift = min((months_between(ours, each.near(ours)) for each in theirs), key=abs)
            shifts[shift] += 1
            # A toll is billed after its month, and soon. A later month is that of a payment.
            is_rival = is_named or inquiry.layout.month_shift or -_MOST_ARREARS <= shift < 0
            differing += [row] if shift and is_rival else []
    # A remark may well name another month. A column that names one in most rows gives the month billed.
    if not is_months and 2 * naming <= count:
        differing = [row for row in differing if starts_with(BELONGS_TO, row[1][column.index])]
        shifts[0] += 1
    if differing:
        _conclude(inquiry, column, differing, shifts, is_months=is_months and column.is_dated)


def _may_be_billed(inquiry: Inquiry, column: OtherColumn, *, is_months: bool) -> bool:
    """Of a column whose heading does not say so. More of them may be, beside a bare date than a month."""
    if not inquiry.shape.number:
        return False
    from_date = is_day_of_issue(inquiry.header) or inquiry.layout.month_shift is not None
    sample = column.filled[:50]
    if not is_months:
        naming = [text for text in sample if _months_of(text, whole=False) or mentions(MONTH_BEFORE, text)]
        return bool(naming) and (from_date or any(starts_with(_OF_THE_TOLL, text) for text in naming))
    dates = [readings(text).values() for text in sample]
    if column.is_headed(_OTHER_DATES):
        return from_date and all(any(when.is_edge for when in each) for each in dates)
    has_days = any(when.day and when.day > 1 for each in dates for when in each)
    return from_date or not (has_days or column.is_headed("fecha|date"))


def _months_of(text: str, *, whole: bool) -> tuple[NamedMonth, ...]:
    if whole and (dates := readings(text)):
        return tuple(NamedMonth(when.year, when.month) for when in dates.values())
    if whole and (number := month_number(text)):
        return (NamedMonth(None, number),)
    if mentions(f"{PAYMENT}|ajuste|adjustment", text):
        return ()
    return (spanned,) if (spanned := month_spanned(text)) else months_named(text)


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
    if len(column.filled) == len(column.cells):
        answers.insert(0 if is_months else 1, own)
    inquiry.doubt(
        column, phrase("names another month than the row's, and may be the month billed"), rows, *answers
    )
