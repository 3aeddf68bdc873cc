"""A closed year's corrections as they would be today, and the carrying of the difference."""

from collections.abc import Iterator
from itertools import count, takewhile

from ledger.errors import Conflict, Problem, Refusal
from ledger.facts import RestatementCarried, Seal, YearClosed
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import AnyPeriod, Number
from projections.admission.closing.seals import unsettled
from projections.kernel import Books, Ref, cents, standard, total
from projections.kernel.corrections import transfers_from
from projections.kernel.money import arithmetic
from projections.kernel.years import is_closed, require_opened


@immutable
class Restatement:
    """One seal, to the cent. `restated` and `outstanding` are None if an input has since gone."""

    figure: str
    period: AnyPeriod
    key: str | None
    sealed: Number
    restated: Number | None
    carried: Number
    outstanding: Number | None

    @property
    def ref(self) -> Ref:
        """Its figure in the standard regulation. With books at hand, use `ref_in`."""
        return Ref(standard().figures[self.figure], self.period, self.key)

    def ref_in(self, books: Books) -> Ref:
        return Ref(books.regulation.figures[self.figure], self.period, self.key)


@arithmetic()
def restatements(books: Books, year: int) -> list[Restatement]:
    """Every seal of a year, moved or not."""
    closed = books.facts.get(YearClosed, year)
    found = []
    for seal in closed.seals if closed else ():
        place = (seal.figure, seal.period, seal.key)
        today = books.unsealed(Ref(books.regulation.figures[seal.figure], seal.period, seal.key))
        restated = None if today.needs else cents(today.value)
        carried = total(each.restatement for each in transfers_from(books, year, seal.figure, seal.key))
        outstanding = None if restated is None else restated - seal.value - carried
        found.append(Restatement(*place, seal.value, restated, carried, outstanding))
    return found


def require_carriable(books: Books, year: int, into: int) -> None:
    """An amount goes from a closed year whose corrections are final, into a later year that is open."""
    for each in (year, into):
        require_opened(books, each)
    if not is_closed(books, year):
        raise Refusal(phrase("{year} is not closed, so it has no restatement to carry.", year=year))
    if into <= year or is_closed(books, into):
        raise Refusal(phrase("A restatement of {year} goes into a later year that is open.", year=year))
    # A correction reaches the next year only, so it stops at the first that is not opened.
    reached = takewhile(books.facts.years.__contains__, count(into + 1))
    if later := [each for each in reached if is_closed(books, each)]:
        raise Refusal(
            phrase("Carrying into {into} would change {year}, which is closed.", into=into, year=later[0])
        )
    seals = restatements(books, year)
    if problems := unsettled(books.unsealed(seal.ref_in(books)) for seal in seals):
        raise Refusal(phrase("The restated corrections of {year} are not final.", year=year), problems)


def next_number(books: Books, year: int) -> int:
    return len(books.facts.where(RestatementCarried, year=year)) + 1


def carrying(books: Books, year: int, into: int) -> tuple[RestatementCarried, list[str]]:
    """The decision to carry what is outstanding, and a notice for each part that `into` cannot take."""
    require_carriable(books, year, into)
    seals = restatements(books, year)
    outstanding = {seal: [*_obstacles(books, seal, into)] for seal in seals if seal.outstanding}
    if not outstanding:
        raise Conflict(phrase("{year} has no restatement left to carry.", year=year))
    obstacles = [obstacle for found in outstanding.values() for obstacle in found]
    differences = tuple(
        Seal(figure=seal.figure, period=seal.period, key=seal.key, value=seal.outstanding)
        for seal, found in outstanding.items()
        if seal.outstanding and not found
    )
    if not differences:
        raise Refusal(phrase("{year} cannot take this restatement.", year=into), map(Problem, obstacles))
    number = next_number(books, year)
    return RestatementCarried(year=year, number=number, into=into, differences=differences), obstacles


def _obstacles(books: Books, seal: Restatement, into: int) -> Iterator[str]:
    correction = books.regulation.corrections[seal.figure]
    targets = [part for part in correction.parts(books, into) if part.key == seal.key]
    if not targets or not books.applies(correction.figure, into):
        yield phrase(
            "{figure} is not carried: {year} has no such correction.",
            figure=str(seal.ref_in(books)),
            year=into,
        )
    elif any(books.is_stated(*target) for target in targets):
        yield phrase(
            "{figure} is not carried: it is stated for {year}, and a stated value would hide it.",
            figure=str(seal.ref_in(books)),
            year=into,
        )
