"""The sheets of a workbook that hold no table: prose, a summary, or amounts that must not be passed over."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from api.files.reading.evidence.vocabulary import CREDIT_NOTE, VAT_RATES, is_only, mentions, starts_with
from api.files.reading.formats.sheet import NumberCell, Sheet, trim
from api.files.reading.layouts.placing import month_columns
from api.files.reading.tables.asides import is_total_label
from api.files.reading.tables.found import Found
from api.files.reading.values.dates import year_in
from api.files.reading.values.numbers import written

_PROSE = (
    r"notes|notas|lists|listas|readme|leeme|instructions|instrucciones|help|ayuda|guide|guia|start"
    r"|portada|caratula"
    r"|cover|codigos|codes|contactos|contacts|leyenda|referencias"
)
_SUMMARY = (
    r"summary|resumen(?:es)?|pivot|dinamica|totales|totals|graficos?|graficas?|charts?|control"
    r"|dashboard|tablero"
)
_RATES = (
    r"parametros|parameters|config\w*|settings|supuestos|cotizacion(?:es)?|tc|tipos? de cambio"
    r"|tarifas|rates"
)
_ALL_AMOUNTS = (
    r"(?:tod[oa]s )?(?:l[oa]s )?(?:importes|montos|cifras|valores)|(?:all )?(?:amounts|figures"
    r"|values)"
)
_CODES = (
    r"tel|telefono|celular|phone|fax|interno|cp|codigo(?: postal| de cliente)?|code|zip|id|rut|ci|kv|tension"
)
"""The headings of columns whose numbers are no amounts."""
_SMALL = 100
"""A sheet whose numbers are all below this has rates or versions, not money."""
_FEW = 31
"""Whole numbers up to this count steps, days or months."""


def is_prose(sheet: Sheet) -> bool:
    name = sheet.name or sheet.file
    return mentions(f"{_PROSE}|{_SUMMARY}", name) and not mentions(f"{CREDIT_NOTE}|debitos?|debit", name)


def remarks_on_amounts(sheet: Sheet) -> list[str]:
    """The sentences of a sheet of notes that begin as `Todos los importes están en…` does."""
    cells = (trim(cell) for _, cells in sheet.top() for cell in cells) if is_prose(sheet) else ()
    return [text for text in cells if len(text) < 120 and starts_with(_ALL_AMOUNTS, text)]


def _has_months_across(sheet: Sheet) -> bool:
    return any(len(month_columns(cells)) > 1 for _, cells in sheet.top()[:10])


def amounts_in(sheet: Sheet, *, with_totals: bool = True) -> list[tuple[int, Decimal]]:
    """The numbers in its first rows that may be money, each with its row."""
    found, codes = [], set[int]()
    for number, cells in sheet.top():
        codes |= {index for index, cell in enumerate(cells) if len(cells) > 2 and is_only(_CODES, cell)}
        texts = (trim(cell) for index, cell in enumerate(cells) if index not in codes)
        for text in () if not with_totals and any(map(is_total_label, cells)) else texts:
            values = [Decimal(text)] if isinstance(text, NumberCell) else list(written(text).values.values())
            is_count = text.isdigit() and (len(text) > 9 or year_in(text) or int(text) <= _FEW)
            found += [(number, min(values, key=abs))] if values and not is_count else []
    return found


def may_hold_facts(sheet: Sheet, read: Sequence[Found]) -> bool:
    """Whether it has amounts that are neither a few in a text, nor sums of the rows that were read."""
    amounts = [amount for _, amount in amounts_in(sheet)]
    name = sheet.name or ""
    if len(amounts) < (2 if len(sheet.top()) > 1 else 3) or (mentions(_PROSE, name) and is_prose(sheet)):
        return False
    is_of_rates = mentions(_RATES, name) or (
        max(map(abs, amounts)) < _SMALL and not _has_months_across(sheet)
    )
    if is_of_rates:
        return False
    sums = _sums(read)
    if any(sums) and mentions(_SUMMARY, name):
        return False
    return round(max(amounts), 2) not in sums


def is_summary_of_other_rows(sheet: Sheet, read: Sequence[Found]) -> bool:
    """Whether it is named as a summary, and its total is none that the rows give, with VAT or without."""
    amounts = [amount for _, amount in amounts_in(sheet)] if mentions(_SUMMARY, sheet.name or "") else []
    sums = _sums(read) if amounts else set()
    sums |= {round(total * (1 + VAT_RATES[0]), 2) for total in sums}
    return any(sums) and round(max(amounts), 2) not in sums


def _sums(read: Sequence[Found]) -> set[Decimal]:
    sums: defaultdict[object, Decimal] = defaultdict(Decimal)
    for found in read:
        for _, fact in found.facts if found.header.shape.amounts else ():
            for column in ("table", "month", "agent", "concept", "currency"):
                sums[type(fact), column, getattr(fact, column, None)] += found.amount_of(fact)
    return {round(total, 2) for total in sums.values()}
