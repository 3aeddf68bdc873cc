"""Whether an amount includes VAT, which is not revenue."""

from collections.abc import Callable
from decimal import Decimal
from itertools import islice

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.vocabulary import (
    PAYMENT,
    VAT,
    VAT_RATES,
    includes_vat,
    is_only,
    may_include_vat,
    mentions,
)
from api.files.reading.tables.misspellings import reading_as
from api.files.reading.tables.shapes import Field
from api.files.reading.values.words import yes_or_no
from ledger.phrases import phrase

NET = Answer(phrase("The amounts are net of VAT."), {"vat": 0})
GROSS = Answer(phrase("The amounts include VAT at 22%."), {"vat": VAT_RATES[0]})
INCLUDES_VAT = phrase("says that the amount includes VAT, which is not revenue")

_SUGGESTS_VAT = phrase("suggests that the amount includes VAT, which is not revenue")
_NET = r"neto?|netos|subtotal|sub total|base|gravado|imponible|taxable|sin iva|s iva"
_TOTAL = r"(?:importe |monto )?total(?: factura| a pagar)?(?: usd| uyu| us| u s| u)?"
"""On an invoice, the total is what the customer pays."""
_ROWS_COMPARED = 2000


def may_bear_vat(field: Field | None) -> bool:
    return field is not None and field.name in ("amount", "tariff_income")


def is_net(heading: str) -> bool:
    return mentions(_NET, heading)


def is_near(first: Decimal, second: Decimal) -> bool:
    """To some cents, or to the unit where the second is whole: an invoice's total is often rounded."""
    return abs(first - second) <= Decimal("0.5" if second == int(second) and second > 100 else "0.05")


def subtracting(field: Field, column: OtherColumn) -> Answer:
    label = phrase("Subtract the column {heading}.", heading=column.name)
    return Answer(label, {"subtract": {field.name: column.name}})


def examine_vat(inquiry: Inquiry) -> None:
    field = inquiry.amount_field
    if not field or not may_bear_vat(field) or inquiry.layout.vat == 0 or inquiry.header.subtracted:
        return
    if inquiry.layout.vat:
        for tax in filter(_is_tax, inquiry.other_amounts):
            exempt = [row for row in inquiry.rows() if inquiry.columns.number(row[1][tax.index]) == 0]
            inquiry.doubt(tax, phrase("has no VAT, so the layout's vat would take too much off"), exempt)
        return
    if may_include_vat(heading := inquiry.header.heading(inquiry.header.places[field])):
        problem = inquiry.sheet.problem(INCLUDES_VAT, inquiry.header.row, heading)
        inquiry.report.doubt(problem, inquiry.shape.name, GROSS, NET)
        return
    if is_only(_TOTAL, heading) and not any(map(_shows_the_net, inquiry.others)):
        problem = inquiry.sheet.problem(_SUGGESTS_VAT, inquiry.header.row, heading)
        inquiry.report.doubt(problem, inquiry.shape.name, GROSS, NET)
        return
    for column in inquiry.others:
        _in_words(inquiry, column)
    if inquiry.other_amounts:
        _Arithmetic(inquiry, field).examine()
    _price_times_quantity(inquiry)


def _price_times_quantity(inquiry: Inquiry) -> None:
    numeric = [each for each in inquiry.others if each.is_numeric]
    for price in (each for each in numeric if each.is_headed("precio|price|unitario")):
        rows = [row for row in islice(inquiry.rows(), _ROWS_COMPARED) if inquiry.amount(row[1])]
        for quantity in numeric:
            nets = (
                inquiry.number(row[1][price.index]) * inquiry.number(row[1][quantity.index]) for row in rows
            )
            amounts = (inquiry.amount(cells) for _, cells in rows)
            if all(map(is_near, (net * (1 + VAT_RATES[0]) for net in nets), amounts)):
                inquiry.doubt(price, _SUGGESTS_VAT, rows, GROSS, NET)


def _in_words(inquiry: Inquiry, column: OtherColumn) -> None:
    """`IVA incluido: sí`, `IVA: incluido`, or a remark that says so."""
    if column.is_numeric and not set(column.filled) <= {"0", "1"}:
        return
    is_flag, before = includes_vat(column.heading), "IVA " if column.is_headed(VAT) else ""
    if values := [
        text for text in column.filled if (is_flag and yes_or_no(text)) or includes_vat(before + text)
    ]:
        rows = inquiry.rows_with(column, values)
        is_of_all = len(rows) == sum(1 for _ in inquiry.rows())
        inquiry.doubt(column, INCLUDES_VAT, rows, *([GROSS] if is_of_all else []))


class _Arithmetic:
    """The amount is net if a tax is 22% of it, or makes a total with it. It is gross if a net makes it."""

    def __init__(self, inquiry: Inquiry, field: Field) -> None:
        self.inquiry, self.field = inquiry, field
        rows = [cells for _, cells in islice(inquiry.rows(), _ROWS_COMPARED) if inquiry.amount(cells)]
        self.amounts = [abs(inquiry.amount(cells)) for cells in rows]
        self.beside = {
            column: [abs(inquiry.number(cells[column.index])) for cells in rows]
            for column in inquiry.other_amounts
        }

    def examine(self) -> None:
        taxes = [column for column, values in self.beside.items() if _is_tax(column) and any(values)]
        if any(self._is_share(tax, lambda rate: rate) or self._made_with(tax, 1) for tax in taxes):
            return
        nets = [each for each, values in self.beside.items() if self._is_net(values)]
        nets = [each for each in nets if not each.is_headed(PAYMENT)]
        nets += [net for tax in taxes if (net := self._made_with(tax, -1))]
        inside = [each for each in self.beside if self._is_share(each, lambda rate: rate / (1 + rate))]
        unexplained = [] if self._has_equal_net() else [tax for tax in taxes if not self._is_rate(tax)]
        if suspects := [*inside, *nets, *unexplained]:
            answers = [reading_as(self.field, net.name) for net in nets[:1]]
            answers += [subtracting(self.field, tax) for tax in [*inside, *taxes][:1]]
            rows = [row for row in self.inquiry.rows() if self.inquiry.amount(row[1])]
            problem = self.inquiry.problem(suspects[0], _SUGGESTS_VAT, rows)
            self.inquiry.report.doubt(problem, self.inquiry.shape.name, *answers, NET)

    def _is_share(self, column: OtherColumn, share: Callable[[Decimal], Decimal]) -> bool:
        """Whether it is that share of the amount at a rate of VAT, in each row that is not exempt."""
        pairs = zip(self.amounts, self.beside[column], strict=True)
        taxed = [(ours, theirs) for ours, theirs in pairs if theirs]
        return bool(taxed) and all(
            any(is_near(ours * share(rate), theirs) for rate in VAT_RATES) for ours, theirs in taxed
        )

    def _is_net(self, values: list[Decimal]) -> bool:
        """Whether they make the amount once VAT is added, in each row that is not exempt."""
        taxed = [(ours, theirs) for ours, theirs in zip(self.amounts, values, strict=True) if theirs != ours]
        return bool(taxed) and all(
            any(is_near(theirs * (1 + rate), ours) for rate in VAT_RATES) for ours, theirs in taxed
        )

    def _made_with(self, tax: OtherColumn, sign: int) -> OtherColumn | None:
        """The column that is the amount with this tax added, or taken off."""
        sums = [ours + sign * theirs for ours, theirs in zip(self.amounts, self.beside[tax], strict=True)]
        matching = (each for each, values in self.beside.items() if all(map(is_near, sums, values)))
        return next((each for each in matching if each is not tax), None)

    def _has_equal_net(self) -> bool:
        return any(
            each.is_headed(_NET) and all(map(is_near, self.amounts, values))
            for each, values in self.beside.items()
        )

    def _is_rate(self, tax: OtherColumn) -> bool:
        return set(self.beside[tax]) <= {0, *VAT_RATES, *(100 * rate for rate in VAT_RATES)}


def shows_the_tax(inquiry: Inquiry) -> bool:
    """Whether a column has the amount of VAT, against which the table's own amount is examined."""
    return any(
        _is_tax(column) and _shows_the_net(column) for column in inquiry.profile.others if column.values
    )


def _is_tax(column: OtherColumn) -> bool:
    is_other = column.is_headed(rf"{_NET}|con|c|incl\w*|sin|ret\w+|id|code|cod\w*|mas|plus")
    return column.is_headed(VAT) and not is_other


def _shows_the_net(column: OtherColumn) -> bool:
    """A net amount may, or a quantity, or an amount of tax. A rate of tax does not."""
    is_rate = column.is_headed("tasa|rate") or "%" in column.heading + column.values[0]
    return column.is_numeric and (
        column.is_headed(f"{_NET}|cantidad|qty") or (_is_tax(column) and not is_rate)
    )
