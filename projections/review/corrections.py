"""Where each correction stands: its amount, who owes it, and its seal beside its restatement."""

from dataclasses import dataclass
from decimal import Decimal

from ledger.phrases import phrase
from ledger.values import Number
from projections.admission.closing.restatements import Restatement, restatements
from projections.kernel import Books, Ref, cents, total
from projections.kernel.corrections import MAIN_SUBJECT, Correction, corrections_of
from projections.kernel.gaps import described
from projections.kernel.listing import FigureValue, shown, values_of
from projections.kernel.money import arithmetic


@dataclass(frozen=True, slots=True, kw_only=True)
class CorrectionStatus:
    """One correction of one year. With no `amount`, `lacking` says which inputs it needs.

    `restated` and `outstanding` are there only if the year is closed and today's facts differ from its seals.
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
    return CorrectionStatus(
        figure=correction.figure.name,
        year=year,
        title=correction.figure.title,
        amount=amount,
        parts=tuple(values_of(books, (part for part in correction.parts(books, year) if part != whole))),
        verdict=_verdict(books, correction, year, amount),
        provisional=described(outcome.gaps | correction.months_not_reported(books, year)) if amount else (),
        lacking=tuple(need.message for need in outcome.needs),
        restated=total(seal.restated or Decimal(0) for seal in seals) if known else None,
        outstanding=total(seal.outstanding or Decimal(0) for seal in seals) if known else None,
        restatements=moved,
    )


def _verdict(books: Books, correction: Correction, year: int, amount: FigureValue | None) -> str:
    if amount is None:
        return phrase("It cannot be computed yet.")
    if not (owed := cents(amount.value)):
        return (
            phrase("Nothing is owed so far.")
            if amount.status == "provisional"
            else phrase("Nothing is owed.")
        )
    debtor, creditor = (correction.payer, correction.payee)[:: 1 if owed > 0 else -1]
    values = {"amount": abs(owed), "currency": amount.unit, "debtor": debtor, "creditor": creditor}
    if correction.uncollected(books, year):
        return phrase(
            "{currency} {amount} is owed to {creditor} by {debtor}, but {year} has no way to settle all "
            "of it.",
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
