"""From a position, a date or a time to the ledger as it then was."""

import re
from datetime import date, datetime, time
from typing import TypeAlias

from api.language.typed import typed_moment
from ledger.errors import BadUsage, NotFound, Problem
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.stamps import Timeline
from ledger.storage.store import Store
from ledger.values import montevideo

AsOf: TypeAlias = int | date | datetime | str | None
"""A position, a day (to its end) or a time. Without a zone it is Montevideo's. None is now."""


def snapshot_at(store: Store, as_of: AsOf = None) -> Snapshot:
    """The ledger after the last whole batch at that point."""
    now = store.snapshot()
    moment = _parsed(as_of.strip()) if isinstance(as_of, str) else as_of
    if moment is None:
        return now
    if isinstance(moment, int):
        if not 0 <= moment <= now.position:
            raise NotFound(
                phrase(
                    "There is no position {position}; the ledger ends at {last}.",
                    position=moment,
                    last=now.position,
                )
            )
        return now if moment == now.position else now.at(moment)
    position = Timeline(now.batches, store.database.now()).position_at(_instant(moment))
    return now if position == now.position else now.at(position)


def clock_warnings(store: Store, as_of: AsOf) -> tuple[str, ...]:
    """About the stamps out of order that could affect an answer as of a date. A position has none."""
    moment = _parsed(as_of.strip()) if isinstance(as_of, str) else as_of
    if not isinstance(moment, date):
        return ()
    return Timeline(store.snapshot().batches, store.database.now()).warnings(_instant(moment))


def _instant(moment: date) -> datetime:
    instant = moment if isinstance(moment, datetime) else datetime.combine(moment, time.max)
    return instant if instant.tzinfo else instant.replace(tzinfo=montevideo())


def _parsed(text: str) -> int | date | None:
    if not text:
        return None
    if re.fullmatch(r"[0-9]{1,18}", text):
        return int(text)
    iso = typed_moment(text)
    try:
        return date.fromisoformat(iso) if len(iso) <= len("2025-03-31") else datetime.fromisoformat(iso)
    except ValueError:
        expected = phrase("expected a position such as 412, a day such as 2025-03-31, or 2025-03-31T18:00")
        raise BadUsage(
            phrase("That is not a point in the ledger."), [Problem(expected, value=text)]
        ) from None
