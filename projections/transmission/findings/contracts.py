"""Contracts that changed too soon, and stored ones that another kind of contract ended."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise, product

from ledger.facts import PowerContracted
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import Books, Ref, total
from projections.kernel.checks import Found, check
from projections.transmission.bills.contracts import KINDS, superseded_by, unexpired
from projections.transmission.bills.power import due_for, due_under


def _agents(books: Books) -> list[str]:
    return sorted({row.agent for row in books.facts.where(PowerContracted)})


def _that_bind(rows: Sequence[PowerContracted]) -> list[PowerContracted]:
    """An occasional export contracts no power, so it is a change only where it cuts a contract short."""
    return [
        row
        for last, row in zip([None, *rows], rows, strict=False)
        if row.use != "occasional-export"
        or (last and last.use == "export" and row.month <= (last.until or row.month))
    ]


@check(
    "contract-changed-early",
    "A contract changed within twelve months of the last (228/007, Anexo I, §3.4.1).",
    kind="reading",
)
def contracts_changed_early(books: Books, year: int) -> Iterator[Found]:
    for agent, kind in product(_agents(books), KINDS):
        rows = _that_bind(books.facts.where(PowerContracted, agent=agent, kind=kind))
        # A row that repeats or renews the one before it changes nothing, and starts no new twelve months.
        changes = [
            *rows[:1],
            *(row for last, row in pairwise(rows) if {*row.changed_columns(last)} - {"until"}),
        ]
        for last, row in pairwise(changes):
            if row.month.year == year and (year - 1, row.month.number) < (last.month.year, last.month.number):
                message = phrase(
                    "{agent} changed its contract in {month}, within twelve months of {last}.",
                    agent=agent,
                    month=row.month,
                    last=last.month,
                )
                yield Found(message, None, Ref(due_for(row), row.month, agent))


@check(
    "contract-superseded",
    "Of two contracts stored when an agent could have only one, an export ended a demand, or the reverse.",
)
def contracts_superseded(books: Books, year: int) -> Iterator[Found]:
    for agent, kind in product(_agents(books), KINDS):
        ended: dict[tuple[PowerContracted, PowerContracted], list[Month]] = {}
        for month in months_of(year):
            contract = unexpired(books, month, agent, kind)
            if contract and (other := superseded_by(books, month, contract)):
                ended.setdefault((contract, other), []).append(month)
        for (contract, other), months in ended.items():
            message = phrase(
                "The {other} contract of {agent} ended its {use} contract in {month}, which is no longer "
                "billed. If it goes on, import it again from that month; if it did end, amend it with its "
                "last month in until.",
                other=other.use,
                agent=agent,
                use=contract.use,
                month=other.month,
            )
            amounts = [books.attempt(partial(due_under, books, month, contract)) for month in months]
            known = [amount for amount in amounts if amount is not None]
            yield Found(
                message, total(known) if known else None, Ref(due_for(contract), contract.month, agent)
            )
