"""Where each correction is heading while its year lacks months. It is an estimate, and no figure reads it."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import ZERO, Books, Figure, Reading, Ref, figure, step, total
from projections.kernel.corrections import Correction
from projections.kernel.money import arithmetic
from projections.transmission import corrdd, corrdem, corriny, corrit
from projections.transmission.bills.contracts import by_contract
from projections.transmission.bills.power import due_export, due_power
from projections.transmission.revenue.bridge import is_reported
from projections.transmission.scope import is_for_transmission

OUTLOOK = Reading(
    "outlook",
    "This is an estimate, by peaje's policy and not the decree's. A month that is not reported takes the "
    "mean difference of those that are. For demand, what the contracts explain is computed for the month.",
)
BY_FIRM_EXPORTER = by_contract("agent with an export contract", lambda contract: contract.use == "export")


def months_awaited(books: Books, correction: Correction, year: int) -> list[Month]:
    """The months that a correction's value leaves out. A sealed or a stated one leaves out none."""
    awaited = {gap.period for gap in books.outcome(Ref(correction.figure, year)).gaps}
    return [month for month in months_of(year) if month in awaited]


def months_reported(books: Books, correction: Correction, year: int) -> list[Month]:
    return [month for month in months_of(year) if is_reported(books, correction.difference, month)]


@step
def _explained_by_contracts(books: Books, year: int) -> Mapping[Month, Decimal]:
    """Each month's FACDEME less what its contracts owe. It is empty with no contract, or no price for one."""
    contracted = books.keys(due_power, year)
    invoiced = books.regulation.bills["power"].invoiced

    def explained(month: Month) -> Decimal:
        owing = books.keys(due_power, month)
        # An occasional export is billed by its meter, so no contract explains it.
        exporters = BY_FIRM_EXPORTER.present(books, month)
        # What an agent paid before its contract was recorded must not be counted again, in the mean.
        early = (agent for agent in books.keys(invoiced, month) if agent in contracted and agent not in owing)
        owed = [
            *(due_power(books, month, agent) for agent in owing),
            *(due_export(books, month, agent) for agent in exporters),
            *(invoiced(books, month, agent) for agent in early),
        ]
        return corrdem.facdeme(books, month) - total(owed)

    if not contracted:
        return {}
    return books.attempt(lambda: {month: explained(month) for month in months_of(year)}) or {}


def _explained(books: Books, correction: Correction, month: Month) -> Decimal:
    is_demand = correction is corrdem.CORRECTION
    return _explained_by_contracts(books, month.year).get(month, ZERO) if is_demand else ZERO


@arithmetic()
def unexplained(books: Books, correction: Correction, month: Month, key: str | None = None) -> Decimal:
    """The part of a reported month's difference that the months to come are taken to repeat."""
    difference = corrdd.deviation(books, month, key) if key else correction.difference(books, month)
    return difference - _explained(books, correction, month)


@arithmetic()
def differences(
    books: Books, correction: Correction, year: int, like: Sequence[Month], key: str | None = None
) -> dict[Month, Decimal]:
    """The difference of each awaited month, if it is like the mean of some reported months."""
    mean = total(unexplained(books, correction, month, key) for month in like) / len(like)
    awaited = months_awaited(books, correction, year)
    return {month: mean + _explained(books, correction, month) for month in awaited}


@arithmetic()
def estimates(
    books: Books, correction: Correction, year: int, like: Sequence[Month], key: str | None = None
) -> dict[Month, Decimal]:
    """What each awaited month adds at the year's end: its difference, with its own interest."""
    return {
        month: difference * (correction.interest(books, month) if correction.interest else 1)
        for month, difference in differences(books, correction, year, like, key).items()
    }


def _declare(correction: Correction) -> Figure:
    so_far = correction.figure

    @figure(
        f"OUTLOOK_{so_far.name}",
        "year",
        so_far.keys,
        title=phrase("An estimate of {name} at the year's end", name=so_far.name),
        formula=phrase(
            "{name} + Σ the estimated difference of each month not reported, with its interest",
            name=so_far.name,
        ),
        article="peaje's policy",
        regimes=so_far.regimes,
        when=is_for_transmission,
        readings=[OUTLOOK],
        listed=False,
    )
    def outlook(books: Books, year: int, key: str | None = None) -> Decimal:
        known = so_far(books, year, key)
        if not any(gap.period in months_of(year) for gap in books.outcome(Ref(so_far, year, key)).gaps):
            return known
        if not (reported := months_reported(books, correction, year)):
            books.lack(
                phrase(
                    "No month of {year} is reported for {name}, so there is nothing to estimate it from.",
                    year=year,
                    name=so_far.name,
                )
            )
        return known + total(estimates(books, correction, year, reported, key).values())

    return outlook


OUTLOOKS = {each.CORRECTION.figure: _declare(each.CORRECTION) for each in (corrdd, corrit, corrdem, corriny)}
"""Each correction's figure, with that of its estimate."""
