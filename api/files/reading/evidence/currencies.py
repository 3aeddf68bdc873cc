"""Columns that give a row's currency, whatever they are called."""

from decimal import Decimal
from statistics import median

from api.files.intake import Answer, Question
from api.files.reading.evidence.inquiry import Inquiry, hold_currency
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.vocabulary import PAYMENT
from api.files.reading.formats.sheet import Row
from api.files.reading.report import Report
from api.files.reading.tables.found import Found
from api.files.reading.tables.misspellings import ignoring
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.words import fold, words
from ledger.phrases import phrase

_CURRENCY = r"monedas?|mon|mda|divisas?|currency|curr|ccy|cur|waers"
_OF_SOMETHING_ELSE = rf"{PAYMENT}|local|funcional|functional|sociedad|original|origen|contrato|cuenta|cliente"
_LOCAL_WORDS = {
    "858": "UYU",
    "840": "USD",
    "mn": "UYU",
    "monedanacional": "UYU",
    "peso": "UYU",
    "dls": "USD",
} | {"ui": "UYI", "978": "EUR", "986": "BRL", "32": "ARS", "uy": "UYU", "us": "USD", "dol": "USD"}
_TELLTALE = ({"mn", "me"}, {"mn"}, {"ui"}, {"ui", "usd"}, {"ui", "uyu"})
_PESOS_TO_THE_DOLLAR = (10, 100)


def examine_currencies(inquiry: Inquiry) -> None:
    if inquiry.amount_field is None or inquiry.amount_field.unit:
        return
    _pesos_beside_dollars(inquiry)
    for column in sorted(inquiry.others, key=lambda each: each.is_headed(_OF_SOMETHING_ELSE)):
        if currencies := _currencies(column):
            _currency(inquiry, column, currencies)
    for column in inquiry.others:
        if column.is_numeric and not _has_currency_column(inquiry):
            _equivalent(inquiry, column)
    if not _has_currency_column(inquiry):
        _bare_dollar_signs(inquiry)


def hold_currencies(found: Found, suspected: list[tuple[set[int], str, Question]], report: Report) -> None:
    """Refuse the rows that seem to be in one currency and were read, or will be kept, in another."""
    for numbers, currency, question in suspected:
        facts = [fact for number, fact in found.facts if number in numbers]
        if any(getattr(fact, "currency", None) not in (None, currency) for fact in facts):
            report.doubt(question.problem, question.table, *question.answers)
        elif blank := [fact for fact in facts if getattr(fact, "currency", None) is None]:
            hold_currency(report, blank, currency, found.header.sheet.label, question)


def _pesos_beside_dollars(inquiry: Inquiry) -> None:
    own = inquiry.profile.currencies
    if (
        own
        and "$" in own.values
        and "USD" in map(currency_in, own.values)
        and "currency" not in inquiry.layout.values
    ):
        notice = phrase(
            "{place}: read $ as pesos, since dollars have their own mark.", place=inquiry.sheet.label
        )
        inquiry.apply(own, {"values": {"currency": {"$": "UYU"}}}, notice)


def _currencies(column: OtherColumn) -> dict[str, str]:
    """What each value means, if the column is one of currencies. Beside dollars, a bare `$` is pesos."""
    is_headed, found = column.is_headed(_CURRENCY) or set(map(fold, column.filled)) in _TELLTALE, {}
    for text in column.filled:
        is_short = len(words(text)) <= 4 and not any(map(str.isdigit, text))
        found[text] = (currency_in(text) if is_short else None) or (
            _LOCAL_WORDS.get(fold(text)) if is_headed else None
        )
    if "$" in found:
        found["$"] = "UYU" if "USD" in found.values() else ""
    if is_headed and not column.is_numeric:
        return {text: text if code is None else code for text, code in found.items() if code != ""}
    if is_headed and len(found) <= 3 and all(len(text) <= 3 for text in found) and len(found) > 1:
        return {text: code or text for text, code in found.items()}
    known = {text: code for text, code in found.items() if code}
    is_all = None not in found.values() or (column.is_free_text and len(known) > 0)
    return {text: code for text, code in known.items() if is_all and _is_only_currency(text)}


def _is_only_currency(text: str) -> bool:
    """`USD` and `en pesos` are currencies. `Pagó en pesos` and `USD/kW` are not."""
    rest = [word for word in words(text) if not currency_in(word)]
    return set(rest) <= {
        "en",
        "in",
        "u",
        "us",
        "uy",
        "s",
        "d",
        "r",
        "$",
        "uruguayos",
        "americanos",
        "usa",
    } | {
        *(
            "estadounidenses",
            "argentinos",
            "importe",
            "monto",
            "facturado",
            "facturada",
            "moneda",
            "nacional",
            "858",
            "840",
        )
    }


def _has_currency_column(inquiry: Inquiry) -> bool:
    given = {field.name for field in (*inquiry.header.places, *inquiry.header.fixed)}
    return "currency" in given or "currency" in inquiry.settings.get("columns", {})


def _currency(inquiry: Inquiry, column: OtherColumn, currencies: dict[str, str]) -> None:
    inquiry.explained.add(column.index)
    settings = {"columns": {"currency": column.name}, "values": {"currency": _translated(column, currencies)}}
    is_of_the_row = not column.is_headed(_OF_SOMETHING_ELSE) and not column.is_free_text
    if _has_currency_column(inquiry):
        if is_of_the_row:
            _suspect(inquiry, column, currencies, Answer(phrase("It is the amount's currency."), settings))
    elif inquiry.shape.number and is_of_the_row:
        notice = phrase(
            "{place}: read the column {column} as the currency.",
            place=inquiry.sheet.label,
            column=column.name,
        )
        inquiry.apply(column, settings, notice)
    elif not column.is_headed(f"{PAYMENT}|contrato|contract"):
        answers = [Answer(phrase("It is the amount's currency."), settings)] if inquiry.shape.number else []
        _suspect(inquiry, column, currencies, *answers)


def _translated(column: OtherColumn, currencies: dict[str, str]) -> dict[str, str]:
    return {text: currencies.get(text, "") for text in column.values if currencies.get(text) != text}


def _suspect(inquiry: Inquiry, column: OtherColumn, currencies: dict[str, str], *answers: Answer) -> None:
    for currency in dict.fromkeys(currencies.values()):
        rows = inquiry.rows_with(column, [text for text, code in currencies.items() if code == currency])
        cause = phrase(
            "says {currency}, which is not the currency that the amount is taken in", currency=currency
        )
        _hold(inquiry, column, cause, rows, currency, *answers)


def _hold(
    inquiry: Inquiry, column: OtherColumn, cause: str, rows: list[Row], currency: str, *answers: Answer
) -> None:
    if rows:
        question = Question(
            inquiry.problem(column, cause, rows), inquiry.shape.name, (*answers, ignoring(column.name))
        )
        inquiry.currencies.append(({number for number, _ in rows}, currency, question))


def _equivalent(inquiry: Inquiry, column: OtherColumn) -> None:
    """An amount that is some forty times its `Equivalente USD` is in pesos."""
    other = currency_in(column.heading)
    if other not in ("USD", "UYU") or column.is_headed(
        "kw|kwh|mw|mwh|precio|price|unitario|iva|vat|cambio|tc"
    ):
        return
    pairs = [
        (row, inquiry.amount(row[1]), inquiry.columns.number(row[1][column.index])) for row in inquiry.rows()
    ]
    ratios = [
        (row, ours / theirs if other == "USD" else theirs / ours)
        for row, ours, theirs in pairs
        if ours and theirs
    ]
    low, high = _PESOS_TO_THE_DOLLAR
    converted = [(row, ratio) for row, ratio in ratios if low < ratio < high]
    if not converted:
        return
    rate = median(ratio for _, ratio in converted)
    if all(ratio == 1 or abs(ratio / rate - 1) < Decimal("0.2") for _, ratio in ratios):
        currency = "UYU" if other == "USD" else "USD"
        cause = phrase("is the amount converted, which is then in {currency}", currency=currency)
        label = phrase("The amounts are in {currency}.", currency=currency)
        answers = [Answer(label, {"fixed": {"currency": currency}})] if inquiry.shape.number else []
        _hold(inquiry, column, cause, [row for row, _ in converted], currency, *answers)


def _bare_dollar_signs(inquiry: Inquiry) -> None:
    """`$ 20.000` says nothing alone, but beside `U$S 500` it is pesos."""
    if inquiry.amount_field is None or not inquiry.profile.has_dollar_signs:
        return
    index = inquiry.header.places[inquiry.amount_field]
    marked = [
        (row, currency_in(row[1][index]))
        for row in inquiry.rows()
        if "$" in row[1][index] or "USD" in row[1][index]
    ]
    if any(currency == "USD" for _, currency in marked):
        column = OtherColumn(index, inquiry.header.heading(index), inquiry.header.name_of(index))
        cause = phrase(
            "has a bare $ among amounts marked as dollars, so it may be in pesos; mark it $U or US$"
        )
        if rows := [row for row, currency in marked if currency is None]:
            question = Question(inquiry.problem(column, cause, rows), inquiry.shape.name, ())
            inquiry.currencies.append(({number for number, _ in rows}, "UYU", question))
