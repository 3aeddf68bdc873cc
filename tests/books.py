"""Small synthetic ledgers in memory, from rows written in a test."""

from decimal import ROUND_HALF_UP, Decimal

from api import Peaje
from api.files.reading import ReadOptions, Upload
from api.service.log import LogFilter

HEADERS = {
    "years": "year,regime,currency,return_rate,correction_rate,"
    "tariff_income_sign,corriny_target,corriny_rate,excess_pricing,carry_corrections,station_billing",
    "agents": "agent,name,node",
    "remuneration": "month,substage,avnr,caoym,canon,other,reliability",
    "performance": "month,substage,actual_avnr,actual_caoym,actual_canon,actual_other,actual_reliability",
    "invoices": "invoice,month,agent,concept,amount,currency",
    "occasional": "reference,month,agent,income,amount,currency",
    "generators": "year,agent,annual_toll,weeks,connection,nominal_mw,late",
    "availability": "month,agent,available",
    "tariff_income": "month,tariff_income",
    "figures": "source,figure,period,key,value",
    "contracts": "month,agent,use,kv,peak_kw,shoulder_kw,max_kw,cogenerator,until",
    "charges": "source,month,charge,value",
    "meters": "month,agent,peak_demand_kw,shoulder_demand_kw,valley_demand_kw,withdrawn_mwh,injected_mwh,"
    "missing_intervals,use",
    "indices": "series,month,value",
}
AGENTS = ["D,Distribuidora", "C,Consumidor", "G1,Uno", "G2,Dos", "G3,Tres"]

# These annual rates are exactly 1% and 2% a month, so that interest can be checked with a calculator.
ONE_PERCENT = Decimal("0.126825030131969720661201")
TWO_PERCENT = Decimal("0.268241794562545318301696")


def csv_text(table, rows):
    """Rows give the table's first columns, and the rest are blank. A stated figure gets its source."""
    header = HEADERS[table]
    rows = [f"synthetic,{row}" for row in rows] if table in ("figures", "charges") else rows
    return "\n".join([header, *(row + "," * (header.count(",") - row.count(",")) for row in rows)])


def year(number, regime="2007", currency="USD", rates=(0, 0), **readings):
    chosen = [readings.pop(name, "") for name in HEADERS["years"].split(",")[5:]]
    assert not readings
    return ",".join(map(str, [number, regime, currency, *rates, *chosen]))


def months(number):
    return [f"{number}-{month:02}" for month in range(1, 13)]


def monthly(number, row):
    """A row for each month of a year, with the month in place of each `{}`."""
    return [row.replace("{}", month) for month in months(number)]


def cents(amount):
    """A half cent that a division left a hair short is still a half."""
    return round(Decimal(amount), 15).quantize(Decimal("0.01"), ROUND_HALF_UP)


def near(value, expected, within="1e-12"):
    return abs(value - Decimal(expected)) <= Decimal(within)


def merged(*parts):
    return {table: [row for part in parts for row in part.get(table, [])] for part in parts for table in part}


def on_plan(number, regime="2007", **terms):
    """A complete year. L500 earns 1,200, all from demand, which is invoiced 100 a month."""
    return {
        "years": [year(number, regime, **terms)],
        "remuneration": [f"{number}-01,L500,0,1200"],
        "performance": monthly(number, "{},L500"),
        "invoices": monthly(number, "P{},{},D,power,100")
        + (monthly(number, "I{},{},G1,injection,0") if regime == "2007-stamp" else []),
        "figures": [] if regime == "2015" else [f"CPEAJELOCT,{number},,0"],
    }


class Ledger:
    """Calling it gives a figure's value."""

    def __init__(self, *parts, **tables):
        self.peaje = Peaje.in_memory("analyst")
        self.record(**merged({"agents": AGENTS}, *parts, tables))

    def record(self, **arguments):
        """Import tables as one batch. Any other argument goes to the import."""
        tables = {name: arguments.pop(name) for name in HEADERS if name in arguments}
        uploads = [
            Upload(f"{name}.csv", csv_text(name, rows).encode()) for name, rows in tables.items() if rows
        ]
        return self.peaje.import_uploads(uploads, ReadOptions(decimal="point"), **arguments)

    def amend(self, **arguments):
        return self.record(amend=True, **{"reason": "a correction", **arguments})

    def restate(self, **arguments):
        return self.amend(restate=True, **arguments)

    def void(self, table, text, **how):
        return self.peaje.void(self.position_of(table, text), reason="a mistake", **how)

    def position_of(self, table, text):
        return max(event.position for event in self.view.events(LogFilter(table=table, text=text)))

    @property
    def view(self):
        return self.peaje.view()

    def __call__(self, name, period, key=None):
        return self.view.figure(name, period, key).value

    def status(self, name, period, key=None):
        return self.view.figure(name, period, key).status

    def names(self, period):
        return {each.figure for each in self.view.figures(period)}

    def at_stake(self, number, code):
        return [each.amount for each in self.view.check(number).findings if each.code == code]
