"""The routes that verify a ledger, prove what it holds, and hand it over."""

from typing import Annotated, Any, Literal, TypeAlias

from fastapi import File, Query, Response, UploadFile
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ConfigDict

from api.files.workbook import XLSX
from api.http.dated import dated_router
from api.http.guard import Call
from api.http.parameters import AsOf, Position, Year
from api.http.responses import POSITION, seen_at
from api.service.access import Permission
from api.service.dossier.verification import DossierVerification
from api.service.dossier.verifying import verify_dossier
from api.service.evidence import IssuedCheckpoint
from api.service.template import EXTRAS, template_workbook
from ledger.audit.proving import ConsistencyProof, InclusionProof
from ledger.audit.verification import Verification

JSON_LINES = "application/jsonl"
ZIP = "application/zip"

router = dated_router(Permission.READ, "evidence")

Language: TypeAlias = Literal["en", "es"]
Lang: TypeAlias = Annotated[Language | None, Query(description="The language. By default, English.")]
LongLang: TypeAlias = Annotated[Language, Query(description="Another name for `lang`.")]


def _download(media_type: str) -> dict[str, Any]:
    content = {media_type: {"schema": {"type": "string", "format": "binary"}}}
    return {"response_class": Response, "responses": {200: {"content": content}}}


def _saved_as(name: str, position: int | None = None) -> dict[str, str]:
    seen = {} if position is None else {POSITION: str(position)}
    return {"Content-Disposition": f'attachment; filename="{name}"', **seen}


@router.get("/verification", response_model=Verification)
def verify_ledger(
    call: Call,
    checkpoint: Annotated[str | None, Query(description="The text of a saved checkpoint.")] = None,
    key: Annotated[str | None, Query(description="The verifier key that must have signed it.")] = None,
    as_of: AsOf = None,
) -> Response:
    """Replay the whole log, and check its hashes, its cache and its seals. A fault gives `ok: false`."""
    result = call.peaje.evidence.verify(checkpoint, key, as_of)
    return seen_at(result.position, result)


@router.get("/checkpoint", response_model=IssuedCheckpoint)
def get_checkpoint(call: Call, as_of: AsOf = None) -> Response:
    """The log's size and root, unsigned: a server holds no signing key."""
    checkpoint = call.peaje.evidence.checkpoint(as_of=as_of)
    return seen_at(checkpoint.size, checkpoint)


@router.get("/proofs/inclusion/{position}", response_model=InclusionProof)
def prove_inclusion(call: Call, position: Position, as_of: AsOf = None) -> Response:
    """An RFC 6962 proof that an event is in the log."""
    proof = call.peaje.evidence.proof(position, as_of)
    return seen_at(proof.size, proof)


@router.get("/proofs/consistency/{position}", response_model=ConsistencyProof)
def prove_consistency(call: Call, position: Position, as_of: AsOf = None) -> Response:
    """An RFC 6962 proof that the log up to a position is unchanged."""
    proof = call.peaje.evidence.consistency(position, as_of)
    return seen_at(proof.size, proof)


@router.get("/exports/log", **_download(JSON_LINES))
def export_log(call: Call, as_of: AsOf = None) -> Response:
    """The whole log as JSON Lines, for `peaje verify` and `peaje restore`."""
    position = call.peaje.evidence.checkpoint(as_of=as_of).size
    chunks = call.peaje.evidence.export_chunks(position)
    return StreamingResponse(chunks, 200, _saved_as(f"peaje-{position}.jsonl", position), JSON_LINES)


@router.get("/exports/workbook/{year}", **_download(XLSX))
def export_workbook(
    call: Call, year: Year, as_of: AsOf = None, lang: Lang = None, language: LongLang = "en"
) -> Response:
    """A year's audit workbook, whose formulas recalculate it."""
    view = call.peaje.view(as_of)
    headers = _saved_as(f"peaje-{year}-at-{view.position}.xlsx", view.position)
    return Response(view.audit_workbook(year, lang or language), 200, headers, XLSX)


@router.get("/exports/dossier/{year}", **_download(ZIP))
def export_dossier(
    call: Call,
    year: Year,
    lang: Lang = None,
    language: LongLang = "en",
    as_of: AsOf = None,
) -> Response:
    """A year's dossier for the regulator, unsigned: a server holds no signing key."""
    made, pieces = call.peaje.evidence.dossier(
        year, as_of=as_of, actor=call.principal.name, language=lang or language
    )
    return StreamingResponse(
        pieces, 200, _saved_as(f"dossier-{year}-at-{made.position}.zip", made.position), ZIP
    )


class DossierForm(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    file: UploadFile
    """The dossier."""
    key: str = ""
    """The verifier key that must have signed it."""


@router.post("/dossiers/verification", response_model=DossierVerification)
def check_dossier(form: Annotated[DossierForm, File()]) -> Response:
    """Verify a dossier by itself, without this ledger. A fault gives `ok: false`. Nothing is written."""
    result = verify_dossier(form.file.file, key=form.key or None)
    return seen_at(result.position, result)


@router.get("/exports/template", **_download(XLSX))
def export_template(
    extras: Annotated[
        list[str],
        Query(
            alias="with",
            default_factory=list,
            description=f"Add the sheets of these subjects: {', '.join(EXTRAS)}.",
        ),
    ],
    lang: Lang = None,
    language: LongLang = "en",
) -> Response:
    """A workbook to fill in and import, with a sheet for each table."""
    return Response(template_workbook(lang or language, extras), 200, _saved_as("peaje.xlsx"), XLSX)
