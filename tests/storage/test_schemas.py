"""Our own schemas, and events made by the column, are held against pydantic and the constructor."""

from decimal import Decimal
from typing import Annotated

import pytest
from pydantic import Field, TypeAdapter, ValidationError

from ledger.columns import instances
from ledger.events import TOPICS, value_object
from ledger.facts import TollInvoiced
from ledger.schemas import is_ours, schema_of

OURS = {topic: kind for topic, (kind, _) in TOPICS.items() if is_ours(kind)}
LINES = {
    "invoice": [" A-1 ", 2],
    "concept": ["power", "export"],
    "month": ["2025-01", "2025-02"],
    "agent": ["ACERO", "HIDRO"],
    "amount": ["10.50", Decimal("-0")],
    "currency": [None, "UYU"],
}


@value_object
class Outage:
    hours: Annotated[int, Field(ge=0)]


def essence(schema, definitions=None):
    """Without what only names or describes a part, and with each definition in its place."""
    if isinstance(schema, list):
        return [essence(each, definitions) for each in schema]
    if not isinstance(schema, dict):
        return getattr(schema, "__wrapped__", schema)
    if schema.get("type") == "definitions":
        return essence(schema["schema"], {each["ref"]: each for each in schema["definitions"]})
    if schema.get("type") == "definition-ref":
        return essence(definitions[schema["schema_ref"]], definitions)
    return {
        key: essence(value, definitions) for key, value in schema.items() if key not in ("ref", "metadata")
    }


@pytest.mark.parametrize("topic", OURS)
def test_an_events_schema_is_the_one_that_pydantic_makes(topic):
    assert essence(schema_of(OURS[topic])) == essence(TypeAdapter(OURS[topic]).core_schema)


def test_a_programs_own_class_is_validated_by_all_of_pydantic():
    assert instances(Outage, {"hours": ["3", 0]}) == [Outage(hours=3), Outage(hours=0)]
    with pytest.raises(ValidationError, match="greater than or equal to 0"):
        instances(Outage, {"hours": [3, -1]})


def test_columns_give_what_the_constructor_gives():
    rows = [dict(zip(LINES, row, strict=True)) for row in zip(*LINES.values(), strict=True)]
    assert list(map(repr, instances(TollInvoiced, LINES))) == [repr(TollInvoiced(**row)) for row in rows]


@pytest.mark.parametrize(
    "columns",
    [
        LINES | {"amount": ["1", 1.5]},
        LINES | {"amount": ["1", None]},
        LINES | {"invoice": ["A-1", "x" * 101]},
        LINES | {"month": ["2025-01", "2025-13"]},
        LINES | {"colour": ["red", "red"]},
        {name: cells for name, cells in LINES.items() if name != "agent"},
    ],
)
def test_columns_are_refused_where_the_constructor_refuses_a_row(columns):
    with pytest.raises(ValidationError):
        instances(TollInvoiced, columns)


def test_a_short_column_leaves_no_event_half_made():
    with pytest.raises(ValueError, match="shorter"):
        instances(TollInvoiced, LINES | {"amount": ["1"]})
