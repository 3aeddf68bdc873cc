"""The ledger is an eventsourcing application, and the library's own followers read it."""

import pickle
from decimal import Decimal
from functools import singledispatchmethod
from itertools import islice

import pytest
from eventsourcing.application import Application
from eventsourcing.persistence import StoredEvent, Tracking
from eventsourcing.popo import POPOTrackingRecorder
from eventsourcing.projection import ApplicationSubscription, Projection, ProjectionRunner
from eventsourcing.system import Follower, NotificationLogReader, SingleThreadedRunner, System
from eventsourcing.utils import get_topic

from api.service.evidence import restore_into
from ledger.application import LedgerApplication
from ledger.batches import FactVoided
from ledger.codec import decode, event_of, fields_of
from ledger.errors import BadUsage, Damaged, StorageError
from ledger.facts import TollInvoiced
from tests.storage.ledgers import append, invoice, opened, tamper
from tests.storage.test_released_formats import EXPORTS, FORMATS, as_stored, events_of


class Listener(Follower):
    def __init__(self, application, env=None):
        super().__init__(env)
        self.seen = []
        self.follow(application.name, application.notification_log)

    def policy(self, domain_event, processing_event):
        self.seen.append(domain_event)

    def pull(self, **bounds):
        self.pull_and_process("peaje", **bounds)
        return [event.originator_version for event in self.seen]


def assert_read_whole(store, export):
    listener = Listener(store.application)
    listener.pull()
    stored = [decode((at["position"], at["topic"], at["state"].encode())) for at in events_of(export)]
    assert [event.entry for event in listener.seen] == stored
    for event, entry in zip(listener.seen, stored, strict=True):
        assert isinstance(event, type(entry.event)) and event == entry.event
        assert fields_of(event) == fields_of(entry.event)
        assert event_of(type(event).__name__, fields_of(event)) == entry.event


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_a_stock_follower_reads_a_released_ledger_whole(folder, location):
    as_stored(folder, location)
    with opened(location, read_only=True) as store:
        assert_read_whole(store, folder / "ledger.jsonl")


@pytest.mark.parametrize("export", EXPORTS, ids=lambda path: path.name)
def test_it_reads_every_kind_of_event(export, tmp_path):
    restore_into(tmp_path / "ledger.db", export)
    with opened(tmp_path / "ledger.db") as store:
        assert_read_whole(store, export)


def test_a_follower_stops_resumes_and_sees_each_event_once(store, tmp_path):
    env = {"PERSISTENCE_MODULE": "eventsourcing.sqlite", "SQLITE_DBNAME": str(tmp_path / "follower.db")}
    with Listener(store.application, env) as first:
        assert first.pull(stop=6) == [1, 2, 3, 4, 5, 6]
    append(store, invoice(4))
    with Listener(store.application, env) as second:
        assert second.pull() == second.pull() == list(range(7, 18))


def test_a_policy_dispatches_on_the_events_own_class(store):
    class Adder(Listener):
        @singledispatchmethod
        def policy(self, domain_event, processing_event):
            pass

        @policy.register
        def _(self, domain_event: TollInvoiced, processing_event):
            self.seen.append(domain_event)

    (adder := Adder(store.application)).pull()
    assert sum(event.amount for event in adder.seen) == Decimal("750.5")
    assert [event.entry.replaces for event in adder.seen] == [None, None, None, 5]
    assert pickle.loads(pickle.dumps(adder.seen)) == adder.seen


def test_a_follower_chooses_its_topics_and_is_told_of_a_mistaken_one(store):
    class Chooser(Listener):
        follow_topics = (TollInvoiced.topic, FactVoided.topic)

    class Mistaken(Listener):
        follow_topics = (get_topic(TollInvoiced),)

    assert Chooser(store.application).pull() == [5, 6, 7, 10, 13]
    with pytest.raises(BadUsage, match="did you mean TollInvoiced/1"):
        Mistaken(store.application).pull()


def test_a_follower_may_record_the_ledgers_events_as_its_own(store):
    class Copier(Listener):
        def policy(self, domain_event, processing_event):
            processing_event.collect_events(domain_event)

    (copier := Copier(store.application)).pull()
    assert list(copier.events.get("ledger")) == list(store.application.events.get("ledger"))


def test_the_notification_log_has_the_stored_bytes_by_position(store):
    application = store.application
    log, mapper = application.notification_log, application.mapper
    assert isinstance(application, Application)
    assert (log["1,10"].id, log["1,10"].next_id, log["11,20"].next_id) == ("1,10", "11,20", None)
    assert [each.id for each in log.select(start=4, limit=10, stop=6, inclusive_of_start=False)] == [5, 6]
    notifications = list(NotificationLogReader(log).read(start=1))
    assert [(each.id, each.topic, each.state) for each in notifications] == store.log.rows(range(1, 15))
    assert mapper.to_domain_event(notifications[4]) == invoice(1, "100")
    assert mapper.to_stored_event(mapper.to_domain_event(notifications[4])).state == notifications[4].state
    assert [each.originator_version for each in application.events.get("ledger", desc=True, limit=2)] == [
        14,
        13,
    ]


def test_a_subscription_goes_on_to_what_is_written_later(store):
    with ApplicationSubscription(store.application, gt=6, topics=[TollInvoiced.topic]) as subscription:
        assert [tracking.notification_id for _, tracking in islice(subscription, 2)] == [7, 10]
        append(store, invoice(4))
        assert next(subscription)[0] == invoice(4)
    assert list(subscription) == []


def test_the_librarys_runner_opens_the_ledger_and_keeps_a_view_up_to_date(store, location):
    amounts = []

    class Amounts(Projection):
        topics = (TollInvoiced.topic,)

        def process_event(self, domain_event, tracking):
            amounts.append(domain_event.amount)
            self.view.insert_tracking(tracking)

    with ProjectionRunner(
        application_class=LedgerApplication,
        projection_class=Amounts,
        view_class=POPOTrackingRecorder,
        env={"PEAJE_LEDGER": str(location)},
    ) as runner:
        append(store, invoice(4, "1"))
        runner.wait(16, timeout=60)
    assert sum(amounts) == Decimal("751.5")
    runner.app.close()
    with pytest.raises(StorageError, match="was closed"):
        runner.app.recorder.max_notification_id()


class Idler(Follower):
    def policy(self, domain_event, processing_event):
        pass


def test_the_ledger_leads_a_system(store, location, monkeypatch):
    monkeypatch.setenv("PEAJE_LEDGER", str(location))
    with SingleThreadedRunner(System([[LedgerApplication, Idler]])) as runner:
        runner.get(Idler).pull_and_process("peaje")
        assert runner.get(Idler).recorder.max_tracking_id("peaje") == 14


def test_an_application_with_no_ledger_is_refused_instead_of_kept_in_memory(monkeypatch):
    monkeypatch.delenv("PEAJE_LEDGER", raising=False)
    with pytest.raises(BadUsage, match="Set PEAJE_LEDGER"):
        LedgerApplication()


def test_appends_and_the_cache_go_through_the_recorder(store, monkeypatch):
    recorder, inserted = store.application.recorder, []
    insert = recorder.insert_events
    monkeypatch.setattr(recorder, "insert_events", lambda events: (inserted.extend(events), insert(events)))
    append(store, invoice(4))
    assert [event.originator_version for event in inserted] == [15, 16, 17]
    assert recorder.max_tracking_id("peaje") == recorder.max_notification_id() == 17


def test_nothing_is_written_past_the_checks(store):
    application = store.application
    for attempt in (
        lambda: application.save(invoice(4)),
        lambda: application.events.put(list(application.events.get("ledger", limit=1))),
        lambda: application.recorder.insert_events([StoredEvent("ledger", 15, "TollInvoiced/1", b"{}")]),
        lambda: application.recorder.insert_tracking(Tracking("peaje", 15)),
    ):
        with pytest.raises(BadUsage, match=r"Peaje\.record"):
            attempt()
    assert store.snapshot().position == 14


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("UPDATE stored_events SET topic = 'decimal:Decimal'", "unknown topic"),
        ("DELETE FROM stored_events", "Event 7 is gone"),
    ],
)
def test_a_follower_is_not_shown_a_damaged_log(store, location, change, message):
    tamper(location, f"{change} WHERE originator_version = 7")
    with pytest.raises(Damaged, match=message):
        Listener(store.application).pull()


def test_the_librarys_variables_do_not_reach_it_and_closing_it_leaves_the_ledger_open(store, monkeypatch):
    monkeypatch.setenv("PERSISTENCE_MODULE", "nowhere")
    monkeypatch.setenv("IS_SNAPSHOTTING_ENABLED", "y")
    with store.application as application:
        assert application.recorder.max_notification_id() == 14
    assert append(store, invoice(4)) == 17
