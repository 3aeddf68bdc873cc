"""The tables of tokens and of answered requests.

They are beside the log, so that every server of one ledger shares them, and outside it, so that no export
or root holds them. Rows are only ever added, since a writer has no more than SELECT and INSERT.
"""

from typing import Any

from ledger.errors import ReadOnly
from ledger.phrases import phrase
from ledger.storage.database import Database

TOKENS = "access_tokens"
REVOCATIONS = "access_revocations"
ANSWERS = "access_answers"

_COLUMNS = {
    TOKENS: """digest TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL, agent TEXT,
        created_at TEXT NOT NULL, created_by TEXT NOT NULL""",
    REVOCATIONS: "digest TEXT PRIMARY KEY, revoked_at TEXT NOT NULL, revoked_by TEXT NOT NULL",
    ANSWERS: """digest TEXT NOT NULL, request_key TEXT NOT NULL, fingerprint TEXT NOT NULL,
        receipt TEXT NOT NULL, PRIMARY KEY (digest, request_key)""",
}


def ensure_access_tables(database: Database[Any]) -> None:
    if database.has_table(*_COLUMNS):
        return
    with database.writing():
        for table, columns in _COLUMNS.items():
            if database.has_table(table):
                continue
            if not database.may_alter:
                raise ReadOnly(
                    phrase(
                        "{ledger} has no table {name}; its owner can add it with peaje init.",
                        ledger=database.name,
                        name=table,
                    )
                )
            database.execute(f"CREATE TABLE {table} ({columns})")
