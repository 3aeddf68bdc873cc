"""Now in `api.language.vocabulary`."""

from api.language.vocabulary import LABELS, typed

__all__ = ["LABELS", "typed"]
