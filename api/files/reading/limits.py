"""How much is read before a file is refused. Each limit is far above real use."""

MEGABYTE = 1024 * 1024

MAX_FILES = 2_000
MAX_FILE_BYTES = 200 * MEGABYTE
MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_ROWS = 5_000_000
MAX_COLUMNS = 2_000
MAX_WORKBOOK_CELLS = 10_000_000
"""Counted from A1 to each sheet's last value: all of them are held in memory."""
MAX_CELL_LENGTH = 32_767
MAX_TITLE_ROWS = 100
MAX_PROBLEMS = 10_000
