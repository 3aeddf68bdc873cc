"""Generated synthetic years, with every stream of their regime."""

from hypothesis import strategies as st

from tests.books import months, year
from tests.transmission.generated import SUBSTAGES, amounts, rates, remuneration, twelve

REGIMES = ("2007", "2007-stamp", "2015")
CONCEPTS = {
    "2007": ("power", "location", "generator-connection", "consumer-connection"),
    "2007-stamp": ("power", "injection", "generator-connection", "consumer-connection"),
    "2015": ("power", "consumer-connection", "subtransmission"),
}
READINGS = st.fixed_dictionaries(
    {
        "tariff_income_sign": st.sampled_from(["printed", "reversed"]),
        "corriny_target": st.sampled_from(["make-whole", "printed"]),
        "corriny_rate": st.sampled_from(["correction", "return"]),
        "carry_corrections": st.sampled_from(["no", "yes"]),
    }
)


@st.composite
def terms(draw, number, regime):
    """What is known before a year begins. Only plain inputs are stated."""
    powers = ["POT1", "POT2", "POT4", "POT4P", "POT5", *(["POT3"] if regime == "2015" else [])]
    figures = [f"{name},{number},,{draw(st.integers(10**4, 10**6))}" for name in powers]
    tables = {
        "years": [year(number, regime, rates=draw(rates), **draw(READINGS))],
        "remuneration": draw(remuneration(number, (*SUBSTAGES, "L63") if regime == "2015" else SUBSTAGES)),
        "figures": figures,
    }
    if regime != "2015":
        figures += [f"FPP500,{number},,1.004", f"FPP150,{number},,1.006"]
        figures += [f"IT_EXPECTED,{number},,{draw(amounts(1, 10**5))}"]
        figures += [f"EA,{number},,1000000"] if regime == "2007-stamp" else []
        tables["generators"] = [
            f"{number},{agent},{draw(amounts(1, 10**6))},52,100" for agent in ("G1", "G2")
        ]
    return tables


@st.composite
def reports(draw, number, regime):
    """For each month, its rows by table."""

    def rows(template):
        values = zip(months(number), draw(twelve(amounts(0, 10**7))), strict=True)
        return [template.format(month=month, amount=amount) for month, amount in values]

    streams = [
        ("invoices", rows(f"{each}{{month}},{{month}},D,{each},{{amount}}")) for each in CONCEPTS[regime]
    ]
    streams.append(("performance", rows("{month},L150,{amount}")))
    if regime != "2015":
        streams.append(("tariff_income", rows("{month},{amount}")))
    if regime == "2007":
        streams.append(("occasional", rows("U{month},{month},G3,IUO,{amount}")))
    return [[{table: [found[index]]} for table, found in streams] for index in range(12)]
