"""The dossier, and what makes it fail."""

import io
import json
import warnings
from hashlib import sha256
from zipfile import ZIP_BZIP2, ZipFile

import pytest

from api.service.dossier import manifest
from api.service.dossier.verifying import verify_dossier
from ledger.proofs.notes import Signer
from tests.closing.december import december, lacking, the_error
from tests.http.clients import Api, run_peaje
from tests.pages.reading import signed_in

SIGNER = Signer("example.org/synthetic", bytes(32))
KEY = str(SIGNER.verifier)


@pytest.fixture(scope="module")
def peaje():
    ledger = lacking()
    ledger.query(the_error(ledger).id, reason="<b>Where is it?</b>", actor="auditor")
    ledger.close_year(2025)
    return ledger


def files_of(peaje, **how):
    with ZipFile(io.BytesIO(b"".join(peaje.evidence.dossier(2025, **how)[1]))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture(scope="module")
def signed(peaje):
    return files_of(peaje, sign=SIGNER.reveal())


@pytest.fixture(scope="module")
def unsigned(peaje):
    return files_of(peaje, language="es")


def packed(files, *more, **how):
    buffer = io.BytesIO()
    with warnings.catch_warnings(action="ignore"), ZipFile(buffer, "w", **how) as archive:
        for name, content in (*files.items(), *more):
            archive.writestr(name, content)
    return buffer


def forged(files, changes):
    """With a manifest and a note that agree with the changes, and no signature."""
    listed = json.loads(files["manifest.json"])
    listed["files"] |= {name: sha256(content).hexdigest() for name, content in changes.items()}
    text = json.dumps(listed | {"key": None}).encode()
    return packed(files | changes | {"manifest.json": text, "manifest.note": str(manifest.note_for(text))})


def test_it_verifies_where_there_is_no_ledger(peaje, tmp_path):
    made = peaje.evidence.export_dossier(tmp_path / "2025.zip", 2025, SIGNER.reveal())
    run = run_peaje(tmp_path / "absent.db", "verify", str(tmp_path / "2025.zip"), "--key", KEY)
    assert run.returncode == 0, run.stderr
    assert all(text in run.stdout for text in (made.root, made.manifest, "signed by example.org/synthetic"))
    assert [path.name for path in tmp_path.iterdir()] == ["2025.zip"]
    assert peaje.evidence.export_dossier(tmp_path / "2025.zip", 2025).old_file.endswith("2025.old-1.zip")


def test_it_holds_the_report_the_reviews_and_the_source_files(peaje, signed, unsigned):
    view, report = peaje.view(), signed["report.html"].decode()
    day = json.loads(signed["manifest.json"])["made_at"][:10]
    for text in (
        view.root.hex(),
        f"<dd>{view.position}</dd>",
        day,
        "<dd>analyst</dd>",
        "&lt;b&gt;Where is it?",
    ):
        assert text in report
    assert "href=" not in report and "src=" not in report
    assert "7.135.354,16" in unsigned["report.html"].decode()
    assert json.loads(signed["findings.json"])["findings"][0]["reviews"][0]["actor"] == "auditor"
    assert december()[0].content in signed.values()


@pytest.mark.parametrize("which", ["signed", "unsigned"])
def test_changing_removing_or_adding_any_file_fails_it(request, which):
    files = request.getfixturevalue(which)
    assert verify_dossier(packed(files, ("sources/", b""))).ok
    for name, content in files.items():
        assert not verify_dossier(packed(files | {name: content + b"\n"})).ok, name
        assert not verify_dossier(packed({at: files[at] for at in files if at != name})).ok, name
    for added in ("notes.txt", "../../notes.txt", "report.html", "sources/"):
        [problem] = verify_dossier(packed(files, (added, b"more"))).problems
        assert problem.file == added


def test_only_the_senders_key_catches_a_forger_who_rewrites_the_manifest(signed):
    forgery = forged(signed, {"report.html": b"All is well"})
    alone = verify_dossier(forgery)
    assert alone.ok and alone.signed_by is None and "not signed" in alone.proves
    assert not verify_dossier(forgery, key=KEY).ok
    assert verify_dossier(packed(signed)).signed_by is None
    assert verify_dossier(packed(signed), key=KEY).signed_by == SIGNER.name
    assert not verify_dossier(packed(signed), key=str(Signer(SIGNER.name, b"1" * 32).verifier)).ok
    stripped = signed["manifest.note"].partition(b"\n\n")[0] + b"\n"
    assert not verify_dossier(packed(signed | {"manifest.note": stripped})).ok


def test_the_log_vouches_for_itself_and_for_the_source_files(peaje, unsigned):
    source = next(name for name in unsigned if name.startswith("sources/"))
    for changes in (
        {source: b"other"},
        {"log.jsonl": unsigned["log.jsonl"].replace(b"CEMENTO", b"CEMENTA", 1)},
        {"checkpoint.txt": peaje.evidence.checkpoint(as_of=peaje.view().position - 1).text.encode()},
    ):
        assert not verify_dossier(forged(unsigned, changes)).ok


def test_an_odd_zip_fails_with_a_reason(signed, monkeypatch):
    whole = packed(signed).getvalue()
    odd = [b"", b"PK", whole[:-30], whole[200:], packed({}).getvalue()]
    odd += [
        packed(signed, compression=ZIP_BZIP2).getvalue(),
        packed({"manifest.json": b"[" * 9999}).getvalue(),
    ]
    assert all(verify_dossier(io.BytesIO(each)).problems for each in odd)
    monkeypatch.setattr(manifest, "MAX_BYTES", 1000)
    assert "at most" in verify_dossier(io.BytesIO(whole)).problems[0].message


def test_http_and_the_pages_give_one_and_verify_it(peaje):
    api, reader = Api(peaje), signed_in(peaje, "auditor")
    content = api.auditor.get("/v1/exports/dossier/2025").content
    result = api.regulator.post("/v1/dossiers/verification", files={"file": ("d.zip", content)}).json()
    assert (result["ok"], result["made_by"], result["year"]) == (True, "auditor", 2025)
    files = {"dossier": ("d.zip", reader.get("/downloads/dossier.zip?year=2025").content)}
    assert "Verified. It is not signed." in reader.submit("/verification/dossier", files).text
    assert "no valid signature" in reader.submit("/verification/dossier", files, key=KEY).text
