"""A grid saved by `pandapower.to_json`.

pandapower's own loader imports and calls whatever `_module` and `_class` the file names, and opens
the paths in it. This reads the same file as plain JSON, and takes only the cells of known tables.
"""

import json
from collections.abc import Iterator
from typing import Any

from api.files.intake import Upload
from api.files.study.grid_rows import TABLES, RawRow, make_grid
from ledger.errors import Problem, Refusal
from ledger.phrases import cause_of, phrase
from projections.network.grid import Grid


def read_json_grid(upload: Upload) -> Grid:
    try:
        net = _unwrapped(json.loads(upload.content))
        rows = [row for table in TABLES if table in net for row in _rows(upload.name, table, net[table])]
        if "f_hz" in net:
            rows.append(RawRow("parameters", 0, {"f_hz": _unwrapped(net["f_hz"])}, Problem("", upload.name)))
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError) as error:
        cause = (
            cause_of(error) if isinstance(error, ValueError) else phrase("its tables are laid out otherwise")
        )
        problem = Problem(cause, upload.name)
        raise Refusal(phrase("The grid is not a network saved by pandapower.to_json."), [problem]) from None
    return make_grid(rows)


def _unwrapped(value: Any) -> Any:
    if isinstance(value, dict) and "_object" in value:
        value = value["_object"]
    return json.loads(value) if isinstance(value, str) else value


def _rows(file: str, table: str, saved: Any) -> Iterator[RawRow]:
    frame = _unwrapped(saved)
    for index, cells in zip(frame["index"], frame["data"], strict=True):
        place = Problem("", f"{file}, {table} {str(index)[:20]!r}")
        yield RawRow(table, index, dict(zip(frame["columns"], cells, strict=True)), place)
