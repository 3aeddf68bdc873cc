"""The currency that a file writes on an amount."""

from typing import Any, NamedTuple

from ledger.errors import Problem
from ledger.phrases import phrase


class CurrencyMark(NamedTuple):
    """An amount written with a currency, in a row that has no column for one."""

    row: Any
    currency: str
    place: str
    at: Problem
    """Its cell, for a refusal to name."""

    @property
    def notice(self) -> str:
        return phrase(
            "{place}: amounts marked {currency} were taken as they are, not converted.",
            place=self.place,
            currency=self.currency,
        )
