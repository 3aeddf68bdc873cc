"""Reads synthetic documents as an import does, without a ledger."""

import os
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest

from api.files.intake import ReadOptions, Upload
from api.files.layout import Layout
from api.files.reading.cfe import read_documents
from api.files.reading.report import Report
from ledger.values import plain
from tests.cfe.documents import saved

OUTSIDE = os.environ.get("PEAJE_OUTSIDE_DATA")
needs_outside = pytest.mark.skipif(not OUTSIDE, reason="PEAJE_OUTSIDE_DATA is not set")
CONCEPTS = {"POT": "power", "potencia": "power", "potencia excedentaria": "excess-power"}


@cache
def schema(root):
    import xmlschema

    name = {"CFE": "CFEDGI"}.get(root, root)
    return xmlschema.XMLSchema(Path(OUTSIDE, "cfe", "xsd", f"{name}.xsd"), allow="local")


def validate(xml):
    schema(xml[1 : xml.index(" ")]).validate(xml)


def layout(**settings):
    return Layout(**{"table": "invoices", "values": {"concept": CONCEPTS}} | settings)


def upload(number, file):
    """XML given as text is a test's valid document, and is held to the schemas where they are at hand."""
    if isinstance(file, Upload):
        return file
    if isinstance(file, str) and OUTSIDE:
        validate(file)
    content = saved(file) if isinstance(file, str) else file
    return Upload(f"{number}.{'zip' if content.startswith(b'PK') else 'xml'}", content)


def read(*files, kept=(), ledger=None, given=True, **settings):
    report, options = Report(), ReadOptions(layout=layout(**settings) if given else None)
    uploads = [upload(*each) for each in enumerate(files, 1)]
    found = list(read_documents(uploads, options, kept, report, (ledger or {}).get))
    facts = [fact for _, rows, _ in found for _, fact in rows]
    return SimpleNamespace(
        found=found,
        facts=facts,
        amounts=[plain(fact.amount) for fact in facts],
        problems=list(map(str, report.problems)),
        notices=" ".join(report.notices),
        questions=report.questions,
    )


def accepted(*files, **settings):
    result = read(*files, **settings)
    assert result.problems == []
    return result


def refusal(*files, **settings):
    [problem] = read(*files, **settings).problems
    return problem
