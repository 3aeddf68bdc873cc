"""Makes many events at once from their columns, which is quicker than one by one."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import MISSING, Field, fields
from functools import cache
from itertools import repeat
from typing import Any, TypeVar

from pydantic_core._pydantic_core import SchemaValidator

from ledger.schemas import is_ours, list_of, schema_of_type

T = TypeVar("T")


def instances(kind: type[T], columns: Mapping[str, Sequence[object]]) -> list[T]:
    """What the constructor gives for each row. If it would refuse one, this raises `ValidationError` too."""
    declared = {each.name: each for each in fields(kind)}  # type: ignore[arg-type]
    required = {name for name, each in declared.items() if each.default is MISSING}
    lengths = set(map(len, columns.values()))
    if not (is_ours(kind) and required <= columns.keys() <= declared.keys() and len(lengths) == 1):
        return [kind(**dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)]
    values = {
        name: _validator(field)(columns[name]) if name in columns else repeat(field.default)
        for name, field in declared.items()
    }
    return filled(kind, lengths.pop(), values)


def filled(kind: type[T], count: int, columns: Mapping[str, Iterable[object]]) -> list[T]:
    """Instances made from values that are already validated, for every field."""
    made = list(map(object.__new__, repeat(kind, count)))
    for name, values in columns.items():
        # A slot's own setter fills a frozen instance, and the empty queue runs the loop.
        deque(map(getattr(kind, name).__set__, made, values), maxlen=0)
    return made


@cache
def _validator(field: Field[Any]) -> Callable[[Sequence[object]], list[Any]]:
    return SchemaValidator(list_of(schema_of_type(field.type))).validate_python
