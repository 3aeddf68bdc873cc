"""The ways in: the service, the command line, HTTP, pages and files. It computes no figure."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from api.service.peaje import Peaje

__all__ = ["Peaje"]


def __getattr__(name: str) -> object:
    # On demand, so that a command loads only what it uses.
    if name == "Peaje":
        from api.service.peaje import Peaje

        return Peaje
    raise AttributeError(f"module 'api' has no attribute {name!r}")
