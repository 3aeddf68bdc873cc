"""The totals and the counts of rows that a file states, wherever it puts them."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from api.files.reading.evidence.vocabulary import starts_with
from api.files.reading.formats.sheet import trim
from api.files.reading.tables.asides import count_in, is_total_label
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.found import Found
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Field
from api.files.reading.values.dates import year_in
from api.files.reading.values.numbers import is_number


class Total(NamedTuple):
    row: int
    label: str
    amount: Decimal


def stated_totals(found: Found, columns: Columns, field: Field, *, is_only: bool) -> dict[int, list[Total]]:
    """By the column that each is the total of. A total of the table's only amount may stand anywhere."""
    header, totals = found.header, defaultdict(list)
    index, less = header.places[field], header.subtracted.get(field)
    captions = [row for row in found.titles if any(map(is_total_label, map(trim, row[1])))]
    for number, cells in sorted([*captions, *found.totals]):
        numbers = {at: value for at, cell in enumerate(cells) if (value := columns.number(cell)) is not None}
        label = " ".join(trim(cell) for at, cell in enumerate(cells) if trim(cell) and at not in numbers)
        if index in numbers:
            label = f"{label} {getattr(cells[index], 'currency', '')}".strip()
            totals[index].append(
                Total(number, label, numbers[index] - (0 if less is None else numbers.get(less, 0)))
            )
        elif is_only and header.layout.months_in != "columns":
            filled = [at for at in numbers if number > header.row and _has_numbers(header, at)]
            gross = [at for at in filled if starts_with("(?:importe |monto )?total", header.heading(at))]
            strays = list(numbers.values()) or [columns.number(label.rpartition(":")[2]) or Decimal(0)]
            if gross:
                totals[gross[0]].append(Total(number, label, numbers[gross[0]]))
            elif not filled and len(strays) == 1 and _is_amount(strays[0], found):
                totals[index].append(Total(number, label, strays[0]))
    return totals


def _has_numbers(header: Header, index: int) -> bool:
    """Whether a column other than the table's own has numbers in the rows that are no totals."""
    rows = (cells for _, cells in next(header.sheet.chunks(header.row)) if index < len(cells))
    return index not in header.places.values() and any(
        is_number(cells[index]) and not any(map(is_total_label, cells)) for cells in rows
    )


def _is_amount(number: Decimal, found: Found) -> bool:
    """Rather than a year, or a count of invoices or of customers."""
    return abs(number) > len(found.facts) + len(found.left_out) and not year_in(str(number))


def stated_counts(found: Found) -> Iterator[tuple[int, int]]:
    """Each row such as `Cantidad de registros: 31`, and its count."""
    for number, cells in (*found.titles, *found.totals):
        if count := count_in(cells):
            yield number, count
