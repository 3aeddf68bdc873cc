"""Synthetic invoice sheets, imported into a small ledger in dollars, where a dollar is 40 pesos."""

from collections import defaultdict
from decimal import Decimal

import pytest

from api import Peaje
from api.files.reading import Upload
from ledger.errors import Refusal
from ledger.facts import TollInvoiced

HEADER = "Factura;Concepto;Mes;Agente;Importe"
BASE = {
    "years.csv": "year,regime,currency,return_rate,correction_rate\n2025,2007,USD,0.09,0.06",
    "agents.csv": "agent,name\nACERO,Aceros del Sur\nPAPEL,Papelera Norte",
    "indices.csv": "series,month,value\nTC,2025-03,40\nTC,2025-04,40",
}


def ledger():
    peaje = Peaje.in_memory()
    peaje.import_uploads([Upload(name, text.encode()) for name, text in BASE.items()])
    return peaje


def put(peaje, content, name="f.csv", **how):
    return peaje.import_uploads(
        [Upload(name, content.encode() if isinstance(content, str) else content)], **how
    )


def dollars(peaje):
    """What is invoiced in each month."""
    sums = defaultdict(Decimal)
    for row in peaje.view().books.facts.where(TollInvoiced):
        sums[row.month] += row.amount / (40 if row.currency == "UYU" else 1)
    return dict(sums)


def imported(content, name="f.csv", **how):
    """The sums by month, and the notices."""
    peaje = ledger()
    notices = put(peaje, content, name, **how).notices
    return dollars(peaje), notices


def march(content, name="f.csv", **how):
    sums, _ = imported(content, name, **how)
    assert list(sums) == ["2025-03"]
    return sums["2025-03"]


def refused(content, name="f.csv", **how):
    peaje = ledger()
    position = peaje.view().position
    with pytest.raises(Refusal) as refusal:
        put(peaje, content, name, **how)
    assert peaje.view().position == position
    return refusal.value


def settled(content, name="f.csv", *, says=""):
    """The sums that a refused file gives under the layout that its refusal offers."""
    refusal = refused(content, name)
    assert says in str(refusal)
    [layout] = refusal.layouts
    return imported(content, name, layout=layout)[0]


def beside(heading, first, second, amounts=("1.000,00", "200,00")):
    """Two invoices of March, with more columns."""
    return (
        f"{HEADER};{heading}\nA-1;potencia;mar-25;ACERO;{amounts[0]};{first}\n"
        f"A-2;potencia;mar-25;PAPEL;{amounts[1]};{second}\n"
    )


def rows(*amounts, month="mar-25"):
    """For a workbook: the header, and an invoice for each amount."""
    return [
        HEADER.split(";"),
        *([f"A-{n}", "potencia", month, "ACERO", each] for n, each in enumerate(amounts, 1)),
    ]
