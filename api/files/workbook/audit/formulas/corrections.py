"""The monthly differences, and the corrections that they add up to."""

from collections.abc import Sequence

from api.files.workbook.audit.cells import NOTHING, Formula, added
from api.files.workbook.audit.formulas.charges import at_divisors
from api.files.workbook.audit.formulas.context import FormulaContext, Rule, cell_of
from ledger.facts import IndexPublished, OccasionalIncomeRecorded, TariffIncomeRecorded
from projections.kernel.currency import EXCHANGE_RATE
from projections.transmission.charges.divisors import has_divisors
from projections.transmission.corrdem import has_own_charges
from projections.transmission.invoicing import DEMAND_CONCEPTS
from projections.transmission.items import has_performance, has_remuneration
from projections.transmission.terms import substages

_EARNS_RETURN = '{corriny_rate}="return"'
_GROWTH = {
    "CORRDD": "(1+{return_rate})",
    "CORRDEM": "(1+{correction_rate})",
    "CORRINY": f"(1+IF({_EARNS_RETURN},{{return_rate}},{{correction_rate}}))",
}


def _instalment(avnr: str, costs: str) -> Rule:
    def rule(at: FormulaContext) -> Formula:
        text = "{}/12+{}/12" if at.in_2015 else "{}/{f1mes}+{}/12"
        return at(text, (avnr, at.month, at.key), (costs, at.month, at.key))

    return rule


def _mddt(at: FormulaContext) -> Formula:
    from_cdd = at.is_stated("CDD") and not has_performance(at.books, at.month)
    return at("{RECOGNISED}+{CDD}" if from_cdd else "{IN_SERVICE[*]}")


def _cdd(at: FormulaContext) -> Formula:
    return NOTHING if at.books.outcome(at.ref("RECOGNISED")).needs else at("{MDDT}-{RECOGNISED}")


def _deviation(at: FormulaContext) -> Formula:
    equally = f"1/{len(substages(at.books, at.year))}"
    if not has_remuneration(at.books, at.year):
        return at("{CDD}*" + equally)
    if not at.is_stated("MDDT") and not at.is_stated("CDD"):
        return at("{IN_SERVICE}-{RECOGNISED}")
    share = "IF({RECOGNISED[*]}=0," + equally + ",{RECOGNISED}/{RECOGNISED[*]})"
    if not has_performance(at.books, at.month):
        return at("{CDD}*" + share)
    return at("{IN_SERVICE}-{RECOGNISED}+({CDD}-{IN_SERVICE[*]}+{RECOGNISED[*]})*" + share)


def _facdeme(at: FormulaContext) -> Formula:
    if not has_divisors(at.books, at.year):
        return at("{TO_RECOVER}")
    return at_divisors(at) if has_own_charges(at.books, at.month) else at("{AT_DIVISORS}")


def received(at: FormulaContext, table: str, column: str, kinds: Sequence[str]) -> Formula:
    """The month's rows of some kinds. Only our own words are criteria: a user's code could hold a `*`."""
    own = at.books.terms(at.year).currency
    conversions: dict[str, Formula] = {own: Formula("")}
    if rate := at.books.facts.get(IndexPublished, EXCHANGE_RATE, at.month):
        other, sign = ("USD", "*") if own == "UYU" else ("UYU", "/")
        conversions[other] = Formula(sign + "{}", cell_of(rate, "value"))
    ranges = [f"{table}_{name}" for name in ("amount", "month", column, "currency")]
    month = f"DATE({at.year},{at.month.number},1)"
    return added(
        Formula(f'SUMIFS({{}},{{}},{month},{{}},"{kind}",{{}},"{currency}"){{}}', *ranges, conversion)
        for currency, conversion in conversions.items()
        for kind in kinds
    )


def _occasional(income: str) -> Rule:
    def rule(at: FormulaContext) -> Formula:
        recorded = at.books.facts.where(OccasionalIncomeRecorded, first_year=at.year)
        return received(at, "occasional", "income", [income]) if recorded else NOTHING

    return rule


def _tariff_income(at: FormulaContext) -> Formula:
    row = at.books.facts.get(TariffIncomeRecorded, at.month)
    return at("{}", cell_of(row, "tariff_income")) if row else NOTHING


def _carried(at: FormulaContext) -> Formula:
    growth = _GROWTH.get(str(at.key).split()[0])
    return at(f"{{}}*{growth}" if growth else "{}", ("carried", at.key))


RULES: dict[str, Rule] = {
    "RECOGNISED": _instalment("avnr", "costs"),
    "IN_SERVICE": _instalment("actual avnr", "actual costs"),
    "MDDT": _mddt,
    "CDD": _cdd,
    "DEVIATION": _deviation,
    "CDD_AT_YEAR_END": "{DEVIATION}*{RETURN_FACTOR}",
    "CORRDD": lambda at: at.summed("CORRDD", "CDD_AT_YEAR_END", "CARRIED"),
    "FACDEME": _facdeme,
    "FACDEMR": lambda at: received(at, "invoices", "concept", DEMAND_CONCEPTS),
    "CORRFAC": "{FACDEME}-{FACDEMR}",
    "CORRFAC_AT_YEAR_END": "{CORRFAC}*{CORRECTION_FACTOR}",
    "CORRDEM": lambda at: at.summed("CORRDEM", "CORRFAC_AT_YEAR_END", "CARRIED"),
    "INYE": '{MPEAJELOCT}+IF({corriny_target}="printed",0,'
    f"{{LAST_CORRINY}}/IF({_EARNS_RETURN},{{f2mes}},{{f3mes}}))",
    "INYR": lambda at: received(at, "invoices", "concept", ["injection"]),
    "CINY": "{INYE}-{INYR}",
    "CORRINY_FACTOR": f"IF({_EARNS_RETURN},{{RETURN_FACTOR}},{{CORRECTION_FACTOR}})",
    "CINY_AT_YEAR_END": "{CINY}*{CORRINY_FACTOR}",
    "CORRINY": lambda at: at.summed("CORRINY", "CINY_AT_YEAR_END", "CARRIED"),
    "IT_MONTH": "{IT_EXPECTED}/12",
    "IT_REAL": _tariff_income,
    "CIT": '({IT_REAL}-{IT_MONTH})*IF({tariff_income_sign}="reversed",-1,1)',
    "CORRIT": lambda at: at.summed("CORRIT", "CIT", "CARRIED"),
    "CARRIED": _carried,
    "IUO": _occasional("IUO"),
    "IAGC": _occasional("IAGC"),
}
