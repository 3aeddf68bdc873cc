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
from projections.kernel.years import is_closed, require_opened

RULES = 1
"""The version of the formulas. Raise it with any change that can move a correction."""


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


def broken_seals(snapshot: Snapshot, regulation: Regulation | None = None) -> list[Problem]:
    """Recompute each closing from the facts before it. One under earlier rules shows as a restatement."""
    problems = []
    for entry in snapshot.history(YearClosed):
        stored = entry.event
        if isinstance(stored, YearClosed) and 0 < stored.rules < RULES:
            continue
        before = Books(snapshot.at(entry.position), regulation=regulation)
        if not isinstance(stored, YearClosed) or not _follows(before, stored):
            message = phrase(
                "The closing at position {position} is not what the facts before it give.",
                position=entry.position,
            )
            problems.append(Problem(message))
    return problems


def _follows(before: Books, stored: YearClosed) -> bool:
    try:
        due = closing(before, stored.year)
    except (Refusal, NotFound):
        return False
    return stored.rules == due.rules and set(stored.seals) == set(due.seals)
