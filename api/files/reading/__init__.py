"""The one layer through which every table is read, from a disk or from an upload."""

from api.files.intake import Intake, Progress, ReadOptions, Upload
from api.files.reading.gathering import gather
from api.files.reading.reader import read, read_rows

__all__ = ["Intake", "Progress", "ReadOptions", "Upload", "gather", "read", "read_rows"]
