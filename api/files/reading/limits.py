"""How much is read before a file is refused. Each limit is far above real use, and fits in 2 GB."""

MEGABYTE = 1024 * 1024

MAX_FILES = 20_000
MAX_IMPORT_BYTES = 300 * MEGABYTE
MAX_FILE_BYTES = 200 * MEGABYTE
MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_ROWS = 5_000_000
"""Of a text file. Only an interval file can have so many, as its rows are not facts."""
MAX_FACTS = 1_100_000
"""In one import: all of them are held in memory until they are recorded."""
MAX_READINGS = 20_000_000
MAX_REGISTER_READINGS = 2_000_000
"""Running totals are held whole until they are differenced."""
MAX_METER_MONTHS = 50_000
MAX_COLUMNS = 2_000
MAX_WORKBOOK_CELLS = 8_000_000
"""Counted from A1 to each sheet's last value: all of them are held in memory."""
MAX_CELL_LENGTH = 32_767
MAX_TITLE_ROWS = 100
MAX_PROBLEMS = 10_000
