"""The account of the corrections over all years, with what is uncollected in each currency."""

from ledger.immutable import immutable
from ledger.values import Number
from projections.kernel import Books, total
from projections.review.corrections import CorrectionStatus, correction_statuses


@immutable
class CurrencyTotal:
    """Each year's amount counts as at its own end. It is not `complete` if one of them is unknown."""

    currency: str
    uncollected: Number
    gap_charges: Number
    complete: bool


@immutable
class CorrectionsAccount:
    corrections: tuple[CorrectionStatus, ...]
    totals: tuple[CurrencyTotal, ...]


def account(books: Books) -> CorrectionsAccount:
    lines = [each for year in sorted(books.facts.years) for each in correction_statuses(books, year)]
    totals = []
    for currency in sorted({each.currency for each in lines}):
        own = [each for each in lines if each.currency == currency]
        known = [each.uncollected for each in own if each.uncollected is not None]
        of_charges = total(each.gap_charges.uncollected for each in own if each.gap_charges)
        totals.append(CurrencyTotal(currency, total(known), of_charges, len(known) == len(own)))
    return CorrectionsAccount(tuple(lines), tuple(totals))
