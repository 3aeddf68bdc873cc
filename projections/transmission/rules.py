"""What the transmission tables refuse: above all, a fact that its year's regime would silently drop."""

from calendar import monthrange
from collections.abc import Collection, Iterator
from decimal import Decimal
from itertools import pairwise

from ledger.facts import (
    AvailabilityChanged,
    Fact,
    FigureStated,
    GeneratorEnrolled,
    IndexPublished,
    MeterRead,
    OccasionalIncomeRecorded,
    PerformanceCorrected,
    PowerContracted,
    RemunerationRecognised,
    TariffIncomeRecorded,
    TariffYearOpened,
    TollInvoiced,
)
from ledger.facts.metering import kind_of
from ledger.facts.terms import Regime
from ledger.phrases import phrase
from projections.kernel import Books
from projections.kernel.currency import EXCHANGE_RATE
from projections.kernel.rules import Fault, not_negative, rate_faults, rule
from projections.transmission.bills.contracts import is_subtransmission, powers_used
from projections.transmission.charges.divisors import fpp150, fpp500
from projections.transmission.terms import LOCATION, OF_2007, OF_2015, STAMP

VOLTAGES = (500, 150, 63, Decimal("31.5"))
MAX_WEEKS = 53


def only_in(regimes: Collection[Regime], books: Books, fact: Fact, column: str) -> Iterator[Fault]:
    regime = books.regime(fact.first_year or 0)
    if regime and regime not in regimes:
        yield Fault(
            column,
            phrase(
                "{year} follows regime {regime}, which would drop this; it belongs to {regimes}",
                year=fact.first_year,
                regime=regime,
                regimes=", ".join(regimes),
            ),
        )


@rule(TariffYearOpened)
def rates_are_fractions(books: Books, year: TariffYearOpened) -> Iterator[Fault]:
    yield from rate_faults("return_rate", year.return_rate)
    yield from rate_faults("correction_rate", year.correction_rate)


@rule(RemunerationRecognised, PerformanceCorrected)
def l63_is_of_2015(books: Books, row: RemunerationRecognised | PerformanceCorrected) -> Iterator[Fault]:
    if row.substage == "L63":
        yield from only_in(OF_2015, books, row, "substage")


@rule(TollInvoiced, reads=("month", "concept"))
def injection_is_of_the_stamp(books: Books, line: TollInvoiced) -> Iterator[Fault]:
    if line.concept == "injection":
        yield from only_in(STAMP, books, line, "concept")


@rule(OccasionalIncomeRecorded)
def occasional_income_is_of_location_tolls(books: Books, row: OccasionalIncomeRecorded) -> Iterator[Fault]:
    yield from only_in(LOCATION, books, row, "income")


@rule(TariffIncomeRecorded)
def tariff_income_is_of_2007(books: Books, row: TariffIncomeRecorded) -> Iterator[Fault]:
    yield from only_in(OF_2007, books, row, "tariff_income")


@rule(TollInvoiced, OccasionalIncomeRecorded, reads=("month", "currency"))
def other_currency_has_a_rate(books: Books, row: TollInvoiced | OccasionalIncomeRecorded) -> Iterator[Fault]:
    year = books.facts.years.get(row.month.year)
    foreign = year and row.currency not in (None, year.currency)
    if foreign and not books.facts.get(IndexPublished, EXCHANGE_RATE, row.month):
        message = phrase(
            "{month} has amounts in {currency} and no TC; its figures are missing until the indices "
            "table has one",
            month=row.month,
            currency=row.currency,
        )
        yield Fault("currency", message, notice=True)


@rule(IndexPublished)
def exchange_rate_is_positive(books: Books, row: IndexPublished) -> Iterator[Fault]:
    if row.series == EXCHANGE_RATE and row.value <= 0:
        yield Fault("value", phrase("expected an exchange rate above zero"))


@rule(GeneratorEnrolled)
def generator_is_coherent(books: Books, row: GeneratorEnrolled) -> Iterator[Fault]:
    yield from not_negative(row, "annual_toll", "connection", "nominal_mw")
    if not 0 < row.weeks <= MAX_WEEKS:
        yield Fault("weeks", phrase("expected more than 0 weeks, and at most {weeks}", weeks=MAX_WEEKS))
    if (row.annual_toll or row.connection) and books.regime(row.year) in OF_2015:
        message = phrase(
            "{agent} has a toll or a connection in {year}, but regime 2015 charges generators for neither",
            agent=row.agent,
            year=row.year,
        )
        yield Fault("annual_toll" if row.annual_toll else "connection", message, notice=True)
    if row.late and row.annual_toll is not None:
        yield Fault("late", phrase("a generator left out of the simulation has no annual_toll"))


@rule(AvailabilityChanged)
def availability_is_of_a_generator(books: Books, row: AvailabilityChanged) -> Iterator[Fault]:
    if not books.facts.where(GeneratorEnrolled, agent=row.agent):
        message = phrase("{agent} has availability rows, but is not enrolled as a generator", agent=row.agent)
        yield Fault("agent", message, notice=True)


@rule(AvailabilityChanged)
def day_is_of_its_month(books: Books, row: AvailabilityChanged) -> Iterator[Fault]:
    last = monthrange(row.month.year, row.month.number)[1]
    if row.from_day is not None and not 1 <= row.from_day <= last:
        yield Fault("from_day", phrase("expected a day from 1 to {last}", last=last))


@rule(PowerContracted)
def contract_ends_after_it_starts(books: Books, contract: PowerContracted) -> Iterator[Fault]:
    if contract.until and contract.until < contract.month:
        yield Fault("until", phrase("expected {month}, when it starts, or later", month=contract.month))


@rule(PowerContracted)
def contract_ends_the_one_before(books: Books, contract: PowerContracted) -> Iterator[Fault]:
    """A temporary or an occasional contract is easily meant to lie on top of the standing one."""
    rows = books.facts.where(PowerContracted, agent=contract.agent, kind=contract.kind)
    last = max((row for row in rows if row.month < contract.month), key=lambda row: row.month, default=None)
    if last is None or (last.until and last.until < contract.month):
        return
    values = {"agent": contract.agent, "month": contract.month, "last": last.month}
    if (last.use, contract.use) == ("export", "occasional-export"):
        message = phrase(
            "The occasional export of {agent} ends its export contract of {last}, whose power is not billed "
            "from {month}",
            **values,
        )
        yield Fault("use", message, notice=True)
    is_outlasted = contract.until and (last.until is None or last.until > contract.until)
    is_a_change = {*contract.changed_columns(last)} - {"until"}
    if is_outlasted and is_a_change and not any(row.month > contract.month for row in rows):
        message = phrase(
            "The contract of {agent} from {month} replaces that of {last}, which does not resume: nothing "
            "is billed after {until}. If it goes on, give it a row for the next month",
            until=contract.until,
            **values,
        )
        yield Fault("until", message, notice=True)


@rule(PowerContracted)
def contract_gives_its_powers(books: Books, contract: PowerContracted) -> Iterator[Fault]:
    yield from not_negative(contract, "peak_kw", "shoulder_kw", "max_kw")
    voltages = VOLTAGES[:2] if "export" in contract.use else VOLTAGES
    if contract.kv not in voltages:
        yield Fault("kv", phrase("expected one of {names}", names=", ".join(map(str, voltages))))
        return
    powers = {name: getattr(contract, name) for name in powers_used(contract)}
    for name in (name for name, kw in powers.items() if kw is None):
        yield Fault(name, phrase("this contract's bill needs it"))
    for lower, higher in pairwise(name for name, kw in powers.items() if kw is not None):
        if powers[lower] > powers[higher]:
            yield Fault(lower, phrase("expected at most {column}", column=higher))


@rule(PowerContracted)
def contract_is_billed_as_written(books: Books, contract: PowerContracted) -> Iterator[Fault]:
    if contract.cogenerator and not is_subtransmission(contract):
        message = phrase(
            "{agent} is marked as a cogenerator, but only a demand at 63 or 31.5 kV is exempt",
            agent=contract.agent,
        )
        yield Fault("cogenerator", message, notice=True)
    if is_subtransmission(contract) and books.regime(contract.month.year) in OF_2007:
        message = phrase(
            "{agent} has a contract below 150 kV, which only regime 2015 bills", agent=contract.agent
        )
        yield Fault("kv", message, notice=True)


@rule(FigureStated)
def loss_factor_is_not_a_share(books: Books, row: FigureStated) -> Iterator[Fault]:
    if row.figure in (fpp500.name, fpp150.name) and row.value < 1:
        message = phrase(
            "{name} of {period} is under 1; a loss factor is such as 1.006, not the share lost",
            name=row.figure,
            period=row.period,
        )
        yield Fault("value", message, notice=True)


@rule(MeterRead)
def readings_are_not_negative(books: Books, reading: MeterRead) -> Iterator[Fault]:
    demands = ("peak_demand_kw", "shoulder_demand_kw", "valley_demand_kw")
    yield from not_negative(
        reading, *demands, "withdrawn_mwh", "injected_mwh", "missing_intervals", "estimated_intervals"
    )


@rule(MeterRead)
def injection_is_not_of_an_export(books: Books, reading: MeterRead) -> Iterator[Fault]:
    if reading.injected_mwh and kind_of(reading.use) == "export":
        yield Fault(
            "injected_mwh", phrase("an export takes energy; give what is injected in a row with no use")
        )
