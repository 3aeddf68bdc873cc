"""Follows the log as it grows."""

import threading
from collections import deque
from collections.abc import Sequence

from eventsourcing.persistence import ApplicationRecorder, Notification, Subscription

POLL_SECONDS = 0.2


class Polling(Subscription[ApplicationRecorder]):
    """Gives the events that are there, and then waits for more, from whichever process writes them."""

    def __init__(self, recorder: ApplicationRecorder, gt: int | None, topics: Sequence[str]) -> None:
        super().__init__(recorder, gt, topics)
        self._ready: deque[Notification] = deque()
        self._stopped = threading.Event()

    def stop(self) -> None:
        super().stop()
        self._stopped.set()

    def __next__(self) -> Notification:
        while not self._stopped.is_set():
            if self._ready:
                self._last_notification_id = self._ready[0].id
                return self._ready.popleft()
            self._ready += self._recorder.select_notifications(
                self._last_notification_id, 1000, topics=self._topics, inclusive_of_start=False
            )
            self._stopped.wait(0 if self._ready else POLL_SECONDS)
        raise StopIteration
