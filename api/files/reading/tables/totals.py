"""Holds a file's totals and subtotals against its rows."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Container, Iterator
from decimal import Decimal
from functools import cached_property, partial
from itertools import accumulate, islice
from math import isqrt
from typing import NamedTuple

from api.files.intake import Answer
from api.files.reading.evidence.vat import GROSS, INCLUDES_VAT, NET, is_near, may_bear_vat
from api.files.reading.evidence.vocabulary import PAYMENT, VAT, VAT_RATES, includes_vat, mentions, starts_with
from api.files.reading.formats.sheet import trim
from api.files.reading.report import Report
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.found import Found
from api.files.reading.tables.shapes import Field
from api.files.reading.tables.stated import Total, stated_counts, stated_totals
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.months import month_headed, months_named
from api.files.reading.values.words import words
from ledger.phrases import phrase

OF_OTHER_THINGS = (
    rf"{PAYMENT}|anterior|previous|prior|last|acumulad[oa]|cumulative|ytd|presupuest\w+|budget|esperad[oa]|expected"
    r"|promedio|media|average|saldo|balance|^control$|maximo|minimo|diferencia|difference|registros|filas|lineas|records|rows|count|cantidad|kw|kwh|mw|mwh"
)
_MOST_REPORTED = 20
_HALF_A_CENT = Decimal("0.005")
IGNORE_TOTALS = Answer(phrase("The file's totals are not to be trusted."), {"totals": "ignore"})


class _Line(NamedTuple):
    row: int
    amount: Decimal
    currency: str | None
    counts: bool


def check_totals(found: Found, columns: Columns, report: Report) -> None:
    header = found.header
    if header.layout.totals == "ignore":
        found.unchecked |= {number for number, _ in found.totals}
        return
    fields = [field for field in header.places if field.is_summed]
    for field in fields if found.facts else ():
        for index, totals in stated_totals(found, columns, field, is_only=len(fields) == 1).items():
            _Sums(found, columns, field, index, report).check(totals)
    _check_count(found, report)


def _check_count(found: Found, report: Report) -> None:
    """A file that counts more rows than it has was cut short."""
    header, present = found.header, len(found.facts) + len(found.left_out) + len(found.unread)
    for number, stated in stated_counts(found) if header.layout.months_in != "columns" else ():
        if stated > present:
            message = phrase(
                "the file counts {stated} rows, but has {present}", stated=stated, present=present
            )
            report.doubt(header.sheet.problem(message, number), header.shape.name, IGNORE_TOTALS)


class _Sums:
    """A total agrees if it is the sum of a run of rows that it closes or opens, or of the rows that it names.

    The sum may be of the amounts as they are written or as they count: either shows that no row was lost.
    """

    def __init__(self, found: Found, columns: Columns, field: Field, index: int, report: Report) -> None:
        """`index` is the field's column, or another whose total stands in for its own."""
        self.found, self.field, self.report, self.sheet = found, field, report, found.header.sheet
        self.index = index
        lines = [
            _Line(number, getattr(fact, field.name) or Decimal(0), getattr(fact, "currency", None), counts)
            for rows, counts in ((found.facts, True), (found.left_out, False))
            for number, fact in rows
        ]
        lines += [
            _Line(number, columns.number(cells[found.header.places[field]]) or Decimal(0), None, False)
            for number, cells in found.unread
        ]
        self.lines = sorted(lines, key=lambda line: line.row)
        self.rows = [line.row for line in self.lines]
        if index != found.header.places[field]:
            cells = {row: each[index] if index < len(each) else "" for row, each in self._cells.items()}
            self.lines = [
                each._replace(amount=columns.number(cells[each.row]) or Decimal(0)) for each in self.lines
            ]
        breaks = {bisect_left(self.rows, number) for number, _ in (*found.totals, *found.titles)}
        self.breaks = sorted(breaks | {0, len(self.rows)})
        self.ways: list[Callable[[_Line], Decimal]] = [lambda line: self._signed(line) * line.counts]
        if found.negated or found.left_out or found.unread:
            self.ways += [self._signed, lambda line: line.amount * line.counts, lambda line: line.amount]
        self.running = [self._running(way) for way in self.ways]

    def check(self, totals: list[Total]) -> None:
        reported, vat, rate = 0, Decimal(0), self.found.header.layout.vat or 0
        for number, label, total in totals:
            is_vat = starts_with(
                f"(?:total |de los cuales |of which )?(?:{VAT})", label
            ) and not includes_vat(label)
            is_rounding = starts_with("(?:ajuste por )?redondeo|rounding", label) and abs(total) < 1
            vat += total * (is_vat or is_rounding)
            if is_vat and total and self._agrees(number, "", round(total / VAT_RATES[0] + total, 0)):
                self._question_vat(number, label)
            if is_vat or is_rounding or mentions(OF_OTHER_THINGS, label) or reported == _MOST_REPORTED:
                self.found.unchecked.add(number)
                continue
            agrees = self._agrees(number, label, total) or (
                bool(rate) and self._agrees(number, label, round(total * (1 + rate), 2))
            )
            if self.index != self.found.header.places[self.field]:
                self.found.unchecked.add(number)
            if includes_vat(label) or mentions("bruto|gross", label):
                self._check_gross(number, label, total, agrees=agrees)
            elif not agrees and not self._agrees(number, label, total - vat if vat else self._net(total)):
                reported += 1
                self._disagree(number, label, total)

    def _net(self, total: Decimal) -> Decimal:
        """A total that is the rows with VAT added shows that none was lost, and that they are net."""
        return round(total / (1 + VAT_RATES[0]), 2) if may_bear_vat(self.field) else total

    def _signed(self, line: _Line) -> Decimal:
        return -line.amount if line.row in self.found.negated else line.amount

    def _unmarked(self, marked: Container[int], line: _Line) -> Decimal:
        return self._signed(line) * (line.counts and line.row not in marked)

    def _running(self, way: Callable[[_Line], Decimal]) -> list[Decimal]:
        return list(accumulate(map(way, self.lines), initial=Decimal(0)))

    def _runs(self, number: int) -> Iterator[tuple[int, int]]:
        """The runs of rows that a total may close, the shortest first, and then those that it may open."""
        at = bisect_left(self.rows, number)
        place = bisect_left(self.breaks, at)
        yield from ((start, at) for start in reversed(self.breaks[:place]))
        yield from ((at, end) for end in self.breaks[place + 1 :])
        yield 0, len(self.rows)

    def _agrees(self, number: int, label: str, total: Decimal) -> bool:
        if any(
            is_sum(total, sums[end] - sums[start], end - start)
            for start, end in self._runs(number)
            for sums in self.running
        ):
            return True
        amounts = [line.amount for line in self.lines]
        if self.field.unit in ("kw", "mw") and total == max(amounts):
            return True
        for start, end in [*islice(self._runs(number), 2), (0, len(self.rows))]:
            if total == end - start or any(
                is_sum(total, sum(map(way, group), Decimal(0)), len(group))
                for group in self._groups(label, self.lines[start:end])
                for way in (*self.ways, lambda line: abs(line.amount))
            ):
                return True
        return False

    @cached_property
    def _cells(self) -> dict[int, list[str]]:
        wanted = set(self.rows)
        return {number: cells for number, cells in self.sheet.rows() if number in wanted}

    def _groups(self, label: str, lines: list[_Line]) -> Iterator[list[_Line]]:
        """The rows of each currency, and those that have a word or a month of the total's in a cell."""
        said, months = {word.rstrip("s") for word in words(label)}, months_named(label)
        named: defaultdict[int, list[_Line]] = defaultdict(list)
        by_currency: defaultdict[str | None, list[_Line]] = defaultdict(list)
        for line in lines:
            by_currency[line.currency].append(line)
            for index, cell in enumerate(self._cells[line.row] if len(said) > 1 else ()):
                own, month = {word.rstrip("s") for word in words(cell)}, months and month_headed(trim(cell))
                if (own and own <= said) or (month and month.number == months[0].number):
                    named[index].append(line)
        yield from named.values()
        if len(named) > 1:
            yield list(set.intersection(*map(set, named.values())))
        if len(by_currency) > 1:
            yield from (
                group for each, group in by_currency.items() if currency_in(label) in (None, each) or not each
            )
        if mentions(r"facturas?|invoices?|notas?|notes?|nc|d[eé]bitos?|creditos?", label):
            yield from (
                [line for line in lines if (self._signed(line) < 0) == side] for side in (True, False)
            )

    def _check_gross(self, number: int, label: str, total: Decimal, *, agrees: bool) -> None:
        if agrees and includes_vat(label) and self.index == self.found.header.places[self.field]:
            self._question_vat(number, label)
        elif not agrees and not any(
            self._agrees(number, label, round(total / (1 + rate), 2)) for rate in VAT_RATES
        ):
            self.report.notice(self._unchecked(number))

    def _question_vat(self, number: int, label: str) -> None:
        header = self.found.header
        if may_bear_vat(self.field) and header.layout.vat is None:
            self.report.doubt(
                self.sheet.problem(INCLUDES_VAT, number, value=label), header.shape.name, GROSS, NET
            )

    def _unchecked(self, number: int) -> str:
        self.found.unchecked.add(number)
        return phrase(
            "{place}: the total in row {row} could not be checked.", place=self.sheet.label, row=number
        )

    def _disagree(self, number: int, label: str, total: Decimal) -> None:
        header, runs = self.found.header, list(self._runs(number))
        if self._is_converted(label, total):
            self.report.notice(self._unchecked(number))
            return
        sums = self.running[0]
        start, end = min(runs, key=lambda run: abs(sums[run[1]] - sums[run[0]] - total))
        message = phrase(
            "the file's total is {total}, but its rows {first} to {last} add up to {added}",
            total=total,
            first=self.rows[start],
            last=self.rows[end - 1],
            added=sums[end] - sums[start],
        )
        answers = [IGNORE_TOTALS]
        if may_bear_vat(self.field) and is_near(sums[end] - sums[start], total * (1 + VAT_RATES[0])):
            message = phrase("{cause}; the rows may include VAT", cause=message)
            answers.insert(0, GROSS)
        for key, marked in (("hidden", self.sheet.hidden_rows), ("struck", self.sheet.struck_rows)):
            others = self._running(partial(self._unmarked, marked))
            if marked and any(is_sum(total, others[b] - others[a], b - a) for a, b in runs):
                message = phrase("{cause}; it leaves out the hidden or struck rows", cause=message)
                answers.insert(0, Answer(phrase("Leave these rows out."), {key: "skip"}))
        problem = self.sheet.problem(message, number, header.heading(self.index), label or None)
        self.report.doubt(problem, header.shape.name, *answers)

    def _is_converted(self, label: str, total: Decimal) -> bool:
        """Whether it may be the rows in one currency, at some exchange rate that the file does not give."""
        sums: defaultdict[str | None, Decimal] = defaultdict(Decimal)
        for line in self.lines:
            sums[line.currency] += self.ways[0](line)
        if len(sums) == 1 and currency_in(label) and (only := next(iter(sums.values()))) and total:
            return 10 < max(total / only, only / total) < 100
        if len(sums) < 2:
            return False
        pesos = sums.get("UYU", sums[None])
        dollars = sum(sums.values()) - pesos
        return bool(pesos and dollars and total != dollars) and (
            10 < pesos / (total - dollars) < 100 or 10 < (total - pesos) / dollars < 100
        )


def is_sum(total: Decimal, added: Decimal, rows: int) -> bool:
    """To the total's last digit, or within what rounding each row to the cent can lose."""
    last_digit = Decimal("0.5") if total.as_tuple().exponent == 0 else _HALF_A_CENT
    return abs(total - added) <= max(last_digit, _HALF_A_CENT * min(rows, 2 * isqrt(rows) + 1) * (rows > 2))
