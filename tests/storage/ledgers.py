"""Small synthetic ledgers, written straight to a store, and the means to tamper with them."""

import sqlite3
from contextlib import closing, contextmanager
from datetime import UTC, datetime

from ledger.batches import BatchOpened, Entry, FactVoided
from ledger.facts import AgentRegistered, TollInvoiced
from ledger.storage.connect import connect
from ledger.storage.store import Store


@contextmanager
def opened(location, *, create=False, read_only=False):
    with closing(connect(location, create=create, read_only=read_only)) as database:
        yield Store.create(database) if create else Store(database)


def invoice(number, amount="100"):
    return TollInvoiced(invoice=f"F{number}", concept="power", month="2025-01", agent="Ñandú", amount=amount)


def append(store, *events, replaces=None):
    with store.database.writing():
        first = store.snapshot().position + 2
        opening = BatchOpened(actor="analyst", recorded_at=datetime.now(UTC), size=len(events))
        entries = [Entry(first + index, event, replaces=replaces) for index, event in enumerate(events)]
        return store.append(opening, entries)


def fill(store):
    """Four batches: an agent (1-3), three invoices (4-8), an amendment (9-11) and a voiding (12-14)."""
    append(store, AgentRegistered(agent="Ñandú", name='Línea "sur"\n\u2028100% \\ ?'))
    append(store, invoice(1, "100"), invoice(2, "200"), invoice(3, "300.5"))
    append(store, invoice(1, "150"), replaces=5)
    append(store, FactVoided(table="invoices", identity=invoice(2).identity), replaces=6)


def invoiced(snapshot):
    return sum(total.amount for total in snapshot.invoice_totals(2025))


def is_postgres(location):
    return str(location).startswith("postgres")


def run_sql(location, statement):
    """Run a statement as someone with the database's own client would."""
    if is_postgres(location):
        import psycopg

        connection = psycopg.connect(location, autocommit=True)
    else:
        connection = sqlite3.connect(location, isolation_level=None)
    with closing(connection):
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else []


def unguard(location):
    if is_postgres(location):
        run_sql(location, "ALTER TABLE stored_events DISABLE TRIGGER log_append_only")
    else:
        for name in ("log_no_update", "log_no_delete", "log_no_replace"):
            run_sql(location, f"DROP TRIGGER {name}")


def tamper(location, *statements):
    """Change the log behind its triggers, and put them back."""
    unguard(location)
    for statement in statements:
        run_sql(location, statement)
    with closing(connect(location)) as database:
        database.guard_log()


def replacing(location, position, old, new):
    """The statement that replaces some text in one stored event."""
    if is_postgres(location):
        state = f"convert_to(replace(convert_from(state, 'UTF8'), '{old}', '{new}'), 'UTF8')"
    else:
        state = f"replace(state, '{old}', '{new}')"
    return f"UPDATE stored_events SET state = {state} WHERE originator_version = {position}"
