"""TEMPORARY: the name that the reader still imports."""

from api.files.reading.indices.choice import choose_series

__all__ = ["choose_series"]
