"""The ledger as an application of the eventsourcing library, so that any follower can read it."""

from typing import Any, NoReturn

from eventsourcing.application import Application
from eventsourcing.domain import DomainEventProtocol
from eventsourcing.persistence import InfrastructureFactory, JSONTranscoder, Mapper, StoredEvent
from eventsourcing.utils import Environment, EnvType

from ledger.batches import STREAM
from ledger.codec import decode, encode
from ledger.recorded import Recorded, recorded
from ledger.storage.log import PAGE_SIZE
from ledger.storage.recorder import APPLICATION, Recorder, bypassed

__all__ = ["LedgerApplication", "LedgerMapper", "Recorded"]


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
    """Its notification log numbers the events by position. Closing it leaves the ledger open."""

    name = APPLICATION
    log_section_size = PAGE_SIZE
    recorder: Recorder
    mapper: LedgerMapper

    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder
        super().__init__()

    def construct_env(self, name: str, env: EnvType | None = None) -> Environment:
        """Empty, since the library's variables are meant for a follower in the same process."""
        return Environment(name)

    def construct_factory(self, env: Environment) -> InfrastructureFactory[Any]:
        return _Factory(env, self.recorder)

    def construct_mapper(self) -> LedgerMapper:
        return LedgerMapper(JSONTranscoder())

    def save(self, *objs: object, **kwargs: Any) -> NoReturn:
        raise bypassed()
