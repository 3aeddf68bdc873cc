"""How much XML is read, and how deep, before it is refused. Each limit is far above real use."""

from api.files.reading.limits import MEGABYTE

MAX_ENTRIES = 50_000
"""Of an archive, with those of the archives inside it."""
MAX_ARCHIVE_DEPTH = 3
MAX_XML_BYTES = 50 * MEGABYTE
MAX_XML_DEPTH = 32
MAX_DOCUMENT_BYTES = 5 * MEGABYTE
MAX_DOCUMENT_ELEMENTS = 50_000
MAX_DOCUMENTS = 100_000
MAX_LINES = 500_000
"""Like the documents, they are counted over the whole import."""
