"""Now in `api.language.catalogue`."""

from api.language.catalogue import messages, refresh

__all__ = ["messages", "refresh"]
