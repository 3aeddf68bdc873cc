"""Synthetic ledgers that between them take every branch of the workbook's formulas."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from api import Peaje
from api.files.reading import gather, read
from api.service.demo import ensure_demo
from ledger.facts import (
    AgentRegistered,
    AssetRegistered,
    AssetServiceChanged,
    AvailabilityChanged,
    ChargeSet,
    FigureStated,
    GeneratorEnrolled,
    IndexPublished,
    OccasionalIncomeRecorded,
    PerformanceCorrected,
    RemunerationRecognised,
    TariffYearOpened,
    TollInvoiced,
)
from ledger.values import months_of

ROOT = Path(__file__).parents[2]
CORRECTIONS = "tests/cases/corrections/input"


@cache
def facts_in(folder):
    return [draft.fact for draft in read(gather([ROOT / folder])).drafts]


def ledger(*facts, **terms):
    """A later fact takes the place of an earlier one with its key. `terms` apply to every year."""
    unique = {(type(fact), fact.identity): fact for fact in facts}.values()
    peaje = Peaje.in_memory("analyst")
    peaje.record(replace(fact, **terms) if isinstance(fact, TariffYearOpened) else fact for fact in unique)
    return peaje


def opened_year(year, regime="2007", currency="USD"):
    rates = {"return_rate": "0.0917", "correction_rate": "0.06"}
    return TariffYearOpened(year=year, regime=regime, currency=currency, **rates)


def stated(figure, period, value, key=None):
    return FigureStated(figure=figure, period=period, key=key, value=value, source="synthetic")


def invoice(number, month, amount, agent="DIST", **more):
    return TollInvoiced(invoice=number, concept="power", month=month, agent=agent, amount=amount, **more)


def income(reference, month, amount, agent="DIST", kind="IUO", **more):
    return OccasionalIncomeRecorded(
        reference=reference, month=month, agent=agent, income=kind, amount=amount, **more
    )


def minimal(*more):
    months = months_of(2011)
    expected = (stated("FACDEME", month, 1000) for month in months)
    invoices = (invoice(month, month, 990 + month.number) for month in months)
    return ledger(opened_year(2011), AgentRegistered(agent="DIST", name="Dist"), *expected, *invoices, *more)


def case(folder=CORRECTIONS, **terms):
    return lambda: ledger(*facts_in(folder), **terms)


def restated_and_carried():
    peaje = ledger(*facts_in(CORRECTIONS))
    peaje.close_year(2009)
    peaje.close_year(2010)
    late = [
        invoice("LATE", "2009-03", "-81234.56"),
        replace(invoice("LATE", "2009-04", "4321.09"), concept="injection"),
        PerformanceCorrected(month="2009-05", substage="L500", actual_avnr=17000000),
    ]
    peaje.record(late, amend=True, restate=True, reason="Found late")
    peaje.carry(2009, 2011, reason="The regulator's decision")
    return peaje


def partly_stated():
    unreported = ("2011-02", "2011-03", "2011-04")
    facts = [
        fact
        for fact in facts_in(CORRECTIONS)
        if not (isinstance(fact, PerformanceCorrected) and fact.month in unreported)
    ]
    return ledger(
        *facts,
        *(stated("CDD", month, "-1234.5") for month in ("2011-01", "2011-02")),
        *(stated("MDDT", month, 11000000) for month in ("2011-03", "2011-05")),
        stated("CORRDD", 2011, "777.77", "CC"),
        stated("RART", 2011, 9000000, "T500"),
        stated("CA", 2011, 30000000, "L150"),
        stated("FACDEMR", "2011-06", 7000000),
        stated("CORRFAC", "2011-07", "-12.34"),
        stated("IUO", "2011-08", "1000.005"),
        stated("MFALM", 2011, 5000, "DIST"),
        stated("REFUND_IUO", "2011-09", 100, "HIDRO-N"),
        stated("PLM_GROSS", "2011-09", 100, "GC-150"),
        stated("f3mes", 2011, "11.6"),
    )


def without_remuneration():
    return minimal(
        stated("RART", 2011, 5000000, "L500"),
        stated("CORRDEM", 2010, "-250.75"),
        *in_other_currency("2011-03", "UYU"),
        stated("CDD", "2011-01", "600"),
        PerformanceCorrected(month="2011-02", substage="L500"),
    )


def remunerated_from_march():
    return minimal(
        RemunerationRecognised(month="2011-03", substage="L500", avnr=1200000),
        PerformanceCorrected(month="2011-02", substage="L500", actual_avnr=1000),
        *(stated("CDD", month, 600) for month in ("2011-01", "2011-02")),
        stated("RETURN_FACTOR", "2011-03", "1.5"),
        stated("DEVIATION", "2011-06", 70, "CC"),
    )


def in_other_currency(month, other):
    rate = IndexPublished(series="TC", month=month, value="19.347")
    return [rate, invoice("F", month, "1234.56", currency=other), income("F", month, 999, currency=other)]


def pesos_with_dollars():
    with_no_rate = income("G", "2012-04", 5, kind="IAGC", currency="USD")
    return ledger(*facts_in(CORRECTIONS), *in_other_currency("2012-03", "USD"), with_no_rate, currency="UYU")


def awkward_shares():
    """Ties, a reversal, nobody available, and codes that a spreadsheet takes for patterns or formulas."""
    tolls = {"a*": 1000, "B?": 1000, "=C1": 3000, "<5": 1000, "ab": 0, "-1": 7000, "Z": 1000}
    amounts = ("0.01", "0.03", "-0.05", "0.07", "100", "2.675", "-987654321.99", "0.21")
    return minimal(
        *(AgentRegistered(agent=code, name=f"@{code}") for code in tolls),
        *(GeneratorEnrolled(year=2011, agent=code, annual_toll=toll) for code, toll in tolls.items()),
        *(
            AvailabilityChanged(month="2011-08", agent=code, available=code in ("a*", "=C1"))
            for code in tolls
        ),
        *(AvailabilityChanged(month="2011-12", agent=code, available=False) for code in tolls),
        *(income(month, month, amount) for month, amount in zip(months_of(2011), amounts, strict=False)),
        income("tie", "2011-09", "0.02"),
        income("nobody", "2011-12", 50, kind="IAGC"),
        invoice("*", "2011-01", 5, agent="a*"),
        stated("MPEAJELOCT", 2011, "1166.666"),
    )


def charges_as_last_year():
    charges = (stated(name, 2016, "52.5") for name in ("CARGO_PMAX", "CARGO_PP", "CARGO_PCV"))
    return ledger(opened_year(2016, "2015"), opened_year(2017, "2015"), *charges)


def charges_from_july():
    """The year after holds the stations' divisors, and changes a charge of its own."""
    facts = [fact for fact in facts_in("tests/cases/tolls-2015/input") if not _is_held(fact)]
    rows = [("2018-07", "CARGO_PMAX", 60), ("2019-04", "CARGO_PP", 140), ("2019-10", "CARGO_PP", 150)]
    return ledger(*facts, *(ChargeSet(month=m, charge=c, value=v, source="synthetic") for m, c, v in rows))


def _is_held(fact):
    return isinstance(fact, FigureStated) and fact.period == 2019 and fact.figure in ("POT2", "POT3", "POT5")


def register_off_plan():
    yard = AssetRegistered(
        year=2011,
        asset="Yard",
        kind="station-other",
        vnr=4000000,
        life=25,
        caoym_rate="0.02",
        planned_from="2011-03",
        canon=500000,
        canon_until="2011-05",
    )
    return ledger(
        *facts_in("examples/assets"),
        yard,
        AssetServiceChanged(month="2011-08", asset="Yard", in_service=True),
        AssetServiceChanged(month="2011-10", asset="Outgoing bays", in_service=False),
        PerformanceCorrected(month="2011-04", substage="L150", actual_avnr=55000000),
    )


OTHER_READINGS = {"tariff_income_sign": "reversed", "corriny_target": "printed", "corriny_rate": "return"}


def demo():
    ensure_demo(peaje := Peaje.in_memory())
    return peaje


SCENARIOS = {
    "stamp": (2010, case()),
    "stamp-other-readings": (2010, case(**OTHER_READINGS)),
    "location-with-divisors": (2011, case("tests/cases/tolls-2007/input")),
    "2015": (2018, case("tests/cases/tolls-2015/input")),
    "2015-carrying": (2019, case("tests/cases/tolls-2015/input")),
    "2015-charges-as-last-year": (2017, charges_as_last_year),
    "2015-charges-by-month": (2019, charges_from_july),
    "revenue-2007": (2011, case("tests/cases/revenue-2007/input")),
    "revenue-stamp": (2010, case("tests/cases/revenue-2007/input")),
    "approved-and-carried": (2019, demo),
    "restated": (2009, restated_and_carried),
    "carried": (2011, restated_and_carried),
    "partly-stated": (2011, partly_stated),
    "without-remuneration": (2011, without_remuneration),
    "unreported-pesos-with-dollars": (2012, pesos_with_dollars),
    "remunerated-from-march": (2011, remunerated_from_march),
    "zero-rates": (2011, case("examples/assets", return_rate=0, correction_rate=0)),
    "awkward-shares": (2011, awkward_shares),
    "register": (2011, register_off_plan),
    "minimal": (2011, minimal),
    "only-a-year": (2011, lambda: ledger(opened_year(2011, "2007-stamp"))),
    "distribution": (2025, case("examples/distribution/deviation")),
}
