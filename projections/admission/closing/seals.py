"""Sealing a year's corrections, and checking that a stored seal is what its facts gave."""

from collections.abc import Iterable

from ledger.errors import Conflict, NotFound, Problem, Refusal
from ledger.facts import Seal, YearClosed
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.values import Month
from projections.kernel import Books, Outcome, Regulation, cents
from projections.kernel.corrections import corrections_of
from projections.kernel.gaps import described
from projections.kernel.outcomes import label
from projections.kernel.years import is_closed, require_opened

RULES = 2
"""The version of the formulas. Raise it with any change that can move a correction or a bill."""
_SAME_CORRECTIONS = {1: 2}
"""A version, and a later one that changed only bills. The seals of the first must still agree."""


def unsettled(outcomes: Iterable[Outcome]) -> list[Problem]:
    """Why these corrections are not final: inputs that they lack, and months not reported."""
    outcomes = list(outcomes)
    needs = dict.fromkeys(need.message for outcome in outcomes for need in outcome.needs)
    months = {gap for outcome in outcomes for gap in outcome.gaps if isinstance(gap.period, Month)}
    return [Problem(message) for message in (*needs, *described(months))]


def closing(books: Books, year: int) -> YearClosed:
    require_opened(books, year)
    if is_closed(books, year):
        raise Conflict(phrase("{year} is already closed.", year=year))
    if year - 1 in books.facts.years and not is_closed(books, year - 1):
        raise Refusal(phrase("{year} cannot be closed while {last} is open.", year=year, last=year - 1))
    parts = [part for correction in corrections_of(books, year) for part in correction.parts(books, year)]
    if problems := unsettled(map(books.outcome, parts)):
        raise Refusal(phrase("{year} cannot be closed yet.", year=year), problems)
    seals = (
        Seal(figure=part.figure.name, period=part.period, key=part.key, value=cents(books.read(part)))
        for part in parts
    )
    return YearClosed(year=year, rules=RULES, seals=tuple(seals))


def _differences(before: Books, stored: YearClosed) -> list[str]:
    """Where a closing is not what today's formulas give on the facts before it."""
    try:
        due = closing(before, stored.year)
    except (Refusal, NotFound) as error:
        return [error.message, *(problem.message for problem in error.problems)]
    sealed, today = (
        {label(seal.figure, seal.period, seal.key): cents(seal.value) for seal in each.seals}
        for each in (stored, due)
    )
    differences: list[str] = [
        phrase(
            "{figure} is sealed at {sealed}, and is recomputed as {today}.",
            figure=name,
            sealed=sealed.get(name, "–"),
            today=today.get(name, "–"),
        )
        for name in sealed | today
        if sealed.get(name) != today.get(name)
    ]
    if not differences and set(stored.seals) != set(due.seals):
        return [phrase("Its seals are repeated, or are not to the cent.")]
    return differences


def _version(stored: object) -> int:
    return _SAME_CORRECTIONS.get(stored.rules, stored.rules) if isinstance(stored, YearClosed) else 0


def _is_of_earlier_rules(stored: object) -> bool:
    return 0 < _version(stored) < RULES


class SealCheck:
    """Recomputes every closing from the facts before it, whichever version of the formulas sealed it."""

    def __call__(self, snapshot: Snapshot, regulation: Regulation | None = None) -> list[Problem]:
        """The closings under today's formulas that do not follow from their facts."""
        problems: list[Problem] = []
        for entry in snapshot.history(YearClosed):
            if _is_of_earlier_rules(stored := entry.event):
                continue
            before = Books(snapshot.at(entry.position), regulation=regulation)
            differences = _differences(before, stored) if isinstance(stored, YearClosed) else []
            if differences or _version(stored) != RULES:
                message = phrase(
                    "The closing at position {position} is not what the facts before it give.",
                    position=entry.position,
                )
                problems += map(Problem, [message, *differences])
        return problems

    def warnings(self, snapshot: Snapshot) -> list[str]:
        """The seals of earlier formulas that today's do not give. They show as restatements."""
        return [
            phrase(
                "{year} was closed under version {rules} of the formulas, and differs under today's. "
                "{difference}",
                year=stored.year,
                rules=stored.rules,
                difference=difference,
            )
            for entry in snapshot.history(YearClosed)
            if isinstance(stored := entry.event, YearClosed) and _is_of_earlier_rules(stored)
            for difference in _differences(Books(snapshot.at(entry.position)), stored)
        ]


broken_seals = SealCheck()
