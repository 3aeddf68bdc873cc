"""Where each correction stands: its amount, who owes it, its seal, and what is left to collect."""

from collections.abc import Iterable
from decimal import Decimal

from ledger.facts import RestatementCarried
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Number
from projections.admission.closing.account import Balance, balance_of_charges, balances
from projections.admission.closing.restatements import Restatement, restatements
from projections.kernel import Books, Ref, cents, total
from projections.kernel.corrections import MAIN_SUBJECT, Correction, corrections_of
from projections.kernel.gaps import described
from projections.kernel.listing import FigureValue, shown, values_of
from projections.kernel.money import arithmetic
from projections.transmission.corrdem import corrdem
from projections.transmission.revenue.approval import corrdem_in_no_charge, is_approved


@immutable
class ChargesGap:
    """A year's GAP_CHARGES with its interest. It is no correction, and is carried only on request."""

    arose: Number
    carried: Number
    uncollected: Number


@immutable(kw_only=True)
class CorrectionStatus:
    """One correction of one year. With no `amount`, `lacking` says which inputs it needs.

    `restated` and `outstanding` are there only if the year is closed and today's facts differ from its seals.

    Its account is to the cent, at the year's end: `uncollected` is what `arose` on today's facts, less what
    the next year's charges have `taken_in`, less what was `carried`. CORRDEM also brings the year's
    `gap_charges`, which is no part of those amounts.
    """

    figure: str
    year: int
    title: str
    amount: FigureValue | None
    parts: tuple[FigureValue, ...]
    verdict: str
    provisional: tuple[str, ...]
    lacking: tuple[str, ...]
    restated: Number | None
    outstanding: Number | None
    restatements: tuple[Restatement, ...]
    currency: str = ""
    arose: Number | None = None
    sealed: Number | None = None
    taken_in: Number | None = None
    carried: Number | None = None
    uncollected: Number | None = None
    gap_charges: ChargesGap | None = None


@arithmetic()
def correction_statuses(books: Books, year: int) -> list[CorrectionStatus]:
    seals = restatements(books, year)
    return [
        _status(books, correction, year, [seal for seal in seals if seal.figure == correction.figure.name])
        for correction in corrections_of(books, year)
    ]


def _status(books: Books, correction: Correction, year: int, seals: list[Restatement]) -> CorrectionStatus:
    whole = Ref(correction.figure, year)
    outcome = books.outcome(whole)
    amount = shown(books, outcome)
    moved = tuple(seal for seal in seals if seal.restated != seal.sealed or seal.carried)
    known = bool(moved) and all(seal.restated is not None for seal in seals)
    parts = balances(books, correction, year)
    return CorrectionStatus(
        figure=correction.figure.name,
        year=year,
        title=correction.figure.title,
        amount=amount,
        parts=tuple(values_of(books, (part for part in correction.parts(books, year) if part != whole))),
        verdict=_verdict(books, correction, year, amount, parts),
        provisional=described(outcome.gaps | correction.months_not_reported(books, year)) if amount else (),
        lacking=tuple(need.message for need in outcome.needs),
        restated=total(seal.restated or Decimal(0) for seal in seals) if known else None,
        outstanding=total(seal.outstanding or Decimal(0) for seal in seals) if known else None,
        restatements=moved,
        currency=books.unit(correction.figure, year),
        arose=_total_if_known(part.today for part in parts),
        sealed=total(seal.sealed for seal in seals) if seals else None,
        taken_in=_total_if_known(part.taken_in for part in parts),
        carried=total(part.carried for part in parts),
        uncollected=_total_if_known(part.uncollected for part in parts),
        gap_charges=_charges_gap(books, year) if correction.figure is corrdem else None,
    )


def _total_if_known(amounts: Iterable[Decimal | None]) -> Decimal | None:
    listed = list(amounts)
    return None if None in listed else total(filter(None, listed))


def _charges_gap(books: Books, year: int) -> ChargesGap | None:
    balance = balance_of_charges(books, year)
    if balance.today is None or balance.uncollected is None or not (balance.today or balance.carried):
        return None
    return ChargesGap(balance.today, balance.carried, balance.uncollected)


def _verdict(
    books: Books, correction: Correction, year: int, amount: FigureValue | None, parts: list[Balance]
) -> str:
    if amount is None:
        return phrase("It cannot be computed yet.")
    in_progress = amount.status == "provisional" and correction.months_not_reported(books, year)
    if not (owed := cents(amount.value)):
        if in_progress:
            return phrase("The months reported so far add up to nothing.")
        return (
            phrase("Nothing is owed so far.")
            if amount.status == "provisional"
            else phrase("Nothing is owed.")
        )
    debtor, creditor = (correction.payer, correction.payee)[:: 1 if owed > 0 else -1]
    values = {"amount": abs(owed), "currency": amount.unit, "debtor": debtor, "creditor": creditor}
    if in_progress:
        return phrase(
            "The months reported so far add up to {currency} {amount} in favour of {creditor}. The year is "
            "not complete.",
            **values,
        )
    if correction.uncollected(books, year):
        return phrase(
            "{currency} {amount} is owed to {creditor} by {debtor}, but {year} has no way to settle all "
            "of it.",
            year=year + 1,
            **values,
        )
    if correction.figure is corrdem and corrdem_in_no_charge(books, year + 1):
        return phrase(
            "{currency} {amount} is owed to {creditor} by {debtor}. {year} takes it in, but has no divisors "
            "to put it in a charge, so it passes on to the CORRDEM of {year}.",
            year=year + 1,
            **values,
        )
    carries = books.facts.where(RestatementCarried, year=year)
    moved = (each for carry in carries for each in carry.transfers if each.value != each.restatement)
    if any(each.figure == correction.figure.name for each in moved):
        return phrase(
            "{currency} {amount} is owed to {creditor} by {debtor}. What the charges of {year} did not take "
            "in was carried.",
            year=year + 1,
            **values,
        )
    if is_approved(books, year + 1) and any(
        each.taken_in not in (None, cents(books.read(each.of))) for each in parts
    ):
        return phrase(
            "{currency} {amount} is owed to {creditor} by {debtor}. The approved charges of {year} take in "
            "another amount, and the difference has to be carried.",
            year=year + 1,
            **values,
        )
    is_optional = books.regime(year) == "2015" and correction.figure.subject == MAIN_SUBJECT
    if is_optional and year + 1 not in books.facts.years:
        return phrase(
            "{currency} {amount} is owed to {creditor} by {debtor}, if {year} has carry_corrections=yes.",
            year=year + 1,
            **values,
        )
    return phrase(
        "{currency} {amount} is owed to {creditor} by {debtor}, through the charges of {year}.",
        year=year + 1,
        **values,
    )
