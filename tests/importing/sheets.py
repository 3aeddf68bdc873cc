"""Rows as the reader hands them over, so that what the ledger does with them is tested apart from it."""

from hashlib import sha256

from api import Peaje
from api.files.intake import Intake
from api.service.writing import Writer
from ledger.batches import Draft, Source
from ledger.facts import AgentRegistered, OccasionalIncomeRecorded, TariffYearOpened, TollInvoiced

AMEND = {"amend": True, "reason": "mended"}
VOID_MISSING = {"void_missing": True, "reason": "mended"}


def opened():
    peaje = Peaje.in_memory("analyst")
    terms = {"regime": "2007", "currency": "USD", "return_rate": 0, "correction_rate": 0}
    peaje.record(
        [
            *(TariffYearOpened(year=year, **terms) for year in (2025, 2026)),
            AgentRegistered(agent="ACERO", name="Aceros del Sur S.A.", rut="219999820013"),
            AgentRegistered(agent="PAPEL", name="Papelería Norte"),
        ]
    )
    return peaje


def bill(number, amount=1000, month="2025-03", agent="ACERO", concept="power", **more):
    return TollInvoiced(invoice=number, amount=amount, month=month, agent=agent, concept=concept, **more)


def income(number, amount=1000, month="2025-03"):
    return OccasionalIncomeRecorded(reference=number, amount=amount, month=month, agent="ACERO", income="IUO")


def sheet(name, facts, *, cancelled=(), columns=None, content=None):
    """One file. Its cancelled rows come first."""
    digest = sha256(content or repr((facts, cancelled)).encode()).hexdigest()
    rows = [Draft(fact, 0, row) for row, fact in enumerate([*cancelled, *facts], 2)]
    return Intake(
        sources=[Source(file=name, sha256=digest)],
        drafts=rows[len(cancelled) :],
        cancelled=rows[: len(cancelled)],
        columns={0: frozenset(columns.split())} if columns else {},
    )


def put(peaje, *sheets, **how):
    """Import some files as one batch."""
    whole = Intake()
    for index, each in enumerate(sheets):
        whole.sources += each.sources
        whole.drafts += (draft._replace(source=index) for draft in each.drafts)
        whole.cancelled += (draft._replace(source=index) for draft in each.cancelled)
        whole.columns |= dict.fromkeys([index] if each.columns else [], each.columns.get(0))
    receipt = Writer(store=peaje.store, actor="analyst", **how).record(whole)
    assert peaje.evidence.verify().problems == ()
    return receipt


def stored(peaje, kind=TollInvoiced):
    return [entry.event for entry in peaje.store.snapshot().table(kind).values()]


def total(peaje, month=""):
    facts = [*stored(peaje), *stored(peaje, OccasionalIncomeRecorded)]
    return sum(fact.amount for fact in facts if fact.month.startswith(month))
