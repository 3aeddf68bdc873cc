"""The month that each document bills."""

from collections.abc import Callable, Mapping
from functools import cache

from api.files.reading.cfe.document import Sale
from api.files.reading.cfe.fields import BadDocument
from api.files.reading.cfe.finding import listed
from ledger.phrases import phrase
from ledger.values import Month, OutOfCalendar

_MAX_CHAIN = 5
"""A note may correct a note. A longer chain than this is taken for a circle."""


class Months:
    """The billing period's; for a note without one, its invoice's; or else the issue date's, shifted."""

    def __init__(
        self, sales: Mapping[str, Sale], shift: int | None, in_ledger: Callable[[str], Month | None]
    ) -> None:
        self._sales, self._shift, self._in_ledger = sales, shift, cache(in_ledger)
        self._referred = cache(self._month_of_number)
        self.unmatched: dict[str, None] = {}
        """The notes that were dated by their issue, as the invoices that they name were not found."""
        self.respelt: list[str] = []
        """The invoices that notes refer to, and that the ledger has under a shorter number."""

    def of(self, sale: Sale, chain: int = 0) -> Month | None:
        """None if nothing says."""
        if len(sale.period) > 1:
            first, last = sale.period
            raise BadDocument(
                phrase(
                    "its billing period covers several months, from {first} to {last}", first=first, last=last
                )
            )
        if sale.period:
            return sale.period[0]
        if chain > _MAX_CHAIN:
            raise BadDocument(phrase("it has no billing period, and its references go round in a circle"))
        months = {number: self._referred(number, chain + 1) for number in sale.references}
        if len(set(months.values())) > 1:
            raise BadDocument(
                phrase(
                    "it has no billing period, and the invoices that it refers to leave its month in "
                    "doubt: {months}",
                    months=listed([f"{number} ({month or '?'})" for number, month in months.items()]),
                )
            )
        return next(iter(months.values()), None) or self._by_issue(sale)

    def _month_of_number(self, number: str, chain: int) -> Month | None:
        if number not in self._sales:
            return self._stored_month(number)
        try:
            return self.of(self._sales[number], chain)
        except BadDocument as error:
            if chain > 1:
                raise
            raise BadDocument(
                phrase(
                    "it takes its month from {invoice}, where {cause}", invoice=number, cause=error.message
                )
            ) from None

    def _stored_month(self, number: str) -> Month | None:
        for spelling in _spellings(number):
            if month := self._in_ledger(spelling):
                if spelling != number:
                    self.respelt.append(f"{number} = {spelling} ({month})")
                return month
        return None

    def _by_issue(self, sale: Sale) -> Month | None:
        if self._shift is None:
            return None
        if sale.references:
            self.unmatched[sale.place.label] = None
        try:
            return Month.of(sale.issued.year, sale.issued.month).plus(self._shift)
        except OutOfCalendar as error:
            raise BadDocument(error.args[0]) from None


def _spellings(number: str) -> list[str]:
    """A spreadsheet may have given an invoice without its type's prefix, or without its series too.

    A note is looked for only as it is, since without its prefix it would be the invoice of that number.
    """
    if number.startswith(("NC ", "ND ")):
        return [number]
    plain = number.rpartition(" ")[2]
    return [number, plain, plain.rpartition("-")[2]]
