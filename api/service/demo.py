"""A synthetic ledger of six years, built through the ordinary import."""

from pathlib import Path

from api.service.peaje import Peaje
from api.service.synthetic import ACTOR, REASON, is_synthetic
from ledger.phrases import phrase

TABLES = Path(__file__).parent.parent / "data" / "demo"
REPORTED_YEAR = 2011
REGULATOR = "demo-regulator"

SUGGESTIONS = {
    "explain CORRDEM 2011": phrase("from the formulas down to the invoice rows"),
    "check 2011": phrase("findings, among them a wrong invoice"),
    "statement GC-150 2011": phrase("what one agent owed and was invoiced"),
    "statement GC-500 2012": phrase("two contracts, and a charge that changes in October"),
    "report 2010": phrase("a closed year, sealed beside restated"),
    "history CORRDEM 2010": phrase("who changed it, when and why"),
    "report 2012 --set correction_rate=9%": phrase("a year in progress, under a what-if"),
    "outlook 2012": phrase("where its corrections are heading"),
    "schedule 2019": phrase("charges approved before 2018 had ended"),
    "corrections": phrase("what each year has left uncollected"),
    "verify": phrase("replay the log and check every hash"),
    "serve": phrase("all of this in a browser"),
}


def ensure_demo(peaje: Peaje) -> bool:
    """Fill an empty ledger, all or nothing. Returns whether the ledger now holds the demo."""
    with peaje.store.database.writing():
        if peaje.store.snapshot().position == 0:
            peaje.import_files(TABLES / "years", actor=ACTOR, reason=REASON)
            for year in (2009, 2010):
                peaje.close_year(year, actor=REGULATOR, reason="Every month is reported")
            late = "An invoice of October 2010 was recorded with two digits swapped"
            peaje.import_files(TABLES / "amendment", actor=ACTOR, reason=late, amend=True, restate=True)
            changes = "A new charge from October 2012, and a consumer that also exports"
            peaje.import_files(TABLES / "mid-year", actor=ACTOR, reason=changes)
            _yearly_cycle(peaje)
    return is_synthetic(peaje.store.snapshot())


def _yearly_cycle(peaje: Peaje) -> None:
    """Two years of regime 2015, apart from the others: one is approved before the other has ended."""

    def record(folder: str, reason: str) -> None:
        peaje.import_files(TABLES / "cycle" / folder, actor=ACTOR, reason=reason)

    record("1-until-october", "January to October of 2018")
    record("2-next-year", "The remuneration and the divisors of 2019")
    peaje.approve(2019, actor=REGULATOR, reason="The charges of 2019, on the outlook of November")
    record("3-year-end", "November and December of 2018")
    peaje.close_year(2018, actor=REGULATOR, reason="Every month is reported")
    peaje.carry(2018, 2019, uncollected=True, actor=REGULATOR, reason="What the outlook missed")
    record("4-until-june", "January to June of 2019")
