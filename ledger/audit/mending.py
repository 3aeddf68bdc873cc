"""Makes again what can be made from the log: the cache and the triggers."""

from ledger.audit.archive import Head
from ledger.audit.replay import Replay
from ledger.errors import Damaged
from ledger.phrases import phrase
from ledger.storage.store import Store


def rebuild(store: Store) -> Head:
    """Refuses over a log that was altered or cut short, where the old cache is evidence."""
    with store.database.writing():
        position, replay = store.log.position(), Replay()
        for _ in replay.check(store.log.pages(0, position)):
            pass
        if store.cache.exists() and store.cache.rows(position + 1, position + 1).keys.positions:
            raise Damaged(phrase("The log is shorter than its cache, so it was cut short; restore a backup."))
        store.rebuild_cache()
        store.database.guard_log()
    return Head.of(replay.tree)
