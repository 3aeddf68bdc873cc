"""Holds the rows of a table against its titles. A title is never applied unless the layout says so."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from operator import itemgetter

from api.files.intake import Answer, Question
from api.files.reading.evidence.claims import About, Claim
from api.files.reading.evidence.inquiry import Inquiry, at_stake, hold_currency
from api.files.reading.evidence.months import is_day_of_issue, shifting
from api.files.reading.evidence.sections import (
    FILE_NAME,
    SHEET_NAME,
    Title,
    rows_under,
    titles_among,
    titles_of,
)
from api.files.reading.evidence.status import MAY_BE_FORECASTS
from api.files.reading.evidence.vat import GROSS, INCLUDES_VAT, NET, is_net, may_bear_vat, shows_the_tax
from api.files.reading.evidence.vocabulary import CANCELLED, IN_FORCE, is_only, mentions
from api.files.reading.formats.sheet import MoneyCell, trim
from api.files.reading.tables.found import Found, Numbered
from api.files.reading.tables.misspellings import ignoring
from api.files.reading.tables.shapes import ANNUAL_TABLES
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.words import yes_or_no
from ledger.errors import Problem
from ledger.phrases import phrase
from ledger.values import months_between

_APPLY = Answer(phrase("Each title applies to the rows below it."), {"titles": "apply"})
_IGNORE = Answer(phrase("The titles say nothing about the rows."), {"titles": "ignore"})
_SET_AHEAD = ("remuneration", "contracts")
"""What is in force in these tables may well be called expected. It is never called a draft."""
_NOT_IN_FORCE = r"borrador\w*|simula\w+|escenarios?|presupuestos?|ppto|drafts?|scenarios?|budget|what if"
_ISSUED = r"facturas emitidas|facturacion|ventas|peajes|sales|invoices issued|tolls"
_DOES_NOT_COUNT = phrase("may mark a row that does not count, being cancelled or only a forecast")


class Titles:
    def __init__(self, inquiry: Inquiry, found: Found) -> None:
        self.inquiry, self.found, self.report = inquiry, found, inquiry.report
        self.header = header = found.header
        self.sheet, self.shape, self.layout = header.sheet, header.shape, header.layout
        self.amount = next((field for field in self.shape.amounts if field in header.places), None)
        self._is_chosen = bool(self.layout.sheets or found.is_chosen)
        """Whoever asks for a sheet by its name has read that name."""

    def examine(self) -> None:
        if not self.found.facts:
            return
        if self.layout.titles == "ignore":
            for title in titles_of(self.found):
                if title.claim.about in (About.CURRENCY, About.SCALE, About.VAT):
                    message = phrase(
                        "{place}: passed over {title!r}, as the layout says.",
                        place=self.sheet.label,
                        title=title.text[:80],
                    )
                    self.report.notice(message)
            return
        handlers: dict[About, Callable[[Title, list[Numbered]], None]] = {
            About.CURRENCY: self._currency,
            About.SCALE: self._scale,
            About.MONTHLY: self._monthly,
            About.MONTH: self._month,
            About.ARREARS: self._arrears,
            About.VAT: self._vat,
            About.CREDIT: self._credit,
            About.CANCELLED: self._cancelled,
            About.FORECAST: self._forecast,
            About.NO_REVENUE: self._no_revenue,
            About.OLD_COPY: self._old_copy,
            About.CUMULATIVE: self._cumulative,
            About.LOOK: self._look,
        }
        titles = [*titles_among(self.inquiry.workbook.remarks), *titles_of(self.found)]
        for about, handle in handlers.items():
            alike = [title for title in titles if title.claim.about is about]
            for at, title in enumerate(alike):
                below = (each.row for each in alike[at + 1 :] if each.row > title.row and not each.only)
                later = next(below, None)
                if rows := rows_under(self.found, title, later):
                    handle(title, rows)
        self._currencies_of_totals()

    def _currencies_of_totals(self) -> None:
        """`Total en pesos` under rows that add up to it says what they are in."""
        start, field = 0, self.amount
        for number, cells in self.found.totals if field and field.is_money else ():
            facts, label = self.found.facts, " ".join(filter(None, map(trim, cells)))
            end = bisect_right(facts, number, key=itemgetter(0))
            rows, start = facts[start:end], end
            is_blank = all(getattr(fact, "currency", None) is None for _, fact in rows)
            currency = currency_in(label) or next(
                (cell.currency for cell in cells if isinstance(cell, MoneyCell)), None
            )
            if rows and is_blank and currency and number not in self.found.unchecked:
                self._currency(Title(number, label, Claim(About.CURRENCY, currency)), rows)

    def _problem(self, title: Title, cause: str, rows: list[Numbered]) -> Problem:
        return self.sheet.problem(self._at_stake(cause, rows), max(title.row, 0) or None, value=title.text)

    def _at_stake(self, cause: str, rows: list[Numbered]) -> str:
        return at_stake(cause, {number: self.found.amount_of(fact) for number, fact in rows})

    def _doubt(self, title: Title, cause: str, rows: list[Numbered], *answers: Answer) -> None:
        self.report.doubt(self._problem(title, cause, rows), self.shape.name, *answers, _IGNORE)

    def _is_applied(self, title: Title) -> bool:
        if self.layout.titles == "apply":
            self.report.notice(
                phrase(
                    "{place}: applied {title!r} to its rows.", place=self.sheet.label, title=title.text[:80]
                )
            )
        return self.layout.titles == "apply"

    def _currency(self, title: Title, rows: list[Numbered]) -> None:
        currency, has_column = title.claim.value, bool(self.shape.number)
        if self.amount is None or self.amount.unit:
            return
        cause = phrase(
            "says {currency}, which is not the currency that the amount is taken in", currency=currency
        )
        given = {number: fact.currency for number, fact in rows if has_column and fact.currency}
        is_by_row = any(field.name == "currency" for field in self.header.places)
        blank = [
            row for row in rows if row[0] not in given or not (is_by_row or title.row <= self.header.row)
        ]
        blank = [row for row in blank if given.get(row[0]) != currency]
        if has_column and currency in ("USD", "UYU") and blank and self._is_applied(title):
            self.found.change(blank, currency=currency)
        elif blank:
            answers = (_APPLY, _IGNORE) if has_column else (_IGNORE,)
            question = Question(self._problem(title, cause, blank), self.shape.name, answers)
            if any(number in given for number, _ in blank):
                self.report.doubt(question.problem, question.table, *answers)
            else:
                hold_currency(self.report, [fact for _, fact in blank], currency, self.sheet.label, question)
        elif given and title.row > FILE_NAME and currency not in given.values() and title.claim.is_explicit:
            self._doubt(title, cause, rows)

    def _scale(self, title: Title, rows: list[Numbered]) -> None:
        factor = title.claim.value
        if self.amount is None or self.layout.scale in (1, factor):
            return
        if self.layout.scale is None and self._is_applied(title):
            self.found.scales.update((number, factor) for number, _ in rows)
            return
        every = Answer(phrase("Multiply every amount by {factor}.", factor=factor), {"scale": factor})
        answer = every if len(rows) == len(self.found.facts) else _APPLY
        self._doubt(title, phrase("may give the amount's scale or unit"), rows, answer)

    def _monthly(self, title: Title, rows: list[Numbered]) -> None:
        if self.shape.name in ANNUAL_TABLES:
            self._scale(Title(title.row, title.text, Claim(About.SCALE, Decimal(12))), rows)

    def _month(self, title: Title, rows: list[Numbered]) -> None:
        field = self.shape.field("month")
        if field not in self.header.places or self.layout.month_shift is not None or self.amount is None:
            return
        named = {month: title.claim.value.near(month) for month in {fact.month for _, fact in rows}}
        shifts = Counter(months_between(fact.month, named[fact.month]) for _, fact in rows)
        if not self._is_another_month(title, shifts):
            return
        differing = [(number, fact) for number, fact in rows if fact.month != named[fact.month]]
        if self._is_applied(title):
            for month in named:
                self.found.change([row for row in differing if row[1].month == month], month=named[month])
            return
        answers = [
            shifting(shift) for shift in shifts if len(shifts) == 1 and abs(shift) <= 24 and not title.only
        ]
        cause = phrase("names another month than the row's, and may be the month billed")
        self.report.doubt(
            self._problem(title, cause, differing), self.shape.name, *answers, _APPLY, shifting(0)
        )

    def _is_another_month(self, title: Title, shifts: Counter[int]) -> bool:
        """A plain column of months outweighs a title that may name the month of the report, a later one."""
        if title.row == FILE_NAME:
            return is_day_of_issue(self.header) and set(shifts) == {-1}
        if is_day_of_issue(self.header):
            return min(shifts) < 0 or (0 not in shifts and title.claim.is_explicit)
        is_of_the_rows = title.claim.is_explicit or set(shifts) == {-1}
        return is_of_the_rows and 0 not in shifts and bool(self.shape.number)

    def _arrears(self, title: Title, rows: list[Numbered]) -> None:
        if is_day_of_issue(self.header) and self.layout.month_shift is None and self.shape.number:
            cause = phrase("names another month than the row's, and may be the month billed")
            self._doubt(title, cause, rows, shifting(-1), shifting(0))

    def _vat(self, title: Title, rows: list[Numbered]) -> None:
        heading = self.header.heading(self.header.places[self.amount]) if self.amount else ""
        is_settled = self.layout.vat is not None or self.header.subtracted or is_net(heading)
        # A file that is named `con IVA` may only be the export that has a column for it.
        if is_settled or (title.row == FILE_NAME and shows_the_tax(self.inquiry)):
            return
        if may_bear_vat(self.amount):
            self._doubt(title, INCLUDES_VAT, rows, *([] if title.only else [GROSS]), NET)
        elif self.amount and self.shape.name in ("charges", "remuneration", "performance"):
            self._doubt(title, INCLUDES_VAT, rows)

    def _cumulative(self, title: Title, rows: list[Numbered]) -> None:
        if self.amount and self.amount.is_summed and len(rows) > 1:
            self._doubt(
                title, phrase("says that the amounts are running totals; give each month's own"), rows
            )

    def _look(self, title: Title, rows: list[Numbered]) -> None:
        if self.amount and self.shape.name not in MAY_BE_FORECASTS:
            cause = phrase("marks rows by their colour or font, which is not read; mark them in a column")
            self._doubt(title, cause, rows)

    def _credit(self, title: Title, rows: list[Numbered]) -> None:
        amounts = [self.found.amount_of(fact) for _, fact in rows]
        is_signed = min(amounts) < 0 or any(number in self.found.negated for number, _ in rows)
        if not self.shape.number or is_signed or not max(amounts):
            return
        if self._is_applied(title):
            self.found.negated.update(number for number, _ in rows)
        else:
            self._doubt(title, phrase("may give the amount's sign, as for a credit note"), rows, _APPLY)

    def _cancelled(self, title: Title, rows: list[Numbered]) -> None:
        has_marks = self.found.left_out or (title.row == FILE_NAME and self._has_status())
        if title.only or not has_marks or len(rows) < len(self.found.facts):
            self._no_facts(title, _DOES_NOT_COUNT, rows)

    def _has_status(self) -> bool:
        columns = (each for each in self.inquiry.profile.others if not each.is_of_something_else)
        return bool(self.found.unread) or any(
            is_only(IN_FORCE, text) or (column.is_headed(CANCELLED) and yes_or_no(text) is False)
            for column in columns
            for text in column.filled
        )

    def _forecast(self, title: Title, rows: list[Numbered]) -> None:
        is_plan = self.shape.name in _SET_AHEAD and not mentions(_NOT_IN_FORCE, title.text)
        is_chosen = title.row <= SHEET_NAME and self._is_chosen
        if self.amount and not (self.shape.name in MAY_BE_FORECASTS or is_chosen or is_plan):
            self._no_facts(title, _DOES_NOT_COUNT, rows)

    def _no_revenue(self, title: Title, rows: list[Numbered]) -> None:
        # In a letterhead, an office may be named above the line that says what the rows are.
        below = (" ".join(cells) for row, cells in self.found.titles if 0 < title.row < row < self.header.row)
        is_chosen = title.row == SHEET_NAME and self._is_chosen
        if self.shape.name == "invoices" and not (is_chosen or any(mentions(_ISSUED, at) for at in below)):
            self._no_facts(title, phrase("may head something other than the invoices that were issued"), rows)

    def _old_copy(self, title: Title, rows: list[Numbered]) -> None:
        if self.amount and not self._is_chosen:
            self._no_facts(title, phrase("may name an old copy, which no longer counts"), rows)

    def _no_facts(self, title: Title, cause: str, rows: list[Numbered]) -> None:
        """A name never leaves rows out by itself, since a kept layout meets names that nobody foresaw."""
        if title.row == FILE_NAME:
            cause = phrase("{cause}; if the rows do count, rename the file", cause=cause)
            answers = [] if self.layout.titles == "apply" else [_IGNORE]
            self.report.doubt(self._problem(title, cause, rows), self.shape.name, *answers)
        elif title.row > SHEET_NAME and self.layout.titles == "apply":
            what = self._at_stake(phrase("the rows under {title!r}", title=title.text[:80]), rows)
            self.report.notice(phrase("{place}: left out {what}.", place=self.sheet.label, what=what))
            self.found.leave_out(rows)
        else:
            self._doubt(title, cause, rows, self._leaving_out(title, rows))

    def _leaving_out(self, title: Title, rows: list[Numbered]) -> Answer:
        if self.layout.months_in == "columns" and self.amount and title.is_over_column:
            return ignoring(self.header.name_of(self.header.places[self.amount]))
        if self.sheet.name and len(rows) == len(self.found.facts) and not title.only:
            return Answer(phrase("Leave the sheet out."), {"ignore_sheets": [self.sheet.name]})
        return _APPLY
