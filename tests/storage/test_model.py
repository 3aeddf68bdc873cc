"""Random imports, amendments, voidings, closings and restatements, against a plain model."""

from contextlib import ExitStack, nullcontext
from decimal import Decimal
from itertools import count

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from api import Peaje
from ledger.errors import ClosedYear, Conflict, Refusal
from ledger.facts import TollInvoiced
from tests.databases import with_options
from tests.storage.ledgers import is_postgres, run_sql
from tests.storage.years import bill, reported_year

YEARS = (2024, 2025)
KEYS = st.tuples(st.sampled_from(YEARS), st.sampled_from("ABC"))
AMOUNTS = st.sampled_from([Decimal(text) for text in ("0", "10", "10.00", "-3.25", "99.99")])


def bill_of(key, amount):
    year, number = key
    return bill(f"{year}-{number}", amount, f"{year}-06")


def answers(view):
    """For each year, CORRDEM, whether it is sealed, and what June billed."""
    corrdem = {year: view.figure("CORRDEM", year) for year in YEARS}
    june = {year: view.figure("FACDEMR", f"{year}-06").value for year in YEARS}
    return [(corrdem[year].value, corrdem[year].status == "sealed", june[year]) for year in YEARS]


class Ledger(RuleBasedStateMachine):
    def __init__(self, location):
        super().__init__()
        self.location, self.cleanup = location, ExitStack()
        self.peaje = self.cleanup.enter_context(Peaje.create(location))
        for year in YEARS:
            self.position = self.peaje.record(reported_year(year)).position
        self.bills, self.seals, self.past = {}, {}, {}

    def billed(self, year):
        return sum(amount for (of, _), amount in self.bills.items() if of == year)

    def expected(self):
        return [
            (self.seals.get(year, 1200 - self.billed(year)), year in self.seals, 900 + self.billed(year))
            for year in YEARS
        ]

    def attempt(self, refusal):
        return pytest.raises(refusal) if refusal else nullcontext()

    @rule(
        rows=st.dictionaries(KEYS, AMOUNTS, min_size=1, max_size=3),
        amend=st.booleans(),
        restate=st.booleans(),
    )
    def record(self, rows, amend, restate):
        news = {key: amount for key, amount in rows.items() if self.bills.get(key) != amount}
        contradicts = not amend and news.keys() & self.bills.keys()
        reopens = not restate and {year for year, _ in news} & self.seals.keys()
        with self.attempt(Conflict if contradicts else ClosedYear if reopens else None):
            self.peaje.record(
                [bill_of(*row) for row in rows.items()], amend=amend, restate=restate, reason="why"
            )
        if news and not (contradicts or reopens):
            self.bills |= news
            self.position += len(news) + 2

    @precondition(lambda self: self.bills)
    @rule(data=st.data(), restate=st.booleans())
    def void(self, data, restate):
        key = data.draw(st.sampled_from(sorted(self.bills)))
        entry = self.peaje.store.snapshot().table(TollInvoiced)[bill_of(key, 0).identity]
        reopens = not restate and key[0] in self.seals
        with self.attempt(ClosedYear if reopens else None):
            self.peaje.void(entry.position, restate=restate, reason="why")
        if not reopens:
            del self.bills[key]
            self.position += 3

    @rule(year=st.sampled_from(YEARS))
    def close(self, year):
        is_next = year == YEARS[0] + len(self.seals)
        with self.attempt(None if is_next else Refusal):
            self.peaje.close_year(year)
        if is_next:
            self.seals[year] = 1200 - self.billed(year)
            self.position += 3

    @invariant()
    def agrees_with_the_model(self):
        view = self.peaje.view()
        assert (view.position, answers(view)) == (self.position, self.expected())
        self.past.setdefault(self.position, (self.expected(), view.root))

    def teardown(self):
        with self.cleanup, Peaje.open(self.location, read_only=True) as auditor:
            for position, then in self.past.items():
                assert (answers(auditor.view(position)), auditor.view(position).root) == then
            assert auditor.evidence.verify().problems == ()


def test_the_ledger_agrees_with_a_plain_model_and_its_past_stands_still(location):
    runs = count()

    def machine():
        name = f"run{next(runs)}"
        if not is_postgres(location):
            return Ledger(f"{location}.{name}")
        run_sql(location, f"CREATE SCHEMA {name}")
        return Ledger(with_options(location, options=f"-csearch_path%3D{name}"))

    quick = settings(
        max_examples=3,
        stateful_step_count=20,
        derandomize=True,
        deadline=None,
        suppress_health_check=HealthCheck,
    )
    run_state_machine_as_test(machine, settings=quick)
