"""The ledger as an application of the eventsourcing library, so that any follower can read it."""

import os
from typing import Any, NoReturn

from eventsourcing.application import Application
from eventsourcing.domain import DomainEventProtocol
from eventsourcing.persistence import InfrastructureFactory, JSONTranscoder, Mapper, StoredEvent
from eventsourcing.utils import Environment, EnvType

from ledger.batches import STREAM
from ledger.codec import decode, encode
from ledger.errors import BadUsage
from ledger.phrases import phrase
from ledger.recorded import Recorded, recorded
from ledger.storage.cache import APPLICATION
from ledger.storage.connect import connect
from ledger.storage.log import PAGE_SIZE
from ledger.storage.recorder import Recorder, bypassed
from ledger.storage.store import Store

__all__ = ["LedgerApplication", "LedgerMapper", "Recorded"]

LOCATION = "PEAJE_LEDGER"


class LedgerMapper(Mapper[str]):
    """Finds an event's class in the closed registry of topics, and imports nothing that a row names."""

    def to_domain_event(self, stored_event: StoredEvent) -> Recorded:
        return recorded(decode((stored_event.originator_version, stored_event.topic, stored_event.state)))

    def to_stored_event(self, domain_event: DomainEventProtocol[str]) -> StoredEvent:
        if not isinstance(domain_event, Recorded):
            raise bypassed()
        return StoredEvent(STREAM, *encode(domain_event.entry))


class _Factory(InfrastructureFactory[Recorder]):
    """Has the ledger's one recorder, whatever it is asked for."""

    def __init__(self, env: Environment, recorder: Recorder) -> None:
        super().__init__(env)
        self._recorder = recorder

    def process_recorder(self, *_: Any, **__: Any) -> Recorder:
        return self._recorder

    aggregate_recorder = application_recorder = tracking_recorder = process_recorder


class LedgerApplication(Application[str]):
    """Its notification log numbers the events by position."""

    name = APPLICATION
    log_section_size = PAGE_SIZE
    recorder: Recorder
    mapper: LedgerMapper

    def __init__(self, env: EnvType | None = None, *, recorder: Recorder | None = None) -> None:
        """Given an open ledger's recorder, it leaves that ledger open when it is closed.

        The library's runners give it only an environment. It then reads the ledger that PEAJE_LEDGER names.
        """
        self._owns_database = recorder is None
        self.recorder = recorder or _open({**os.environ, **(env or {})})
        super().__init__()

    def close(self) -> None:
        super().close()
        if self._owns_database:
            self.recorder.database.close()

    def construct_env(self, name: str, env: EnvType | None = None) -> Environment:
        """Empty, since the library's variables are meant for a follower in the same process."""
        return Environment(name)

    def construct_factory(self, env: Environment) -> InfrastructureFactory[Any]:
        return _Factory(env, self.recorder)

    def construct_mapper(self) -> LedgerMapper:
        return LedgerMapper(JSONTranscoder())

    def save(self, *objs: object, **kwargs: Any) -> NoReturn:
        raise bypassed()


def _open(env: EnvType) -> Recorder:
    if not env.get(LOCATION):
        raise BadUsage(phrase("Set {name} to the ledger's path or URL.", name=LOCATION))
    return Store(connect(env[LOCATION], read_only=True)).log.recorder
