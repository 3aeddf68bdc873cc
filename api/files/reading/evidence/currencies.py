"""Columns that give a row's currency, whatever they are called."""

from decimal import Decimal
from itertools import islice
from statistics import median

from api.files.intake import Answer, Question
from api.files.reading.evidence.inquiry import Inquiry, hold_currency
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.remarks import currency_of
from api.files.reading.evidence.vat import is_near
from api.files.reading.evidence.vocabulary import EXCHANGE, PAYMENT
from api.files.reading.formats.sheet import MoneyCell, Row
from api.files.reading.report import Report
from api.files.reading.tables.found import Found
from api.files.reading.tables.misspellings import ignoring, reading_as
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.words import fold, words, yes_or_no
from ledger.phrases import phrase

_CURRENCY = r"monedas?|mon|mda|divisas?|currency|curr|ccy|cur|waers"
_OF_SOMETHING_ELSE = rf"{PAYMENT}|local|funcional|functional|sociedad|original|origen|contrato|cuenta|cliente"
_LOCAL_WORDS = (
    dict.fromkeys(("$", "858", "mn", "peso", "pes", "uy"), "UYU")
    | dict.fromkeys(("840", "dls", "dol", "us"), "USD")
    | {"ui": "UYI", "978": "EUR", "986": "BRL", "32": "ARS"}
)
_CURRENCY_WORDS = {"en", "in", "u", "us", "uy", "usa", "s", "d", "r", "m", "n", "$", "858", "840"} | {
    *("peso", "uruguayo", "uruguayos", "uruguayan", "americano", "americanos", "estadounidense"),
    *("estadounidenses", "argentino", "argentinos", "moneda", "nacional"),
}
_TELLTALE = ({"mn", "me"}, {"mn"}, {"ui"}, {"ui", "usd"}, {"ui", "uyu"}, {"858"}, {"858", "840"})
_ROWS_COMPARED = 500
_PESOS_TO_THE_DOLLAR = (10, 100)


def examine_currencies(inquiry: Inquiry) -> None:
    if inquiry.amount_field is None or inquiry.amount_field.unit:
        return
    _pesos_beside_dollars(inquiry)
    for column in sorted(inquiry.others, key=lambda each: each.is_headed(_OF_SOMETHING_ELSE)):
        if currencies := _currencies(column):
            _currency(inquiry, column, currencies)
    for column in inquiry.others:
        if not column.is_numeric or _is_only_currency(column.heading):
            _remarks(inquiry, column)
        if column.is_numeric and column.is_headed(EXCHANGE):
            _exchange_rates(inquiry, column)
            _converted(inquiry, column)
        elif column.is_numeric:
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
    """What each value means, if the column is one of currencies. In such a column a bare `$` is pesos."""
    values, folded = column.filled, set(map(fold, column.filled))
    is_headed = (
        column.is_headed(_CURRENCY)
        or folded in _TELLTALE
        or ("$" in folded and folded <= _LOCAL_WORDS.keys())
    )
    if column.is_numeric:
        is_coded = is_headed and 1 < len(values) <= 3 and all(len(text) <= 4 for text in values)
        is_of_currencies = is_coded or (is_headed and folded <= _LOCAL_WORDS.keys())
    else:
        are_all = all(text == "$" or _is_only_currency(text) for text in values)
        is_of_currencies = is_headed or (are_all and not column.is_free_text)
    if not is_of_currencies:
        return {}
    return {text: currency_in(text) or _LOCAL_WORDS.get(fold(text), text) for text in values}


def _is_only_currency(text: str) -> bool:
    """`USD` and `Peso uruguayo` are currencies. `Pagó en pesos` and `USD/kW` are not."""
    said = words(text)
    return bool(currency_in(text)) and all(
        word in _CURRENCY_WORDS or currency_in(word.upper()) for word in said
    )


def _remarks(inquiry: Inquiry, column: OtherColumn) -> None:
    """`Facturada en pesos` in a remark, `Ventas M/N` as an account, or a cross under `En pesos`."""
    if column.is_of_something_else or column.is_headed(rf"{PAYMENT}|banc\w+|bank|contrato|contract"):
        return
    if inquiry.shape.name == "charges" and column.is_headed("unidad|unit"):
        units = {text: text.partition("/")[0].strip() for text in column.filled}
        named = {text: "UYU" if unit == "$" else currency_in(unit) for text, unit in units.items()}
    elif _is_only_currency(column.heading) and None not in map(yes_or_no, column.filled):
        named = {text: currency_in(column.heading) for text in column.filled if yes_or_no(text)}
    else:
        named = {text: currency_of(text) for text in column.filled}
    if currencies := {text: code for text, code in named.items() if code}:
        is_only_source = inquiry.shape.number and not _has_currency_column(inquiry)
        _suspect(inquiry, column, currencies, *([_reading(column, currencies)] if is_only_source else []))


def _exchange_rates(inquiry: Inquiry, column: OtherColumn) -> None:
    """A rate of 1 in some rows and of 40 in others shows two currencies. The larger amounts are the pesos."""
    low, high = _PESOS_TO_THE_DOLLAR
    converted = [text for text in column.values if low < inquiry.number(text) < high]
    plain = [text for text in column.values if inquiry.number(text) == 1]
    if not (converted and plain and inquiry.shape.number) or _has_currency_column(inquiry):
        return
    pesos = max(
        (converted, plain),
        key=lambda side: max(
            (inquiry.amount(cells) for _, cells in inquiry.rows_with(column, side)), default=0
        ),
    )
    currencies = {text: "UYU" if text in pesos else "USD" for text in (*converted, *plain)}
    _suspect(inquiry, column, currencies, _reading(column, currencies))


def _converted(inquiry: Inquiry, rates: OtherColumn) -> None:
    """An amount that is another column times the exchange rate is in pesos, whatever its row says."""
    low, high = _PESOS_TO_THE_DOLLAR
    dollars = [
        (row, inquiry.amount(row[1]) / rate)
        for row in islice(inquiry.rows(), _ROWS_COMPARED)
        if low < (rate := inquiry.number(row[1][rates.index])) < high and abs(inquiry.amount(row[1])) > high
    ]
    cause = phrase("is the amount converted, which is then in {currency}", currency="UYU")
    for other in inquiry.other_amounts:
        rows = [row for row, amount in dollars if is_near(amount, inquiry.number(row[1][other.index]))]
        if 2 * len(rows) > len(dollars) and currency_in(other.heading) != "USD":
            _hold(inquiry, other, cause, rows, "UYU", *_in_currency(inquiry, other, "UYU"))


def _in_currency(inquiry: Inquiry, converted: OtherColumn, currency: str) -> list[Answer]:
    """Where the rows name their own currency, it is that of the other column."""
    if not (inquiry.shape.number and inquiry.amount_field):
        return []
    if _has_currency_column(inquiry):
        return [reading_as(inquiry.amount_field, converted.name)]
    label = phrase("The amounts are in {currency}.", currency=currency)
    return [Answer(label, {"fixed": {"currency": currency}})]


def _has_currency_column(inquiry: Inquiry) -> bool:
    given = {field.name for field in (*inquiry.header.places, *inquiry.header.fixed)}
    return "currency" in given or "currency" in inquiry.settings.get("columns", {})


def _currency(inquiry: Inquiry, column: OtherColumn, currencies: dict[str, str]) -> None:
    inquiry.explained.add(column.index)
    answer = _reading(column, currencies)
    is_of_the_row = not column.is_headed(_OF_SOMETHING_ELSE) and not column.is_free_text
    if _has_currency_column(inquiry):
        if is_of_the_row:
            _suspect(inquiry, column, currencies, answer)
    elif inquiry.shape.number and is_of_the_row and ("$" not in currencies or "USD" in currencies.values()):
        notice = phrase(
            "{place}: read the column {column} as the currency.",
            place=inquiry.sheet.label,
            column=column.name,
        )
        inquiry.apply(column, answer.settings, notice)
    elif not column.is_headed(f"{PAYMENT}|contrato|contract"):
        _suspect(inquiry, column, currencies, *([answer] if inquiry.shape.number else []))


def _reading(column: OtherColumn, currencies: dict[str, str]) -> Answer:
    translated = {text: currencies.get(text, "") for text in column.values if currencies.get(text) != text}
    settings = {"columns": {"currency": column.name}, "values": {"currency": translated}}
    return Answer(phrase("It is the amount's currency."), settings)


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
    if other not in ("USD", "UYU") or column.is_headed("kw|kwh|mw|mwh|precio|price|unitario|iva|vat"):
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
        answers = _in_currency(inquiry, column, currency)
        _hold(inquiry, column, cause, [row for row, _ in converted], currency, *answers)


def _bare_dollar_signs(inquiry: Inquiry) -> None:
    """`$ 20.000` says nothing alone, but beside `U$S 500` it is pesos."""
    header, field = inquiry.header, inquiry.amount_field
    if field is None:
        return
    index = header.places[field]
    is_headed, shown = header.mark_of(field) == "$", inquiry.sheet.labels.get((index, "$"), ())
    in_formats = bool(shown) and inquiry.sheet.shows_currency
    if is_headed and inquiry.shape.number and not inquiry.workbook.has_dollars:
        notice = phrase(
            "{place}: the $ in the heading {heading} may mean pesos or dollars. Amounts with no mark of "
            "their own are taken in the year's currency.",
            place=inquiry.sheet.label,
            heading=header.heading(index),
        )
        inquiry.report.notice(notice)
    if not (inquiry.profile.has_dollar_signs or in_formats or (is_headed and inquiry.workbook.has_dollars)):
        return
    marks = [(row, _mark_on(row[1][index])) for row in inquiry.rows()]
    rows = [row for row, mark in marks if not mark and (is_headed or row[0] in shown or "$" in row[1][index])]
    if header.is_in_dollars and len(rows) == len(marks):
        # Under a heading of dollars, the sign that every amount has is theirs.
        return
    if rows and (inquiry.workbook.has_dollars or any(mark == "USD" for _, mark in marks)):
        column = OtherColumn(index, header.heading(index), header.name_of(index))
        cause = phrase(
            "has a bare $ among amounts marked as dollars, so it may be in pesos; mark it $U or US$"
        )
        question = Question(inquiry.problem(column, cause, rows), inquiry.shape.name, ())
        inquiry.currencies.append(({number for number, _ in rows}, "UYU", question))


def _mark_on(cell: str) -> str | None:
    return cell.currency if isinstance(cell, MoneyCell) else currency_in(cell)
