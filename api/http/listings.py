"""The current listing of each period, kept as JSON until a batch can have changed it."""

from api.files.results import to_json
from api.service.peaje import Peaje
from ledger.codec import decode, leaf
from ledger.proofs.tree import Tree
from ledger.values import Period, year_of
from projections.admission.reach import can_move

MAX_EVENTS_TO_LOOK_AT = 2000
"""Past this many new events, computing the figures again is the quicker."""


class Listings:
    """Threads may share it. It asks the database each time, so another server's write shows at once."""

    def __init__(self, peaje: Peaje) -> None:
        self._peaje = peaje
        self._log = peaje.store.log
        self._kept: dict[Period, tuple[Tree, bytes]] = {}

    def current(self, period: Period) -> tuple[int, bytes]:
        """The log's position, and the figures there."""
        now, kept = self._log.tree(), self._kept.get(period)
        if kept and self._is_untouched(year_of(period), kept[0], now):
            listing = kept[1]
        else:
            view = self._peaje.view()
            now, listing = self._log.tree(view.position), to_json(view.figures(period))
        self._kept[period] = now, listing
        return now.size, listing

    def _is_untouched(self, year: int, then: Tree, now: Tree) -> bool:
        if now.size - then.size > MAX_EVENTS_TO_LOOK_AT:
            return False
        rows = self._log.rows(range(then.size + 1, now.size + 1))
        # The roots are compared, since a ledger restored from a backup may reach a position again.
        grown = Tree(then.size, then.peaks)
        grown.extend(map(leaf, rows))
        return grown.root == now.root and not any(can_move(decode(row), year) for row in rows)
