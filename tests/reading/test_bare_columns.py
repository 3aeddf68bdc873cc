"""Reading a column in one step changes nothing but the time."""

from unittest.mock import patch

from hypothesis import example, given
from hypothesis import strategies as st

from api.files.reading.tables.columns import Columns
from tests.reading.files import intake

codes = st.text("A1e0-/. +#\n", min_size=1, max_size=5)
amounts = st.one_of(
    st.from_regex(r"-?[0-9]{1,19}([.,][0-9]{1,3})?", fullmatch=True), st.text("10.,-\n ", max_size=5)
)


@given(st.lists(st.tuples(codes, amounts), min_size=1, max_size=3), st.sampled_from([None, "point", "comma"]))
@example([("A-1", "12,5"), ("0012", "-3")], None)
@example([("A-1", "1\n2")], "point")
def test_bare_columns_give_what_each_cell_would(rows, decimal):
    table = "invoice;month;agent;concept;amount\n"
    table += "".join(f'"{code}";2025-03;D;power;"{amount}"\n' for code, amount in rows)

    quick = intake(table, decimal=decimal)
    with patch.object(Columns, "bare", return_value=None):
        assert intake(table, decimal=decimal) == quick
