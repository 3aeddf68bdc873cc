"""A substage's annual amounts in one month: from its rows, and from the asset register."""

from collections.abc import Hashable, Iterable

from api.files.workbook.audit.cells import NOTHING, Formula, added
from api.files.workbook.audit.formulas.context import FormulaContext, Rule, cell_of
from ledger.facts import AssetRegistered, PerformanceCorrected, RemunerationRecognised
from projections.assets.register import asset_named, assets, is_planned
from projections.assets.remuneration import covers, departures
from projections.assets.stations import has_other_assets, planned
from projections.assets.valuation import Earnings, earnings, is_amortising
from projections.transmission.items import replaces_register


def recognised(at: FormulaContext, item: str) -> Hashable:
    books = at.books
    row = books.facts.latest(RemunerationRecognised, at.month, first_year=at.year, substage=at.key)
    from_register = covers(books, at.year, str(at.key)) and not (row and replaces_register(row))
    if from_register and item in Earnings._fields:
        return at.ref(f"PLANNED_{item.upper()}")
    return cell_of(row, item) if row else NOTHING


def actual(at: FormulaContext, item: str) -> Hashable:
    off_plan = departures(at.books, at.month, str(at.key)) if item in Earnings._fields else []
    unreported = added([recognised(at, item), *(_departure(at, asset, item) for asset in off_plan)])
    if row := at.books.facts.get(PerformanceCorrected, at.month, at.key):
        return Formula("IF(ISBLANK({0}),{1},{0})", cell_of(row, f"actual_{item}"), unreported)
    return unreported


def _departure(at: FormulaContext, asset: AssetRegistered, item: str) -> Formula:
    sign = "(-{})" if is_planned(asset, at.month) else "{}"
    share = "*{BAYS}/{BAYS[*]}" if asset.kind == "station-other" else ""
    earns = (item == "canon") == is_amortising(asset, at.month)
    return at(sign + share, _earned(at, [asset], item)) if earns else NOTHING


def _valued(at: FormulaContext, some: Iterable[AssetRegistered], item: str) -> Hashable:
    total = at.total(at.ref(f"ASSET_{item.upper()}", asset.asset) for asset in some)
    return total if total.keys else NOTHING


def _earned(at: FormulaContext, some: Iterable[AssetRegistered], item: str) -> Hashable:
    return _valued(at, (asset for asset in some if (item == "canon") == is_amortising(asset, at.month)), item)


def _others(at: FormulaContext) -> dict[str, Hashable]:
    others = planned(at.books, at.month, "station-other")
    return {item: _earned(at, others, item) for item in Earnings._fields}


def _bays(at: FormulaContext) -> dict[str, Hashable]:
    bays = [bay for bay in planned(at.books, at.month, "bay") if bay.substage == at.key]
    return {item: _valued(at, bays, item) for item in ("avnr", "caoym")}


def _planned(item: str) -> Rule:
    def rule(at: FormulaContext) -> Formula:
        books, month = at.books, at.month
        own = [each for each in assets(books, at.year) if each.substage == at.key and is_planned(each, month)]
        valued = any(any(earnings(books, month, each)) for each in planned(books, month, "station-other"))
        split, spread = _others(at) if valued else _bays(at), NOTHING
        if has_other_assets(books, month) and split.get(item, NOTHING) is not NOTHING:
            spread = at("IF({FOA}*{BAYS}=0,0,{FOA}*{BAYS}*{}/({}))", split[item], added(split.values()))
        return added([_earned(at, own, item), spread])

    return rule


def _of_asset(text: str, *columns: str, as_registered: bool = False) -> Rule:
    """An amount that is indexed, or converted to another currency, stays as the ledger gives it."""

    def rule(at: FormulaContext) -> Formula | None:
        books, asset = at.books, asset_named(at.books, at.year, str(at.key))
        assert asset
        is_adjusted = asset.formula or books.terms(asset.year).currency != books.terms(at.year).currency
        if as_registered and is_adjusted:
            return None
        return at(text, *(cell_of(asset, column) for column in columns))

    return rule


RULES: dict[str, Rule] = {
    "ASSET_VNR": _of_asset("{}*{}", "quantity", "vnr", as_registered=True),
    "ASSET_AVNR": _of_asset(
        "{ASSET_VNR}*IF({return_rate}=0,1/{},{return_rate}/(1-(1+{return_rate})^(-{})))", "life", "life"
    ),
    "ASSET_CAOYM": _of_asset("{ASSET_VNR}*{}", "caoym_rate"),
    "ASSET_CANON": _of_asset("{}", "canon", as_registered=True),
    "MOAE": lambda at: added(_others(at).values()),
    "BAYS": lambda at: added(_bays(at).values()),
    "FOA": "IF({MOAE}=0,0,{MOAE}/{BAYS[*]})",
    **{f"PLANNED_{item.upper()}": _planned(item) for item in Earnings._fields},
}
