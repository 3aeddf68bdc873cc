"""TEMPORARY: the names that the reader still imports."""

from api.files.reading.meters.header import IntervalHeader as Layout
from api.files.reading.meters.header import find_intervals as find_layout

__all__ = ["Layout", "find_layout"]
