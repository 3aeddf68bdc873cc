from decimal import Decimal
from zipfile import ZipFile

import pytest

from api import Peaje
from api.files.intake import Upload
from api.service.dossier.verifying import verify_dossier
from tests.http.clients import serving
from tests.pages.browser import out_of_sight, serious_faults
from tests.pages.english import untranslated
from tests.pages.reading import HEADER

pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")

from tests.pages.journey import EXAMPLES, a_year

IN_THE_FILES = ("synthetic",)


def test_an_analyst_goes_from_an_empty_ledger_to_the_dossier(page, tmp_path, monkeypatch):
    monkeypatch.setenv("PEAJE_ACTOR", "analista")
    Peaje.create(ledger := tmp_path / "peaje.db").close()
    faults, complaints = {}, []
    page.on("console", lambda message: complaints.append(message.text))
    with serving(ledger) as server:
        page.goto(server.link())
        for step in a_year(page, tmp_path):
            found = [*untranslated(page.content(), IN_THE_FILES), *out_of_sight(page), *serious_faults(page)]
            faults |= {step: found} if found else {}
    assert faults == {}
    assert [each for each in complaints if "status of 422" not in each] == []

    by_files = Peaje.in_memory()
    by_files.import_files([EXAMPLES / "year", EXAMPLES / "december"])
    by_files.import_files(EXAMPLES / "amendment", amend=True, reason="A digit was missing")
    by_files.import_uploads([Upload("extra.csv", f"{HEADER}ND-7,power,2025-08,CEMENTO,1250\n".encode())])
    with Peaje.open(ledger) as peaje:
        sealed = peaje.view().figure("CORRDEM", 2025)
        assert sealed.status == "sealed"
        assert sealed.value == by_files.view().figure("CORRDEM", 2025).value.quantize(Decimal("0.01"))
        assert [each.name for each in peaje.layouts()] == ["erp"]
        assert peaje.view().years == [2025, 2026]
        assert peaje.view().schedule(2026).approved

    [dossier] = tmp_path.glob("expediente-2025-*.zip")
    with dossier.open("rb") as file:
        assert verify_dossier(file).ok
    with ZipFile(dossier) as archive:
        [report] = (archive.read(name).decode() for name in archive.namelist() if name.endswith(".html"))
    assert "Visto con el regulador" in report
    assert untranslated(report, IN_THE_FILES) == []
    (saved := tmp_path / "report.html").write_text(report, "utf-8")
    page.goto(saved.as_uri())
    assert out_of_sight(page) == []
