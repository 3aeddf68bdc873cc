"""Random imports, amendments, voidings, closings and restatements, against a plain model."""

import random
from contextlib import nullcontext
from decimal import Decimal
from itertools import product

import pytest

from api import Peaje
from ledger.errors import ClosedYear, Conflict, Refusal
from ledger.facts import TollInvoiced
from tests.storage.years import bill, reported_year

YEARS = (2024, 2025)
KEYS = list(product(YEARS, "ABC"))
AMOUNTS = [Decimal(text) for text in ("0", "10", "10.00", "-3.25", "99.99")]
STEPS = 90
OUTCOMES = {
    *product(("import", "amend", "void"), ("done", "restated", "closed-year")),
    *(("import", "conflict"), ("close", "done"), ("close", "refused")),
}
"""What a run must have met, or it would show less than it claims."""


def bill_of(key, amount):
    year, number = key
    return bill(f"{year}-{number}", amount, f"{year}-06")


def answers(view):
    """For each year, CORRDEM, whether it is sealed, and what June billed."""
    corrdem = {year: view.figure("CORRDEM", year) for year in YEARS}
    june = {year: view.figure("FACDEMR", f"{year}-06").value for year in YEARS}
    return [(corrdem[year].value, corrdem[year].status == "sealed", june[year]) for year in YEARS]


class Machine:
    """Each step acts on the ledger and on the model alike."""

    def __init__(self, peaje, chance):
        self.peaje, self.chance = peaje, chance
        for year in YEARS:
            self.position = peaje.record(reported_year(year)).position
        self.bills, self.seals, self.met = {}, {}, set()

    def billed(self, year):
        return sum(amount for (of, _), amount in self.bills.items() if of == year)

    def expected(self):
        return [
            (self.seals.get(year, 1200 - self.billed(year)), year in self.seals, 900 + self.billed(year))
            for year in YEARS
        ]

    def attempt(self, action, refusal, reopens=False):
        self.met.add((action, refusal.code if refusal else "restated" if reopens else "done"))
        return pytest.raises(refusal) if refusal else nullcontext()

    def either(self):
        return self.chance.choice([False, True])

    def record(self):
        keys = self.chance.sample(KEYS, self.chance.randint(1, 3))
        rows, amend, restate = (
            {key: self.chance.choice(AMOUNTS) for key in keys},
            self.either(),
            self.either(),
        )
        news = {key: amount for key, amount in rows.items() if self.bills.get(key) != amount}
        differs, reopens = news.keys() & self.bills.keys(), {year for year, _ in news} & self.seals.keys()
        refusal = Conflict if differs and not amend else ClosedYear if reopens and not restate else None
        with self.attempt("amend" if differs and amend else "import", refusal, reopens):
            self.peaje.record(
                [bill_of(*row) for row in rows.items()], amend=amend, restate=restate, reason="why"
            )
        if news and not refusal:
            self.bills |= news
            self.position += len(news) + 2

    def void(self):
        key, restate = self.chance.choice(sorted(self.bills)), self.either()
        entry = self.peaje.store.snapshot().table(TollInvoiced)[bill_of(key, 0).identity]
        reopens = key[0] in self.seals
        refusal = ClosedYear if reopens and not restate else None
        with self.attempt("void", refusal, reopens):
            self.peaje.void(entry.position, restate=restate, reason="why")
        if not refusal:
            del self.bills[key]
            self.position += 3

    def close(self):
        year = self.chance.choice(YEARS)
        is_next = year == YEARS[0] + len(self.seals)
        with self.attempt("close", None if is_next else Refusal):
            self.peaje.close_year(year)
        if is_next:
            self.seals[year] = 1200 - self.billed(year)
            self.position += 3

    def step(self):
        [action] = self.chance.choices([self.record, self.void, self.close], [8, 4 if self.bills else 0, 1])
        action()


def test_the_ledger_agrees_with_a_plain_model_and_its_past_stands_still(location):
    past = {}
    with Peaje.create(location) as peaje:
        machine = Machine(peaje, random.Random(2007))
        for _ in range(STEPS):
            machine.step()
            view = peaje.view()
            assert (view.position, answers(view)) == (machine.position, machine.expected())
            past.setdefault(view.position, (machine.expected(), view.root))
    assert (machine.met, tuple(machine.seals)) == (OUTCOMES, YEARS)
    with Peaje.open(location, read_only=True) as auditor:
        for position, then in past.items():
            view = auditor.view(position)
            assert (answers(view), view.root) == then
        assert auditor.evidence.verify().problems == ()
