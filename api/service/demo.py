"""A synthetic ledger of four years, built through the ordinary import."""

from pathlib import Path

from api.service.peaje import Peaje
from api.service.synthetic import ACTOR, REASON, is_synthetic

TABLES = Path(__file__).parent.parent / "data" / "demo"
REPORTED_YEAR = 2011

SUGGESTIONS = {
    "explain CORRDEM 2011": "from the formulas down to the invoice rows",
    "check 2011": "findings, among them a wrong invoice",
    "statement GC-150 2011": "what one agent owed and was invoiced",
    "statement GC-500 2012": "two contracts, and a charge that changes in October",
    "report 2010": "a closed year, sealed beside restated",
    "history CORRDEM 2010": "who changed it, when and why",
    "report 2012 --set correction_rate=9%": "a year in progress, under a what-if",
    "verify": "replay the log and check every hash",
    "serve": "all of this in a browser",
}


def ensure_demo(peaje: Peaje) -> bool:
    """Fill an empty ledger, all or nothing. Returns whether the ledger now holds the demo."""
    with peaje.store.database.writing():
        if peaje.store.snapshot().position == 0:
            peaje.import_files(TABLES / "years", actor=ACTOR, reason=REASON)
            for year in (2009, 2010):
                peaje.close_year(year, actor="demo-regulator", reason="Every month is reported")
            late = "An invoice of October 2010 was recorded with two digits swapped"
            peaje.import_files(TABLES / "amendment", actor=ACTOR, reason=late, amend=True, restate=True)
            changes = "A new charge from October 2012, and a consumer that also exports"
            peaje.import_files(TABLES / "mid-year", actor=ACTOR, reason=changes)
    return is_synthetic(peaje.store.snapshot())
