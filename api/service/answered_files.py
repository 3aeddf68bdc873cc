"""Files that are read by a layout made of someone's answers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Unpack

from api.files.intake import ReadOptions, Upload
from api.files.layout import Layout
from api.files.originals import in_the_sheets_words
from api.files.reading.tables.shapes import shape_named
from api.service.layouts import read_for
from api.service.peaje import Importing, Peaje
from api.service.receipt import Receipt
from api.service.writing import Writer
from ledger.facts import Fact

PERIOD_COLUMNS = ("month", "period", "year")


def undated(layout: Layout) -> Layout:
    """Without the month or the year that it gives to every row."""
    fixed = {column: value for column, value in layout.fixed.items() if column not in PERIOD_COLUMNS}
    return replace(layout, fixed=fixed, year=None)


def import_keeping_undated(
    peaje: Peaje,
    uploads: Sequence[Upload],
    options: ReadOptions,
    layout: Layout,
    name: str,
    **how: Unpack[Importing],
) -> Receipt:
    """Read files by a layout, and keep it without its month, which would be wrong for the next file."""
    settings: Importing = {"actor": peaje.actor, **how}
    intake = read_for(peaje.store.snapshot(), uploads, replace(options, layout=layout))
    with in_the_sheets_words(intake):
        writer = Writer(store=peaje.store, **settings)
        return writer.record(intake, (name, undated(layout)), [each.content for each in uploads])


def first_rows(peaje: Peaje, uploads: Sequence[Upload], options: ReadOptions, count: int) -> list[Fact]:
    """As they would be recorded, so that an answer about a column can be seen to be right."""
    shape = shape_named(options.layout.table) if options.layout else None
    facts = (each.fact for each in read_for(peaje.store.snapshot(), uploads, options).drafts)
    return list(islice((fact for fact in facts if shape is None or isinstance(fact, shape.kind)), count))
