"""The bridge from the revenue due to the revenue received."""

from api.files.workbook.audit.cells import Formula, added
from api.files.workbook.audit.formulas.context import FormulaContext, Rule, by_regime
from api.files.workbook.audit.formulas.corrections import received
from projections.transmission.revenue.bridge import awaited_streams, gaps_of, is_reported
from projections.transmission.revenue.streams import streams_of
from projections.transmission.terms import STAMP

_EXPECTED = {
    "CORRFAC": "{FACDEME}",
    "CINY": "{INYE}",
    "GAP_TARIFF_INCOME": "{IT_MONTH}",
    "GAP_LOCATION": "{MPEAJELOCT}-{IUO}-{IAGC}",
    "GAP_GENERATOR_CONNECTION": "{RART[CG]}*{MONTHLY_SHARE}",
    "GAP_CONSUMER_CONNECTION": "{CS[CC]}",
    "GAP_NO_CHARGE": "{CS[*]}-{CS[mesh]}",
}
"""What each stream should bring in, by the name of its gap."""


def _invoiced(*concepts: str) -> Rule:
    return lambda at: received(at, "invoices", "concept", concepts)


def _due(at: FormulaContext) -> Formula:
    text = "{RMRT}+{LAST_CORRDEM}/{f3mes}"
    text += "+{CDD}" if is_reported(at.books, at.ref("CDD").figure, at.month) else ""
    text += "" if at.in_2015 else "+{LAST_CORRIT}*{MONTHLY_SHARE}"
    return at(text + ("+{INYE}-{MPEAJELOCT}" if at.books.regime(at.year) in STAMP else ""))


def _real(at: FormulaContext) -> Formula:
    names = (*(stream.real.name for stream in streams_of(at.books, at.year)), "IUO", "IAGC")
    return at("{}", at.total(map(at.ref, names)))


def _unreported(at: FormulaContext) -> Formula:
    return added(at(_EXPECTED[stream.gap.name]) for stream in awaited_streams(at.books, at.month))


def _rest(at: FormulaContext) -> Formula:
    gaps = at.total(at.ref(gap.name) for gap in gaps_of(at.books, at.year))
    return at("{REVENUE_DUE}-{REVENUE_REAL}-{REVENUE_UNREPORTED}-{}", gaps)


def _gap(name: str, real: str) -> dict[str, Rule]:
    return {name: f"{_EXPECTED[name]}-{{{real}}}"}


RULES: dict[str, Rule] = {
    "RMRT": "{RECOGNISED[*]}+{LAST_CORRDD[*]}/{f2mes}",
    "REVENUE_DUE": _due,
    "REVENUE_REAL": _real,
    "REVENUE_UNREPORTED": _unreported,
    "LOCATION_REAL": _invoiced("location"),
    "GENERATOR_CONNECTION_REAL": _invoiced("generator-connection"),
    "CONSUMER_CONNECTION_REAL": _invoiced("consumer-connection"),
    "CONNECTIONS_REAL": _invoiced("generator-connection", "consumer-connection"),
    **_gap("GAP_TARIFF_INCOME", "IT_REAL"),
    **_gap("GAP_LOCATION", "LOCATION_REAL"),
    **_gap("GAP_GENERATOR_CONNECTION", "GENERATOR_CONNECTION_REAL"),
    **_gap("GAP_CONSUMER_CONNECTION", "CONSUMER_CONNECTION_REAL"),
    **_gap("GAP_NO_CHARGE", "CONNECTIONS_REAL"),
    "GAP_CHARGES": "{TO_RECOVER}-{FACDEME}",
    "GAP_TIMING": by_regime(
        "{RMRT}-{RART[*]}*{MONTHLY_SHARE}+{IT_EXPECTED}*({MONTHLY_SHARE}-1/12)",
        "{RMRT}-({RART[*]}-{LAST_CORRDD[*]})/12-{LAST_CORRDD[*]}/{f2mes}",
    ),
    "GAP_STATED": _rest,
}
