"""What is stored reads back as it was given."""

import pytest

from api.files.reading.tables.shapes import importable_shapes


@pytest.mark.parametrize("shape", importable_shapes(), ids=lambda shape: shape.name)
def test_a_column_that_may_be_blank_is_blank_by_default(shape):
    # A blank is not stored, so on reading it becomes the column's default.
    assert [field.name for field in shape.fields if field.nullable and field.default is not None] == []
