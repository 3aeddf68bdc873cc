"""The yearly cycle on the command line, over HTTP and in the pages."""

import json
import sys
from decimal import Decimal

import pytest

from api import Peaje
from api.cli import main
from api.service.demo import ensure_demo
from tests.books import Ledger
from tests.http.clients import Api
from tests.pages.reading import signed_in
from tests.revenue.years import billed, priced


@pytest.fixture
def ledger(tmp_path):
    """November of 2011 is reported, 10 short like every month, and 2012 has its terms."""
    made = Ledger()
    made.peaje = Peaje.create(tmp_path / "cycle.db", "analyst")
    made.record(agents=["C,Consumidor"], **priced(2011))
    made.record(**billed(2011, [90] * 11))
    made.record(**priced(2012))
    with made.peaje:
        yield made


@pytest.fixture
def run(ledger, tmp_path, monkeypatch, capsys):
    def running(command):
        monkeypatch.setattr(sys, "argv", ["peaje", *command.split(), "--ledger", str(tmp_path / "cycle.db")])
        with pytest.raises(SystemExit) as exited:
            main()
        printed = capsys.readouterr()
        assert exited.value.code == 0, printed.err
        return printed.out

    return running


def end_the_year(ledger):
    ledger.record(**billed(2011, [60], first=12))
    ledger.peaje.close_year(2011)


def corrdem(rows):
    return next(row for row in rows if (row["figure"], row["year"]) == ("CORRDEM", 2011))


def test_on_the_command_line(ledger, run):
    report = run("report 2011")
    assert report.index("REVENUE_DUE") < report.index("RART") and "is owed to" not in report
    assert "ESTIMATE" in run("outlook 2011")
    heading = corrdem(json.loads(run("outlook 2011 --format json")))
    assert {round(Decimal(heading[name]), 2) for name in ("value", "low", "high")} == {120}
    assert "1.100000" in run("approve 2012 --reason R --dry-run") and "not approved" in run("schedule 2012")
    run("approve 2012 --from 2012-01 --reason Resolved --actor regulator")
    assert "Approved by regulator" in run("schedule 2012")
    end_the_year(ledger)
    assert Decimal(corrdem(json.loads(run("corrections --format json")))["uncollected"]) == 30
    assert "2011,CORRDEM,USD,150,150,,120,0,30,no" in run("corrections --format csv")
    run("carry 2011 --uncollected --reason R")
    assert "2011 CORRDEM 150.00 150.00 - 120.00 30.00 0.00" in " ".join(run("corrections").split())


def test_over_http(ledger, run):
    api = Api(ledger.peaje)
    assert api.auditor.get("/v1/years/2011/outlook").json() == json.loads(run("outlook 2011 --format json"))
    approval = api.regulator.post("/v1/years/2012/approve", json={"reason": "R", "from": "2012-03"}).json()
    assert "2012-03" in {line["period"] for line in approval["schedule"]["charges"]}
    assert api.auditor.get("/v1/years/2012/schedule").json() == approval["schedule"]
    end_the_year(ledger)
    assert api.auditor.get("/v1/corrections").json() == json.loads(run("corrections --format json"))
    assert api.auditor.get("/v1/account").json()["totals"][0]["uncollected"] == "30"
    api.regulator.post("/v1/years/2011/carry", json={"reason": "R", "into": 2012, "uncollected": True})
    assert corrdem(api.auditor.get("/v1/corrections").json())["uncollected"] == "0"


def test_in_the_pages(ledger):
    regulator = signed_in(ledger.peaje, "regulator")
    assert "Due 1,200.00 Received 990.00 Not yet reported 100.00" in regulator.page("/?year=2011").text
    assert "110.00 120.00 120.00 120.00" in regulator.page("/outlook?year=2011").text
    preview = regulator.submit("/approve", year="2012", reason="Resolved")
    assert "1.100000" in preview.text
    regulator.confirm(preview, "/approve")
    assert "Resolved" in regulator.page("/schedule?year=2012").text
    end_the_year(ledger)
    account = regulator.page("/corrections")
    assert "Corrections uncollected, in USD 30.00" in account.text
    preview = regulator.submit("/carry-uncollected", year="2011", into="2012", reason="Resolved")
    regulator.confirm(preview, "/carry-uncollected")
    assert "150.00 150.00 – 120.00 30.00 0.00" in regulator.page("/corrections").text


def test_the_demo_has_been_through_the_cycle():
    with Peaje.in_memory() as peaje:
        ensure_demo(peaje)
        schedule, corrections = peaje.view().schedule(2019), peaje.view().corrections(2018)
    assert any(each.estimate for each in schedule.figures) and len(corrections) == 2
    for each in corrections:
        assert each.sealed != each.taken_in and each.carried == each.sealed - each.taken_in
        assert each.uncollected == 0
