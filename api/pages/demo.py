"""The demo, beside a ledger and never in it, since nothing can be taken out of a log."""

from threading import Lock

from api.service.demo import ensure_demo
from api.service.peaje import Peaje

PATH = "/demo"


class Demo:
    """Made in memory when it is first opened, and gone when the server stops."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._peaje: Peaje | None = None

    @property
    def peaje(self) -> Peaje:
        with self._lock:
            if self._peaje is None:
                made = Peaje.in_memory()
                ensure_demo(made)
                self._peaje = made
            return self._peaje
