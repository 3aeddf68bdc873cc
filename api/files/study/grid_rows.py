"""From the cells of pandapower's tables, in whatever file they came, to a `Grid`."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import isnan
from typing import Any
from unicodedata import normalize

from api.files.reading.values.words import to_bool
from ledger.errors import Problem, Refusal
from ledger.immutable import immutable
from ledger.phrases import cause_of, phrase
from projections.network.grid import COLUMNS, Grid, Row

MAX_BUSES = 3000
MAX_ROWS = 10_000
MAX_MAGNITUDE = 1e12
UNMODELLED = (
    *("motor", "storage", "ward", "xward", "asymmetric_load", "asymmetric_sgen", "svc", "ssc", "tcsc"),
    *("dcline", "line_dc", "vsc", "vsc_stacked", "vsc_bipolar"),
)
"""Tables that would change the load flow, so that to skip them would be to give a wrong one."""
UNMODELLED_COLUMNS = {"tap_dependency_table": False, "step_dependency_table": False, "tap2_step_percent": 0.0}
"""Likewise, columns that must be blank or hold this value."""
TABLES = (*COLUMNS, *UNMODELLED)

_CHOICES = {"tap_side": ("hv", "mv", "lv"), "tap_changer_type": ("Ratio", "Symmetrical", "Ideal")}
_BLANKS = ("", "nan", "none", "<na>")


@immutable
class RawRow:
    """One row as a file gave it. `place` says where, for a refusal."""

    table: str
    index: object
    cells: Mapping[str, object]
    place: Problem


def make_grid(raw_rows: Iterable[RawRow]) -> Grid:
    tables: dict[str, dict[int, Row]] = {table: {} for table in COLUMNS}
    problems: list[Problem] = []
    for raw in raw_rows:
        faults: list[tuple[str | None, object, str]] = []
        _add(raw, tables, faults)
        for column, cell, message in faults:
            value = None if is_missing(cell) else str(cell)
            problems.append(replace(raw.place, column=column, value=value, message=message))
        if len(tables["bus"]) > MAX_BUSES or len(tables.get(raw.table, ())) + len(problems) > MAX_ROWS:
            limit = phrase(
                "A grid may have at most {max_buses:,} buses, and {max_rows:,} rows in any table.",
                max_buses=MAX_BUSES,
                max_rows=MAX_ROWS,
            )
            raise Refusal(limit, problems)
    if problems:
        raise Refusal(phrase("The grid cannot be read."), problems)
    if len(tables["bus"]) < 2:
        raise Refusal(phrase("The grid needs a bus table with at least two buses."))
    return Grid(tables)


def _add(
    raw: RawRow, tables: dict[str, dict[int, Row]], faults: list[tuple[str | None, object, str]]
) -> None:
    def read(column: str, cell: object, form: object) -> Any:
        try:
            return _value(column, cell, form)
        except ValueError as error:
            faults.append((column, cell, cause_of(error)))
            return None

    if raw.table in UNMODELLED:
        if read("in_service", raw.cells.get("in_service"), True):
            faults.append(
                (
                    None,
                    None,
                    phrase("the study does not model a {element}; take it out of service", element=raw.table),
                )
            )
        return
    cells = _modernised(raw.cells)
    for column, unused in UNMODELLED_COLUMNS.items():
        if read(column, cells.get(column), unused):
            faults.append(
                (column, cells[column], phrase("the study does not model this; give fixed values instead"))
            )
    row = {column: read(column, cells.get(column), form) for column, form in COLUMNS[raw.table].items()}
    index = read("index", raw.index, int)
    if index in tables[raw.table]:
        faults.append(("index", raw.index, phrase("appears more than once")))
    elif index is not None:
        tables[raw.table][index] = row


def _modernised(cells: Mapping[str, object]) -> Mapping[str, object]:
    """Before pandapower 3, every tap changer acted, and a flag told the two kinds apart."""
    if "tap_changer_type" in cells:
        return cells
    shifts = _spelling(cells.get("tap_phase_shifter")).casefold() in ("true", "verdadero", "1")
    return {**cells, "tap_changer_type": "Ideal" if shifts else "Ratio"}


def is_missing(cell: object) -> bool:
    return str(cell).strip().casefold() in _BLANKS


def kind_of(form: object) -> type:
    """The type of a column, from its entry in `COLUMNS`."""
    return form if isinstance(form, type) else type(form)


def _spelling(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(normalize("NFC", str(cell)).split())


def _value(column: str, cell: object, form: object) -> object:
    kind = kind_of(form)
    if is_missing(cell):
        if kind is form:
            raise ValueError(phrase("expected a value"))
        return form
    text = _spelling(cell)
    if kind is bool:
        return to_bool(text)
    if column in _CHOICES:
        choices = {choice.casefold(): choice for choice in _CHOICES[column]}
        if text.casefold() not in choices:
            raise ValueError(phrase("expected one of {names}", names=", ".join(choices.values())))
        return choices[text.casefold()]
    return "".join(filter(str.isprintable, text[:100])) if kind is str else _number(text, kind)


def _number(text: str, kind: type) -> float:
    try:
        number = float(text)
    except ValueError:
        raise ValueError(phrase("expected a number")) from None
    if isnan(number) or abs(number) > MAX_MAGNITUDE:
        raise ValueError(
            phrase("expected a number no larger than {max_magnitude:g}", max_magnitude=MAX_MAGNITUDE)
        )
    if kind is int and not (number.is_integer() and 0 <= number < 10**7):
        raise ValueError(phrase("expected a whole number from 0 to 9,999,999"))
    return int(number) if kind is int else number
