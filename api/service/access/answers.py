"""Makes a write safe to repeat: under one key, it happens once."""

from collections.abc import Callable
from typing import Any, NamedTuple

from api.service.access.roles import Principal
from ledger.errors import KeyReused
from ledger.phrases import phrase
from ledger.storage.access import ANSWERS, ensure_access_tables
from ledger.storage.database import Database


class Answer(NamedTuple):
    text: str
    is_repeat: bool


def once(
    database: Database[Any], caller: Principal, key: str, fingerprint: str, write: Callable[[], str]
) -> Answer:
    """Run `write` and keep its answer, or give the answer kept for this caller's key.

    The answer commits with the batch, under the writer's lock, so neither a race nor a crash can part
    them. A refusal keeps nothing, and leaves the key free.
    """
    with database.writing():
        ensure_access_tables(database)
        statement = f"SELECT fingerprint, receipt FROM {ANSWERS} WHERE digest = ? AND request_key = ?"
        for first, text in database.query(statement, [caller.digest, key]):
            if first != fingerprint:
                raise KeyReused(phrase("The key {key} came with another request before.", key=key))
            return Answer(text, is_repeat=True)
        text = write()
        database.insert(ANSWERS, [(caller.digest, key, fingerprint, text)])
    return Answer(text, is_repeat=False)
