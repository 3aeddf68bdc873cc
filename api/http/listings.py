"""The current listing of each period, kept as JSON until the log moves on."""

from api.files.results import to_json
from api.service.peaje import Peaje
from ledger.values import Period


class Listings:
    """Threads may share it. It asks the database each time, so another server's write shows at once."""

    def __init__(self, peaje: Peaje) -> None:
        self._peaje = peaje
        self._kept: tuple[bytes, dict[Period, bytes]] = (b"", {})

    def current(self, period: Period) -> tuple[int, bytes]:
        """The log's position, and the figures there."""
        # By root and not by position, which a ledger restored from a backup may reach again.
        tree, (root, listings) = self._peaje.store.log.tree(), self._kept
        if root == tree.root and period in listings:
            return tree.size, listings[period]
        view = self._peaje.view()
        listing = to_json(view.figures(period))
        self._kept = (view.root, (listings if root == view.root else {}) | {period: listing})
        return view.position, listing
