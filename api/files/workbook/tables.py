"""The order in which workbooks show the tables."""

from collections.abc import Iterable

from ledger.facts import Table
from projections.kernel.corrections import MAIN_SUBJECT

FIRST = ("years", "agents", "remuneration", "performance", "invoices", "figures")
"""The tables that nearly every year needs, in the order in which they are filled in."""


def in_working_order(tables: Iterable[Table]) -> list[Table]:
    """Those that can be imported, with each subject's together."""

    def rank(table: Table) -> tuple[int, bool, str]:
        return (*FIRST, table.name).index(table.name), table.subject != MAIN_SUBJECT, table.subject

    return sorted((table for table in tables if table.importable), key=rank)
