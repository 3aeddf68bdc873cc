"""The service's results as JSON, and as rows for a CSV file."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any, TypeAlias

from ledger.values import plain

Row: TypeAlias = Mapping[str, object]

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


@cache
def _serializer(kind: Any) -> Callable[..., bytes]:
    # It is slow to import, and a screen or a CSV file does without it.
    from pydantic import TypeAdapter

    return TypeAdapter(kind).dump_json


def to_json(result: object, indent: int | None = None) -> bytes:
    """A dataclass, or a list of one kind of them. Money is a string in plain notation."""
    kind: Any = type(result)
    if isinstance(result, list) and result:
        kind = list[type(result[0])]  # type: ignore[misc]
    return _serializer(kind)(result, indent=indent)


def flat(result: Any, prefix: str = "") -> dict[str, object]:
    """A dataclass as one row. The fields of one within it are prefixed with its name."""
    row: dict[str, object] = {}
    for field in fields(result):
        value = getattr(result, field.name)
        row |= flat(value, f"{prefix}{field.name}_") if is_dataclass(value) else {prefix + field.name: value}
    return row


class HeaderOnly(dict[str, object]):
    """Stands in for the rows of an empty result, so that its file still names the columns."""


def flat_rows(kind: Any, results: Iterable[object]) -> list[Row]:
    return [flat(result) for result in results] or [HeaderOnly.fromkeys(field.name for field in fields(kind))]


def headed(columns: Sequence[str], lines: Iterable[Sequence[object]]) -> list[Row]:
    return [dict(zip(columns, line, strict=True)) for line in lines] or [HeaderOnly.fromkeys(columns)]


def csv_lines(rows: Iterable[Row], *, spanish: bool = False) -> Iterator[str]:
    """The Spanish form, for Excel, has a byte-order mark, semicolons and decimal commas."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=";" if spanish else ",")
    for index, row in enumerate(rows):
        if index == 0:
            buffer.write("\ufeff" if spanish else "")
            writer.writerow(row)
        if not isinstance(row, HeaderOnly):
            writer.writerow([_cell(value, spanish=spanish) for value in row.values()])
        yield buffer.getvalue()
        buffer.seek(0)
        buffer.truncate()


def _cell(value: object, *, spanish: bool) -> str:
    if isinstance(value, Decimal):
        return plain(value).replace(".", "," if spanish else ".")
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        value = json.dumps(value, ensure_ascii=False)
    text = " ".join(map(str, value)) if isinstance(value, tuple) else "" if value is None else str(value)
    return f"'{text}" if text.lstrip(" ").startswith(_STARTS_A_FORMULA) else text
