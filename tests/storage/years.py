"""The least that a synthetic year needs in order to be closed."""

from api import Peaje
from ledger.facts import (
    AgentRegistered,
    FigureStated,
    PerformanceCorrected,
    RemunerationRecognised,
    TariffYearOpened,
    TollInvoiced,
)
from ledger.values import months_of


def bill(number, amount, month="2025-12"):
    return TollInvoiced(invoice=number, concept="power", month=month, agent="DIST", amount=amount)


def reported_year(year, correction_rate="0"):
    """Each month expects 1,000 and bills 900, so with no interest CORRDEM is 12 × 100 = 1,200."""
    yield TariffYearOpened(
        year=year, regime="2015", currency="UYU", return_rate="0.09", correction_rate=correction_rate
    )
    yield AgentRegistered(agent="DIST", name="Distribución sintética")
    yield RemunerationRecognised(month=f"{year}-01", substage="L500", caoym=12_000)
    for month in months_of(year):
        yield FigureStated(figure="FACDEME", period=month, value=1000, source="synthetic")
        yield PerformanceCorrected(month=month, substage="L500")
        yield bill(f"M-{month}", 900, month)


def write_bills(path, count, prefix="B"):
    """A table of so many December invoices, of one peso each."""
    rows = (f"{prefix}-{number},power,2025-12,DIST,1\n" for number in range(count))
    path.write_text("invoice,concept,month,agent,amount\n" + "".join(rows))
    return path


def start(location):
    with Peaje.create(location) as peaje:
        peaje.record(reported_year(2025))


def bills_in(location):
    """How many bills of one peso a ledger holds, once it has been verified."""
    with Peaje.open(location) as peaje:
        assert peaje.evidence.verify().problems == ()
        return 1200 - peaje.view().figure("CORRDEM", 2025).value
