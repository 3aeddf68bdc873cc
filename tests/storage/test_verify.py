import pytest
from pydantic import TypeAdapter

from api.service.evidence import Evidence
from ledger.audit.verification import Verification
from ledger.batches import BatchEnded, Entry, FactVoided
from ledger.errors import BadUsage, Damaged
from ledger.proofs.notes import Signer
from ledger.storage.cache import KEYS, TOTALS
from tests.storage.ledgers import append, fill, invoice, opened, replacing, run_sql, tamper, unguard


def said(result):
    assert not result.ok
    return " ".join(problem.message for problem in result.problems)


def cut(location, store, position):
    """Remove the last batches and every trace of them."""
    tamper(location, f"DELETE FROM stored_events WHERE originator_version > {position}")
    store.rebuild_cache()


def test_a_sound_ledger_verifies_now_and_in_the_past(store):
    root = store.log.tree().root.hex()
    assert Evidence(store).verify() == Verification(True, 14, root, batches=4)
    assert Evidence(store).verify(as_of=10) == Verification(True, 8, store.log.tree(8).root.hex(), batches=2)


def test_an_empty_ledger_verifies_and_every_ledger_begins_with_it(location):
    with opened(location, create=True) as store:
        empty = Evidence(store).checkpoint().text
        assert Evidence(store).verify(empty).ok
        fill(store)
        assert Evidence(store).verify(empty).checkpoint == 0


@pytest.mark.parametrize(
    ("position", "old", "new", "batch"),
    [
        (7, "300.5", "300.6", 2),
        (7, "300.5", "300.50", 2),
        (7, "300.5", "1e999999999", 2),
        (7, "{", "", 2),
        (4, "analyst", "someone", 2),
        (4, '"size":3', '"size":6', 2),
        (4, '"size":3', '"size":-1', 2),
        (10, '"replaces":5', '"replaces":99', 3),
        (11, '"format":1', '"format":2', 3),
        (14, '"format":1', '"format": 1', 4),
    ],
)
def test_the_altered_batch_is_named(store, location, position, old, new, batch):
    tamper(location, replacing(location, position, old, new))
    result = Evidence(store).verify()
    assert f"Batch {batch}," in said(result)
    assert (result.altered_batch.number, result.batches, result.root) == (batch, batch - 1, None)
    assert TypeAdapter(Verification).dump_python(result, mode="json")["ok"] is False


@pytest.mark.parametrize(
    ("statement", "batch"),
    [
        ("DELETE FROM stored_events WHERE originator_version = 1", 1),
        ("DELETE FROM stored_events WHERE originator_version = 6", 2),
        ("DELETE FROM stored_events WHERE originator_version BETWEEN 9 AND 11", 3),
        ("DELETE FROM stored_events WHERE originator_version = 14", 4),
        ("UPDATE stored_events SET topic = 'os:system' WHERE originator_version IN (5, 10)", 2),
        (
            "UPDATE stored_events SET originator_version = 9223372036854775807 WHERE originator_version = 13",
            4,
        ),
    ],
)
def test_a_removed_or_moved_event_is_noticed(store, location, statement, batch):
    tamper(location, statement)
    assert Evidence(store).verify().altered_batch.number == batch


def test_a_change_to_any_stored_byte_is_noticed(tmp_path):
    with opened(tmp_path / "ledger.db", create=True) as store:
        append(store, invoice(1))
        with store.database.writing() as cursor:
            cursor.execute("DROP TRIGGER log_no_update")
            for position, _, state in store.log.rows([1, 2, 3]):
                change = f"UPDATE stored_events SET state = ? WHERE originator_version = {position}"
                for index, byte in enumerate(state):
                    cursor.execute(change, [state[:index] + bytes([byte ^ 1]) + state[index + 1 :]])
                    assert Evidence(store).verify().altered_batch.number == 1
                cursor.execute(change, [state])


@pytest.mark.parametrize("event", [BatchEnded(format=1, peaks=()), FactVoided(table="agents", identity="x")])
def test_a_well_hashed_batch_of_the_wrong_shape_is_noticed(store, event):
    append(store, event)
    assert "Event 16 should be a fact" in said(Evidence(store).verify())


def test_rows_slipped_in_with_insert_alone_are_noticed(store, location):
    run_sql(location, "INSERT INTO stored_events VALUES ('other', 1, 'x', '')")
    assert "outside the log" in said(Evidence(store).verify())
    with store.database.writing():
        store.log.append([Entry(15, invoice(9))], store.log.tree())
    assert Evidence(store).verify().altered_batch.first == 15


@pytest.mark.parametrize("version", ["'last'", "x'00'", "14.5", "1e300"])
def test_a_row_whose_version_is_no_position_does_not_pass_for_the_end_of_the_log(tmp_path, version):
    with opened(path := tmp_path / "ledger.db", create=True) as store:
        fill(store)
        saved = Evidence(store).checkpoint()
        run_sql(path, f"INSERT INTO stored_events VALUES ('ledger', {version}, 'x', '')")
        assert "outside the log" in said(Evidence(store).verify())
        assert Evidence(store).checkpoint() == saved


def test_a_topic_that_is_not_text_is_blamed_on_its_batch(tmp_path):
    with opened(path := tmp_path / "ledger.db", create=True) as store:
        fill(store)
        tamper(path, "UPDATE stored_events SET topic = CAST(x'ff' AS TEXT) WHERE originator_version = 10")
        assert Evidence(store).verify().altered_batch.number == 3


@pytest.mark.parametrize(
    "statement",
    [
        f"UPDATE {TOTALS} SET amount = '601.5' WHERE batch_end = 8",
        f"UPDATE {TOTALS} SET retired = '' WHERE batch_end = 11",
        f"UPDATE {TOTALS} SET batch_end = NULL WHERE batch_end = 11",
        f"INSERT INTO {TOTALS} SELECT * FROM {TOTALS} WHERE batch_end = 8",
        f"INSERT INTO {TOTALS} VALUES ('2025-01', 'x', 'power', '', 0, '5', 1, '', '')",
        f"INSERT INTO {TOTALS} VALUES ('2025-01', 'x', 'power', '', 17, '5', 1, '', '')",
        f"UPDATE {KEYS} SET identity = 'x' WHERE position = 7",
        f"DELETE FROM {KEYS} WHERE position > 11",
        f"ALTER TABLE {TOTALS} DROP COLUMN retired",
    ],
)
def test_a_wrong_cache_is_reported_and_only_rebuild_mends_it(store, location, statement):
    run_sql(location, statement)
    evidence = Evidence(store)
    evidence.verify(as_of="2199-01-01")
    assert "cache" in said(evidence.verify())
    assert "cache" in said(evidence.verify())
    evidence.rebuild()
    assert evidence.verify().ok


def test_a_key_hidden_as_a_blob_does_not_pass_for_its_text(tmp_path):
    with opened(path := tmp_path / "ledger.db", create=True) as store:
        fill(store)
        # This is the word as binary JSON, which SQLite reads from 3.45 on.
        run_sql(path, f"UPDATE {KEYS} SET kind = CAST('gagents' AS BLOB) WHERE kind = 'agents'")
        assert f"{KEYS} differs" in said(Evidence(store).verify())


@pytest.mark.parametrize("change", ["lines = 9e999", "currency = CAST('UYU' AS BLOB)", "agent = NULL"])
def test_a_total_with_a_value_of_another_type_is_not_read(tmp_path, change):
    with opened(path := tmp_path / "ledger.db", create=True) as store:
        fill(store)
        run_sql(path, f"UPDATE {TOTALS} SET {change} WHERE batch_end = 8")
    with opened(path) as store, pytest.raises(Damaged, match="cache is damaged"):
        store.snapshot().invoice_totals(2025)


def test_a_ledger_with_no_cache_verifies_and_is_given_none(store, location):
    run_sql(location, f"DROP TABLE {KEYS}")
    assert Evidence(store).verify().ok
    assert not store.cache.exists()


def test_missing_triggers_are_reported_and_only_rebuild_puts_them_back(store, location):
    unguard(location)
    assert "trigger" in said(Evidence(store).verify())
    assert store.database.missing_guards()
    Evidence(store).rebuild()
    assert Evidence(store).verify().ok


def test_a_log_cut_short_is_given_away_by_its_cache(store, location):
    tamper(location, "DELETE FROM stored_events WHERE originator_version > 11")
    assert "cut short" in said(Evidence(store).verify())
    with pytest.raises(Damaged, match="cut short"):
        Evidence(store).rebuild()


def test_an_altered_log_is_not_rebuilt_from(store, location):
    tamper(location, replacing(location, 7, "300.5", "300.6"))
    with pytest.raises(Damaged, match="Batch 2"):
        Evidence(store).rebuild()


def test_only_a_checkpoint_catches_a_clean_cut_or_a_rewrite_with_fresh_hashes(store, location):
    evidence = Evidence(store)
    saved = evidence.checkpoint().text
    cut(location, store, 8)
    assert evidence.verify().ok
    assert "cut short" in said(evidence.verify(saved))
    append(store, invoice(1, "999"), replaces=5)
    append(store, invoice(4))
    assert evidence.verify().ok
    assert "rewritten" in said(evidence.verify(saved))


def test_a_checkpoint_holds_as_the_ledger_grows(store):
    evidence, signer = Evidence(store), Signer.generate("example.org/peaje")
    saved, key = evidence.checkpoint(signer.reveal()).text, str(signer.verifier)
    append(store, invoice(4))
    result = evidence.verify(saved.replace("\n", "\r\n"), key)
    assert (result.ok, result.position, result.checkpoint, result.signed_by) == (True, 17, 14, signer.name)
    assert "signature" in said(evidence.verify(saved, str(Signer.generate(signer.name).verifier)))
    assert "signature" in said(evidence.verify(evidence.checkpoint().text, key))
    for misuse in ({"key": key}, {"checkpoint": saved, "as_of": 8}):
        with pytest.raises(BadUsage):
            evidence.verify(**misuse)


def test_an_index_that_hides_rows_is_noticed(tmp_path):
    path = tmp_path / "ledger.db"
    with opened(path, create=True) as store:
        fill(store)
        with store.database.writing() as cursor:
            cursor.execute(f"DROP INDEX {KEYS}_by_identity")
            cursor.execute(f"CREATE INDEX partial ON {KEYS} (kind, identity) WHERE position <> 10")
            cursor.execute("PRAGMA writable_schema = ON")
            cursor.execute("UPDATE sqlite_master SET sql = replace(sql, 'WHERE position <> 10', '')")
    with opened(path) as store:
        assert "corrupt" in said(Evidence(store).verify())
