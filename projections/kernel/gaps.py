"""Says in words why a figure is provisional."""

from collections.abc import Iterable
from itertools import groupby

from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Gap


def described(gaps: Iterable[Gap]) -> tuple[str, ...]:
    sentences = []
    for table, group in groupby(sorted(gaps), key=lambda gap: gap.table):
        periods = [gap.period for gap in group]
        listed = ", ".join(periods)
        if isinstance(periods[0], Month):
            sentences.append(phrase("Not reported in {table}: {months}.", table=table, months=listed))
        elif table == "years":
            sentences.append(phrase("Not opened, so its corrections count as zero: {years}.", years=listed))
        else:
            sentences.append(
                phrase("The {table} of the year before stay in force in {years}.", table=table, years=listed)
            )
    return tuple(sentences)
