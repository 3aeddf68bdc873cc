"""TEMPORARY: the name that the reader still imports."""

from api.files.reading.indices.columns import choose_series

__all__ = ["choose_series"]
