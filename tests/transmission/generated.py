"""Generated years, and the time value of money worked out apart from the product."""

from decimal import Decimal

from hypothesis import Phase, settings
from hypothesis import strategies as st

from tests.books import months

MESH = ("L500", "T500", "L150")
SUBSTAGES = (*MESH, "T150", "CG", "CC")

# Each example builds a ledger, so shrinking a failure would take minutes.
seeded = settings(max_examples=10, derandomize=True, deadline=None, database=None, phases=[Phase.generate])


def amounts(low=0, high=10**8):
    return st.integers(low * 100, high * 100).map(lambda count: Decimal(count).scaleb(-2))


def twelve(values):
    return st.lists(values, min_size=12, max_size=12)


rate = st.integers(0, 3000).map(lambda points: Decimal(points).scaleb(-4))
rates = st.tuples(rate, rate)
items = st.tuples(amounts(10**6), amounts(), amounts(), amounts(), amounts())


@st.composite
def remuneration(draw, number, substages=SUBSTAGES):
    """A January row for each substage, and some adjustments later in the year."""
    adjusted = draw(
        st.sets(st.tuples(st.sampled_from(months(number)), st.sampled_from(substages)), max_size=3)
    )
    places = sorted({*adjusted, *((f"{number}-01", substage) for substage in substages)})
    return [",".join(map(str, [*place, *draw(items)])) for place in places]


def at_year_start(payments, annual_rate):
    """The value of twelve payments, each at the end of its month."""
    return sum(amount / (1 + annual_rate) ** (Decimal(n) / 12) for n, amount in enumerate(payments, 1))


def at_year_end(payments, annual_rate):
    return at_year_start(payments, annual_rate) * (1 + annual_rate)


def by_month(ledger, name, number):
    return [ledger(name, month) for month in months(number)]


def invoices(number, concept, payments):
    pairs = zip(months(number), payments, strict=True)
    return [f"{concept}{month},{month},D,{concept},{amount:.15f}" for month, amount in pairs]
