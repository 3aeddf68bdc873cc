"""What each correction has left uncollected, and the carrying of it."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.errors import Conflict, MissingInput, Problem, Refusal
from ledger.facts import RestatementCarried
from ledger.facts.closing import Transfer
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.admission.closing.restatements import next_number, require_carriable, restatements
from projections.kernel import ZERO, Books, Ref, cents, total
from projections.kernel.corrections import MAIN_SUBJECT, Correction, corrections_of, transfers_from
from projections.kernel.money import arithmetic
from projections.kernel.years import is_closed
from projections.transmission.corrdem import corrdem
from projections.transmission.revenue.bridge import gap_charges, gap_charges_at_year_end


@immutable
class Balance:
    """One amount of a year, to the cent, at the year's end. A value is None where it lacks an input."""

    of: Ref
    today: Decimal | None
    taken_in: Decimal | None
    carried: Decimal

    @property
    def uncollected(self) -> Decimal | None:
        if self.today is None or self.taken_in is None:
            return None
        return total([self.today, self.taken_in.copy_negate(), self.carried.copy_negate()])


def _carried(books: Books, year: int, ref: Ref) -> Decimal:
    return total(each.value for each in transfers_from(books, year, ref.figure.name, ref.key))


@arithmetic()
def balances(books: Books, correction: Correction, year: int) -> list[Balance]:
    """One for each part that a closing seals."""
    found = []
    for part in correction.parts(books, year):
        today, taken = books.unsealed(part), correction.taken_in(books, part)
        value = None if today.needs else cents(today.value)
        found.append(
            Balance(part, value, None if taken is None else cents(taken), _carried(books, year, part))
        )
    return found


def balance_of_charges(books: Books, year: int) -> Balance:
    """The year's GAP_CHARGES, with its interest. No charge takes it in."""
    ref, amount = Ref(gap_charges, year), books.optional(gap_charges_at_year_end, year)
    return Balance(ref, None if amount is None else cents(amount), ZERO, _carried(books, year, ref))


def carrying_uncollected(
    books: Books, year: int, into: int, *, with_gap_charges: bool = False
) -> tuple[RestatementCarried, list[str]]:
    """The decision to carry all that a closed year has left, and a notice for each amount that stays."""
    if year in books.facts.years and not is_closed(books, year):
        raise Refusal(phrase("{year} is not closed, so what it leaves uncollected is not final.", year=year))
    require_carriable(books, year, into)
    if year + 1 not in books.facts.years:
        raise Refusal(
            phrase(
                "What {year} leaves uncollected is not known until {next} is opened.",
                year=year,
                next=year + 1,
            )
        )
    left = [each for correction in corrections_of(books, year) for each in balances(books, correction, year)]
    of_charges = balance_of_charges(books, year)
    left += [of_charges] if with_gap_charges else []
    if unknown := [each.of for each in left if each.uncollected is None]:
        message = phrase("What {year} leaves uncollected cannot be computed.", year=year)
        raise MissingInput(message, [*_lacking(books, year, unknown)])
    restated = {each.ref_in(books): each.outstanding for each in restatements(books, year)}
    transfers, notices = [], []
    for balance in left:
        # A restatement that cancels the rest moves no money, and is settled with it all the same.
        value, restatement = balance.uncollected or ZERO, restated.get(balance.of) or ZERO
        if not (value or restatement):
            continue
        target = _target(books, balance.of, into)
        if target is None or books.is_stated(*target):
            notices.append(_why_it_stays(balance.of, target, into))
            continue
        transfers.append(
            Transfer(
                figure=balance.of.figure.name,
                key=balance.of.key,
                value=value,
                restatement=restatement,
                to_figure=target.figure.name,
                to_key=target.key,
            )
        )
    if notices and not transfers:
        raise Refusal(
            phrase("{into} cannot take what {year} has left.", into=into, year=year), map(Problem, notices)
        )
    if not with_gap_charges and of_charges.uncollected:
        notices.append(
            phrase(
                "GAP_CHARGES of {year}, which is {amount}, stays where it is. To carry it too, use "
                "--gap-charges.",
                year=year,
                amount=of_charges.uncollected,
            )
        )
    if not transfers:
        raise Conflict(phrase("{year} has no correction left uncollected.", year=year), map(Problem, notices))
    decision = RestatementCarried(
        year=year, number=next_number(books, year), into=into, differences=(), uncollected=tuple(transfers)
    )
    return decision, notices


def _target(books: Books, source: Ref, into: int) -> Ref | None:
    """The same correction or, for the transmitter's money, CORRDEM where the year has no such correction."""
    parts = [part for each in corrections_of(books, into) for part in each.parts(books, into)]
    wanted = [Ref(source.figure, into, source.key)]
    wanted += [Ref(corrdem, into)] if source.figure.subject == MAIN_SUBJECT else []
    return next((each for each in wanted if each in parts), None)


def _why_it_stays(source: Ref, target: Ref | None, into: int) -> str:
    if target is None:
        return phrase(
            "{figure} is not carried: {year} has no such correction.", figure=str(source), year=into
        )
    return phrase(
        "{figure} is not carried: {target} is stated, and a stated value would hide it.",
        figure=str(source),
        target=str(target),
    )


def _lacking(books: Books, year: int, unknown: list[Ref]) -> Iterator[Problem]:
    for ref in unknown:
        needs = [need.message for need in books.unsealed(ref).needs] or [
            phrase("{figure} changes currency, which needs the TC of {year}-12.", figure=str(ref), year=year)
        ]
        yield from map(Problem, needs)
