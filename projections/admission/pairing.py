"""Pairs invoice lines with the lines that are the same invoice, however each is numbered."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import reduce
from typing import Any, NamedTuple

from ledger.batches import Source
from ledger.facts.base import identify
from ledger.facts.numbers import is_note, is_shortened, is_unnumbered, without_series
from ledger.values import EXACT
from projections.admission.origins import file_name
from projections.admission.versions import Versions

_ELECTRONIC = (".xml", ".zip")
"""A row of these files is one line of an electronic invoice, whatever layout reads it."""


@dataclass(slots=True, eq=False)
class Line:
    """An invoice line or an occasional income. `at` is its draft or its stored entry."""

    at: Any
    fact: Any
    number: str
    """Normalised."""
    source: Source | None

    @property
    def concept(self) -> str | None:
        return getattr(self.fact, "concept", None)

    @property
    def line(self) -> str:
        return identify([getattr(self.fact, "line", None)])

    @property
    def stem(self) -> tuple[str, str | None]:
        """What every spelling of it has in common."""
        return without_series(self.number), self.concept


class Match(NamedTuple):
    """New lines, and the earlier lines that they stand for."""

    new: Sequence[Line]
    old: Sequence[Line]
    agrees: bool


def grouped(lines: Iterable[Line], key: Callable[[Line], Hashable]) -> dict[Hashable, list[Line]]:
    groups = defaultdict(list)
    for line in lines:
        groups[key(line)].append(line)
    return dict(groups)


def amount_of(lines: Iterable[Line]) -> Decimal:
    return reduce(EXACT.add, (line.fact.amount for line in lines), Decimal(0))


def is_moved(new: Any, old: Any) -> bool:
    """Whether an invoice is another one's amount and agent, in the month before or after."""
    apart = abs((new.month.year - old.month.year) * 12 + new.month.number - old.month.number)
    return apart <= 1 and (new.agent, new.amount) == (old.agent, old.amount)


def is_same_row(new: Line, old: Line) -> bool:
    """Whether both were read from one row of one file, which may have been saved again since."""
    if not (new.source and old.source and (new.source.sheet, new.at.row) == (old.source.sheet, old.at.row)):
        return False
    if new.source.sha256 == old.source.sha256:
        # One row holds several facts where months or concepts are columns.
        if old.source.layout and is_unnumbered(old.fact):
            return False
        is_one_fact = not old.source.layout or file_name(old.source).endswith(_ELECTRONIC)
        return new.concept == old.concept or (is_one_fact and new.fact.amount == old.fact.amount)
    gains_series = is_shortened(old.number, new.number) or new.number.endswith(f"-{old.number}")
    is_same_bill = (new.fact.agent, new.concept) == (old.fact.agent, old.concept)
    # Each month's file may have one name, and a note may have its invoice's number, row and amount.
    is_same_file = file_name(new.source) == file_name(old.source) and not is_note(new.number)
    return is_same_file and gains_series and is_same_bill and new.fact.month.year == old.fact.month.year


class Pairing:
    """Takes the surest evidence first, and pairs each line once. `new` and `old` keep those left over."""

    def __init__(self, new: Iterable[Line], old: Iterable[Line], versions: Versions) -> None:
        self.new, self.old = dict.fromkeys(new), dict.fromkeys(old)
        self.matches: list[Match] = []
        self._versions = versions

    def by_number(self, *, stored: bool) -> None:
        """Only a `stored` line can be from the same row, or have lost its series on the way in."""
        self._singly(_identity, _is_same_document)
        self._singly(lambda line: (line.number, line.concept, line.line), self._agree)
        self._wholly(_stem, _invoice, lambda new, old: _is_respelt(new, old) and self._add_up(new, old))
        self._singly(lambda line: (line.stem, line.fact.amount), self._is_repeated)
        if stored:
            self._singly(_row, lambda new, old: is_same_row(new, old) and self._agree(new, old))
            self._singly(_row, is_same_row)
        self._singly(_identity, lambda new, old: True)
        self._singly(lambda line: (line.number, line.concept, line.line), _is_same_year)
        self._wholly(_stem, _invoice, lambda new, old: _is_in_doubt(new, old, stored=stored))

    def by_month(self) -> None:
        """A row with no number stands for all the invoices of its month, agent and concept."""
        self._wholly(
            month_key,
            lambda line: (month_key(line), is_unnumbered(line.fact)),
            lambda new, old: is_unnumbered(new[0].fact) != is_unnumbered(old[0].fact),
        )

    def _agree(self, new: Line, old: Line) -> bool:
        return new.concept == old.concept and not self._versions.contradicted(new.at, old.fact)

    def _is_repeated(self, new: Line, old: Line) -> bool:
        is_same_line = new.line == old.line or not (new.line and old.line)
        return is_same_line and _are_related(new, old) and self._agree(new, old)

    def _add_up(self, new: Sequence[Line], old: Sequence[Line]) -> bool:
        """Whether the lines have one sum, and agree in all but their amounts."""
        if amount_of(new) != amount_of(old):
            return False
        pairs = [*((each, old[0]) for each in new), *((new[0], each) for each in old)]
        levelled = (
            (one.at._replace(fact=replace(one.fact, amount=two.fact.amount)), two) for one, two in pairs
        )
        return not any(self._versions.contradicted(draft, two.fact) for draft, two in levelled)

    def _singly(self, key: Callable[[Line], Hashable], fits: Callable[[Line, Line], bool]) -> None:
        others = grouped(self.old, key) if self.new else {}
        for new in list(self.new) if others else ():
            candidates = others.get(key(new), [])
            if old := next((old for old in candidates if fits(new, old)), None):
                candidates.remove(old)
                self._take(Match([new], [old], self._agree(new, old)))

    def _wholly(
        self,
        key: Callable[[Line], Hashable],
        whole: Callable[[Line], Hashable],
        fits: Callable[[Sequence[Line], Sequence[Line]], bool],
    ) -> None:
        """Pairs sets of lines. `whole` says which lines are one set."""
        others = defaultdict(list)
        for lines in grouped(self.old, whole).values() if self.new else ():
            others[key(lines[0])].append(lines)
        for new in grouped(self.new, whole).values() if others else ():
            candidates = others.get(key(new[0]), [])
            if old := next((old for old in candidates if fits(new, old)), None):
                candidates.remove(old)
                self._take(Match(new, old, self._add_up(new, old)))

    def _take(self, match: Match) -> None:
        self.matches.append(match)
        for line in match.new:
            del self.new[line]
        for line in match.old:
            del self.old[line]


def month_key(line: Line) -> Hashable:
    return line.fact.month, line.fact.agent, line.concept or line.fact.income


def _identity(line: Line) -> Hashable:
    return str(line.fact.identity)


def _stem(line: Line) -> Hashable:
    return line.stem


def _invoice(line: Line) -> Hashable:
    return line.number, line.concept, line.fact.month.year


def _row(line: Line) -> Hashable:
    return line.source and (line.source.sheet, line.at.row)


def _is_same_year(new: Line, old: Line) -> bool:
    return bool(new.fact.month.year == old.fact.month.year) or is_moved(new.fact, old.fact)


def _is_same_document(new: Line, old: Line) -> bool:
    """One key may also be a credit note's beside its invoice's, or this year's beside last year's."""
    return bool(new.fact.month.year == old.fact.month.year and (new.fact.amount < 0) == (old.fact.amount < 0))


def _are_related(new: Line, old: Line) -> bool:
    if new.number == old.number:
        return True
    # A file that has both a note and an invoice of one number has told them apart on purpose.
    if new.source is old.source is not None and is_note(new.number) != is_note(old.number):
        return False
    return is_shortened(new.number, old.number) or is_shortened(old.number, new.number)


def _is_respelt(new: Sequence[Line], old: Sequence[Line]) -> bool:
    """Lines that are numbered on both sides, and differently, are other lines of the invoice."""
    lines, others = ({line.line for line in side} for side in (new, old))
    return (lines == others or {""} in (lines, others)) and _are_related(new[0], old[0])


def _is_in_doubt(new: Sequence[Line], old: Sequence[Line], *, stored: bool) -> bool:
    """Whether lines with other values may still be one invoice."""
    one, other = new[0], old[0]
    if not (_is_respelt(new, old) and _is_same_year(one, other)):
        return False
    if one.number == other.number:
        return True
    amounts = amount_of(new), amount_of(old)
    if is_note(one.number) != is_note(other.number) and max(amounts) >= 0:
        return False
    is_alike = one.fact.month == other.fact.month or abs(amounts[0]) == abs(amounts[1])
    return stored and is_alike and one.fact.agent == other.fact.agent
