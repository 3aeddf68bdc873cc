"""From the year's rates and remuneration to its unit charges."""

from api.files.workbook.audit.cells import NOTHING, Formula, Span, Total
from api.files.workbook.audit.formulas.context import FormulaContext, Rule, by_regime, cell_of
from ledger.facts import FigureStated, GeneratorEnrolled
from ledger.values import Month, months_of
from projections.kernel import Figure
from projections.transmission.charges.divisors import OF_STATIONS, held_from
from projections.transmission.charges.in_force import (
    IN_FORCE,
    followed,
    has_its_own,
    ref_in_force,
    row_in_force,
)
from projections.transmission.charges.monthly import CHARGES
from projections.transmission.items import has_remuneration
from projections.transmission.remuneration import rart
from projections.transmission.terms import MESH

_ONE_TO_TWELVE = Span(("m", 1), ("m", 12))


def _number(at: FormulaContext) -> Span:
    """The month's number. As a span, it is not marked as an input to change."""
    return Span(("m", at.month.number), ("m", at.month.number))


def _annuity(at: FormulaContext) -> Formula:
    first, *_, last = months_of(at.year)
    avnr = Span(("avnr", first, at.key), ("avnr", last, at.key))
    if at.in_2015:
        return at("SUM({})/12", avnr)
    return at("SUMPRODUCT({},{p1}^(12-{}))/{f1mes}", avnr, _ONE_TO_TWELVE)


def _costs(at: FormulaContext) -> Formula:
    return at("{}/12", Total(tuple(("costs", month, at.key) for month in months_of(at.year))))


def _rart(at: FormulaContext) -> Formula:
    is_left_out = at.books.stated_refs(rart, at.year) and not has_remuneration(at.books, at.year)
    return NOTHING if is_left_out else at("{RART_AVNR}+{RART_MES}+{LAST_CORRDD}")


def _location_tolls(at: FormulaContext) -> Formula:
    rows = at.books.facts.where(GeneratorEnrolled, year=at.year)
    return at("{}", Total(tuple(cell_of(row, "annual_toll") for row in rows if row.annual_toll is not None)))


def _ca(at: FormulaContext) -> Formula:
    return at("({RPEAJE}-{CPEAJELOCT})*{RART}/{RART[mesh]}" if at.key in MESH else "{RART}")


def _cs(at: FormulaContext) -> Formula:
    if not at.in_2015:
        return at("{CA}*{MONTHLY_SHARE}+IF({LAST_CORRDEM}=0,0,{LAST_CORRDEM}/{f3mes}*{CA}/{CA[*]})")
    corrected = "+IF({LAST_CORRDEM}=0,0,{LAST_CORRDEM}/{f3mes}*{RART}/{RART[mesh]})"
    return at("({RART}-{LAST_CORRDD})/12+{LAST_CORRDD}/{f2mes}" + (corrected if at.key in MESH else ""))


def _in_force(name: str, of_2007: str, of_2015: str = "") -> Rule:
    """A charge that stays as in the year before is that year's value."""

    def rule(at: FormulaContext) -> Formula | None:
        ref = at.ref(name)
        last = ref_in_force(at.books, Month.of(at.year - 1, 12), ref.figure)
        if any(read.ref == last for read in at.books.outcome(ref).reads):
            return None
        return at(of_2015 if at.in_2015 and of_2015 else of_2007)

    return rule


def _in_month(charge: Figure) -> Rule:
    def rule(at: FormulaContext) -> Formula:
        if row := row_in_force(at.books, at.month, charge):
            return at("{}", cell_of(row, "value"))
        if (base := followed(at.books, at.year, charge)) and has_its_own(at.books, at.month, base):
            return at("{}*12000/8760", ref_in_force(at.books, at.month, base))
        return at("{}", at.ref(charge.name))

    return rule


def _held(divisor: Figure) -> Rule:
    def rule(at: FormulaContext) -> Formula | None:
        row = at.books.facts.get(FigureStated, divisor.name, held_from(at.books, at.year, divisor), None)
        return at("{}", cell_of(row, "value")) if row else None

    return rule


def at_divisors(at: FormulaContext) -> Formula:
    """For a month, each charge is the one in force in it."""
    text = (
        "{CARGO_PMAX}*{POT1}+{CARGO_PP}*({POT4P}+{POT5})+{CARGO_DIF}*({POT4}-{POT4P})"
        if at.in_2015
        else "{CARGO_PMAX}*{POT1}+{CARGO_PP}*({POT4P}+{POT5}*{FPP150})+{CARGO_DIF}*({POT4}-{POT4P})"
        "+{CARGO_T150}*{POT5}"
    )
    for charge in CHARGES if isinstance(at.period, Month) else ():
        in_force = ref_in_force(at.books, at.month, charge).figure
        text = text.replace(f"{{{charge.name}}}", f"{{{in_force.name}}}")
    return at(text)


RULES: dict[str, Rule] = {
    **{IN_FORCE + charge.name: _in_month(charge) for charge in CHARGES},
    **{divisor.name: _held(divisor) for divisor in OF_STATIONS},
    "p1": "(1+{return_rate})^(1/12)",
    "p2": "1/{p1}",
    "p3": "(1+{correction_rate})^(1/12)",
    "p4": "1/{p3}",
    "f1mes": lambda at: at("SUMPRODUCT({p1}^({}-1))", _ONE_TO_TWELVE),
    "f2mes": lambda at: at("SUMPRODUCT({p2}^{})", _ONE_TO_TWELVE),
    "f3mes": lambda at: at("SUMPRODUCT({p4}^{})", _ONE_TO_TWELVE),
    "RETURN_FACTOR": lambda at: at("{p1}^(12-{})", _number(at)),
    "CORRECTION_FACTOR": lambda at: at("{p3}^(12-{})", _number(at)),
    "RART_AVNR": _annuity,
    "RART_MES": _costs,
    "RART": _rart,
    "RATA": "{RART[*]}+{LAST_CORRDEM}",
    "ALPHA_AVNR": "{RART_AVNR[*]}/{RART[*]}",
    "ALPHA_MES": "{RART_MES[*]}/{RART[*]}",
    "ALPHA_CORR": "{LAST_CORRDD[*]}/{RART[*]}",
    "MONTHLY_SHARE": "{ALPHA_AVNR}/{f1mes}+{ALPHA_MES}/12+{ALPHA_CORR}/{f2mes}",
    "RPEAJE": "{RART[mesh]}-{IT_EXPECTED}+{LAST_CORRIT}",
    "CPEAJELOCT": _location_tolls,
    "MPEAJELOCT": "{CPEAJELOCT}*{MONTHLY_SHARE}",
    "RPOTDEM": "{RPEAJE}-{CPEAJELOCT}+{RART[T150]}+{RART[CC]}+{LAST_CORRDEM}",
    "CA": _ca,
    "CS": _cs,
    "TO_RECOVER": by_regime("{CS[mesh]}+{CS[T150]}", "{CS[mesh]}"),
    "PUI": "({CPEAJELOCT}+{LAST_CORRINY})/{EA}",
    "PuL500": "{CS[L500]}/({POT1}+{POT2})",
    "PuT500": by_regime("{CS[T500]}/{POT2}*{FPP500}", "{CS[T500]}/{POT3}"),
    "PuL150": by_regime("{CS[L150]}/({POT4}+{POT5}*{FPP150})", "{CS[L150]}/({POT4}+{POT5})"),
    "CT500": "{POT2}/({POT4P}+{POT5}*{FPP150})/{FPP500}",
    "CA1": "{POT2}/({POT4P}+{POT5})",
    "CA2": "{POT3}/({POT4P}+{POT5})",
    "CARGO_PMAX": _in_force("CARGO_PMAX", "{PuL500}"),
    "CARGO_PP": _in_force(
        "CARGO_PP", "({PuL500}*{FPP500}+{PuT500})*{CT500}+{PuL150}", "{PuL500}*{CA1}+{PuT500}*{CA2}+{PuL150}"
    ),
    "CARGO_DIF": _in_force("CARGO_DIF", "{PuL150}"),
    "CARGO_T150": "{CS[T150]}/{POT5}",
    "CARGO_EXP500": _in_force("CARGO_EXP500", "{CARGO_PMAX}*12000/8760"),
    "CARGO_EXP150": _in_force("CARGO_EXP150", "{CARGO_PP}*12000/8760"),
    "AT_DIVISORS": at_divisors,
    "CMRL": "{CS[mesh]}-{PuL500}*({POT1}+{CA1}*{POT4P})-{PuT500}*{CA2}*{POT4P}-{PuL150}*{POT4}",
    "CMRNT": "{CS[T150]}+{CS[L63]}",
    "NEAR_NETWORK": "{CMRNT}*(1-{ALPHA_RP})/({POT6V}+{POT7}-{POTA})*{POT6V}/({POT6P}+{POT6LL})",
    "CARGO_PCP": _in_force("CARGO_PCP", "{CMRL}*(1-{GAMMA_RL})/({POT6P}+{POT7}-{POTA})+{NEAR_NETWORK}"),
    "CARGO_PCLL": _in_force("CARGO_PCLL", "{CMRL}*{GAMMA_RL}/({POT6LL}+{POT7}-{POTA})+{NEAR_NETWORK}"),
    "CARGO_PCV": _in_force("CARGO_PCV", "{CMRNT}*{ALPHA_RP}/{POT6V}"),
}
