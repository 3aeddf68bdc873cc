"""Invoices and occasional income that are probably recorded twice."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations, compress
from typing import Any, NamedTuple

from ledger.facts import IndexPublished, OccasionalIncomeRecorded
from ledger.facts.numbers import is_shortened, normalised, number_of, repeated, without_series
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from projections.kernel import Books, cents, total
from projections.kernel.checks import Found, check
from projections.kernel.currency import EXCHANGE_RATE

MAX_LINES = 200_000
"""The most invoice lines of one year that are compared with each other."""


class Bill(NamedTuple):
    """The lines that have one number as written, one month, agent, concept and currency."""

    written: str
    number: str
    fact: Any
    position: int
    source: int | None
    amount: Decimal

    @property
    def billing(self) -> tuple[object, ...]:
        return self.fact.agent, _concept(self.fact), self.amount


def _concept(fact: Any) -> str:
    return getattr(fact, "concept", None) or str(fact.income)


@check("invoice-duplicated", "Two recorded invoices are probably one, which then counts twice.")
def invoices_recorded_twice(books: Books, year: int) -> Iterator[Found]:
    snapshot, own = books.snapshot, books.facts.years[year].currency
    if sum(total.lines for total in snapshot.invoice_sums(year)) > MAX_LINES:
        yield Found(phrase("{year} has too many invoice lines to look for doubles among them.", year=year))
        return
    entries: list[Any] = snapshot.invoices_of(year)
    entries += (at for at in snapshot.table(OccasionalIncomeRecorded).values() if at.event.month.year == year)
    by_currency = defaultdict(list)
    for entry in entries:
        by_currency[entry.event.currency or own].append(entry)
    for currency, lines in by_currency.items():
        bills = _bills(_suspects(lines))
        for first, second in _doubles(bills):
            message = phrase(
                "{first} (position {position}) and {second} (position {again}) both bill {agent} {amount} "
                "{currency} for {concept}. If they are one invoice, void one of them.",
                first=first.written,
                position=first.position,
                second=second.written,
                again=second.position,
                agent=second.fact.agent,
                amount=cents(second.amount),
                currency=currency,
                concept=_concept(second.fact),
            )
            yield Found(message, _in_own_currency(books, second, is_own=currency == own))
        for first, second in _under_two_concepts(snapshot, bills):
            message = phrase(
                "{number} bills {agent} {amount} {currency} for {concept} (position {position}), and another "
                "file has it for {other} (position {again}). If they are one invoice, void one of them.",
                number=first.written,
                agent=first.fact.agent,
                amount=cents(first.amount),
                currency=currency,
                concept=_concept(first.fact),
                position=first.position,
                other=_concept(second.fact),
                again=second.position,
            )
            yield Found(message, _in_own_currency(books, second, is_own=currency == own))


def _in_own_currency(books: Books, bill: Bill, *, is_own: bool) -> Decimal | None:
    if is_own:
        return bill.amount
    rate = books.facts.get(IndexPublished, EXCHANGE_RATE, bill.fact.month)
    if rate is None:
        return None
    return bill.amount / rate.value if bill.fact.currency == "UYU" else bill.amount * rate.value


def _suspects(entries: Sequence[Any]) -> list[Any]:
    """The lines that share a number or an amount with something else. No other can be part of a double."""
    facts = [entry.event for entry in entries]
    numbers = list(map(number_of, facts))
    # Numbers matter only in that lines add up under them, which takes one that is written twice.
    if shared := repeated(numbers):
        numbers = list(map(without_series, normalised(numbers)))
        shared = repeated(numbers)
    is_shared = list(map(shared.__contains__, numbers))
    sizes = [_size(fact.agent, fact.amount) for fact in facts]
    counts = Counter(sizes)
    counts.update(_size(bill.fact.agent, bill.amount) for bill in _bills([*compress(entries, is_shared)]))
    return [
        at for at, shares, size in zip(entries, is_shared, sizes, strict=True) if shares or counts[size] > 1
    ]


def _size(agent: str, amount: Decimal) -> int:
    """Equal for one agent's equal or opposite amounts, seldom for others, and far quicker to compare."""
    return hash(agent) + abs(int(amount))


def _bills(entries: Sequence[Any]) -> list[Bill]:
    """An invoice's numbered lines are one bill, and a line of it with no number is another."""
    bills: dict[tuple[object, ...], Bill] = {}
    for entry, number in zip(entries, normalised([number_of(at.event) for at in entries]), strict=True):
        fact = entry.event
        key = number_of(fact), fact.month, fact.agent, _concept(fact), getattr(fact, "line", None) is None
        if sofar := bills.get(key):
            bills[key] = sofar._replace(amount=sofar.amount + fact.amount)
        else:
            bills[key] = Bill(number_of(fact), number, fact, entry.position, entry.source, fact.amount)
    return [bill for bill in bills.values() if bill.amount]


def _doubles(bills: Sequence[Bill]) -> Iterator[tuple[Bill, Bill]]:
    """One amount twice: under one number, or in one month with no credit note to cancel it."""
    alike = defaultdict(list)
    for bill in bills:
        alike[bill.billing].append(bill)
    for (agent, concept, _), same in ((key, each) for key, each in alike.items() if each[1:]):
        pairs = []
        by_month: dict[str, Bill] = {}
        by_number: dict[str, Bill] = {}
        for bill in same:
            first = by_number.setdefault(without_series(bill.number), bill)
            in_month = by_month.setdefault(bill.fact.month, bill)
            if first is not bill and _is_one_number(first.number, bill.number):
                yield first, bill
            elif in_month is not bill:
                pairs.append((in_month, bill))
        yield from _uncancelled(pairs, alike.get((agent, concept, -same[0].amount), ()))


def _uncancelled(pairs: Sequence[tuple[Bill, Bill]], notes: Sequence[Bill]) -> Iterator[tuple[Bill, Bill]]:
    """Each note cancels one pair: that of the invoice that it refers to, or else one of its own month."""
    by_stem = defaultdict(list)
    for pair in pairs:
        for bill in pair:
            by_stem[without_series(bill.number)].append((bill.number, pair))
    cancelled: set[tuple[Bill, Bill]] = set()
    credits: Counter[str] = Counter()
    for note in notes:
        (target,) = normalised([getattr(note.fact, "refers_to", None) or ""])
        near = by_stem.get(without_series(target), ())
        named = (pair for number, pair in near if _is_one_number(number, target) and pair not in cancelled)
        if found := next(named, None):
            cancelled.add(found)
        else:
            credits[note.fact.month] += 1
    for first, second in (pair for pair in pairs if pair not in cancelled):
        if credits[second.fact.month]:
            credits[second.fact.month] -= 1
        else:
            yield first, second


def _under_two_concepts(snapshot: Snapshot, bills: Sequence[Bill]) -> Iterator[tuple[Bill, Bill]]:
    """One number, month and sum, from two files or imports that give it different concepts."""
    alike = defaultdict(list)
    for bill in bills:
        alike[without_series(bill.number), bill.fact.month, bill.fact.agent].append(bill)
    for same in (each for each in alike.values() if each[1:]):
        copies = defaultdict(list)
        for bill in sorted(same, key=lambda each: each.position):
            batch = snapshot.batch_of(bill.position)
            copies[batch and batch.first, bill.source, bill.written].append(bill)
        for (origin, one), (other_origin, other) in combinations(copies.items(), 2):
            first, second = (at[0]._replace(amount=total(bill.amount for bill in at)) for at in (one, other))
            is_apart = {_concept(bill.fact) for bill in one}.isdisjoint(_concept(bill.fact) for bill in other)
            is_same = first.amount == second.amount and _is_one_number(first.number, second.number)
            if is_apart and is_same and origin[:2] != other_origin[:2]:
                yield first, second


def _is_one_number(one: str, other: str) -> bool:
    return one == other or is_shortened(one, other) or is_shortened(other, one)
