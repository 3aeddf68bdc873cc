"""Synthetic electronic invoices, valid against the tax authority's schemas. Their signatures sign nothing."""

import calendar
import io
from collections import defaultdict
from decimal import Decimal
from itertools import count
from operator import mul
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

NAMESPACE = "http://cfe.dgi.gub.uy"
ISSUER, BUYER, OTHER = "219999830019", "219999820013", "219999810018"
SIGNATURE = (
    '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo>'
    '<CanonicalizationMethod Algorithm="urn:synthetic"/><SignatureMethod Algorithm="urn:synthetic"/>'
    '<Reference><DigestMethod Algorithm="urn:synthetic"/><DigestValue/></Reference>'
    "</SignedInfo><SignatureValue/></Signature>"
)
NET_TOTALS = {
    1: "MntNoGrv",
    10: "MntExpoyAsim",
    12: "MntIVaenSusp",
    2: "MntNetoIvaTasaMin",
    3: "MntNetoIVATasaBasica",
    4: "MntNetoIVAOtra",
}
VAT = {
    2: ("MntIVATasaMin", Decimal("0.1")),
    3: ("MntIVATasaBasica", Decimal("0.22")),
    4: ("MntIVAOtra", Decimal("0.05")),
}
CENT = Decimal("0.01")


def ruts():
    """Synthetic RUTs. A number whose check digit would be 10 is never given out."""
    for number in count(990001):
        digits = f"21{number}001"
        check = -sum(map(mul, map(int, digits), (4, 3, 2, 9, 8, 7, 6, 5, 4, 3, 2))) % 11
        if check < 10:
            yield f"{digits}{check}"


def tags(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items() if value is not None)


def line(amount="1000.00", name="Peaje por potencia", code=None, tax=3):
    return Decimal(amount), name, code, tax


def document(
    number=1,
    *lines,
    kind=111,
    issuer=ISSUER,
    buyer=BUYER,
    buyer_name="Cliente sintético",
    issued="2025-04-08",
    period="2025-03",
    currency="USD",
    with_vat=False,
    adjustments=(),
    refers=(),
    receipt=False,
    totals=None,
):
    """An adjustment is (D or R, amount, class). A reference is (type, number), or None for a global one."""
    lines, family = lines or [line()], kind % 100 // 10
    is_export, has_rut = family == 2, len(buyer or "") == 12 and buyer.isdigit()
    first, last = _days(period)
    identity = tags(
        TipoCFE=kind, Serie="A", Nro=number, FchEmis=issued, PeriodoDesde=first, PeriodoHasta=last
    )
    identity += tags(MntBruto=1 if with_vat else None, FmaPago=2, IndCobPropia=1 if receipt else None)
    identity += tags(ClauVenta="N/A", ModVenta=1, ViaTransp=8) if is_export else ""
    seller = tags(RUCEmisor=issuer, RznSoc="Trasmisor sintético", CdgDGISucur=1, DomFiscal="Calle 1")
    seller += tags(Ciudad="Montevideo", Departamento="Montevideo")
    if has_rut:
        receiver = tags(TipoDocRecep=2, CodPaisRecep="UY", DocRecep=buyer, RznSocRecep=buyer_name)
    else:
        receiver = buyer and tags(
            TipoDocRecep=4, CodPaisRecep="AR", DocRecepExt=buyer, RznSocRecep=buyer_name
        )
    sums = tags(TpoMoneda=currency, **_totals(lines, adjustments, with_vat, totals or {}))
    body = tags(
        TmstFirma=f"{issued}T10:00:00-03:00",
        Encabezado=tags(IdDoc=identity, Emisor=seller, Receptor=receiver, Totales=sums),
        Detalle="".join(_item(position, *each) for position, each in enumerate(lines, 1)),
        DscRcgGlobal="".join(_adjustment(at, *each) for at, each in enumerate(adjustments, 1)) or None,
        Referencia="".join(_reference(at, each) for at, each in enumerate(refers, 1)) or None,
        CAEData=tags(CAE_ID=90250000001, DNro=1, HNro=9999999, FecVenc="2026-12-31"),
    )
    name = {0: "eTck", 2: "eFact_Exp", 3: "eTck"}.get(family, "eFact")
    return f'<CFE xmlns="{NAMESPACE}" version="1.0">{tags(**{name: body})}{SIGNATURE}</CFE>'


def _days(period):
    if not isinstance(period, str):
        return period or (None, None)
    return f"{period}-01", f"{period}-{calendar.monthrange(*map(int, period.split('-')))[1]}"


def _totals(lines, adjustments, with_vat, stated):
    sums = defaultdict(Decimal)
    for amount, _, _, tax in lines:
        sums[tax] += amount
    for movement, amount, tax in adjustments:
        sums[tax] += Decimal(amount) * (-1 if movement == "D" else 1)
    nets, taxes = {}, {}
    for tax, name in NET_TOTALS.items():
        if tax in sums:
            vat, rate = VAT.get(tax, (None, Decimal(0)))
            nets[name] = (sums[tax] / (1 + rate) if with_vat else sums[tax]).quantize(CENT)
            if vat:
                taxes[vat] = sums[tax] - nets[name] if with_vat else (nets[name] * rate).quantize(CENT)
    whole, unbilled = sum((nets | taxes).values()), sums[6] - sums[7]
    ending = {
        "MntTotal": whole,
        "CantLinDet": len(lines),
        "MontoNF": unbilled or None,
        "MntPagar": whole + unbilled,
    }
    return nets | taxes | ending | stated


def _item(position, amount, name, code, tax):
    head = tags(
        NroLinDet=position, CodItem=code and tags(TpoCod="INT1", Cod=code), IndFact=tax, NomItem=escape(name)
    )
    price = tags(Cantidad=-1 if amount < 0 else 1, UniMed="N/A", PrecioUnitario=abs(amount), MontoItem=amount)
    return tags(Item=head + price)


def _adjustment(position, movement, amount, tax):
    return tags(
        DRG_Item=tags(
            NroLinDR=position, TpoMovDR=movement, TpoDR=2, GlosaDR="Ajuste", ValorDR=amount, IndFactDR=tax
        )
    )


def _reference(position, target):
    named = tags(TpoDocRef=target[0], Serie="A", NroCFERef=target[1]) if target else tags(IndGlobal=1)
    return tags(Referencia=tags(NroLinRef=position) + named)


def envelope(*documents, between_firms=True):
    cover = tags(RutReceptor=BUYER, RUCEmisor=ISSUER, Idemisor=1, CantCFE=len(documents))
    cover += tags(Fecha="2025-04-30T10:00:00-03:00", X509Certificate="")
    root = "EnvioCFE_entreEmpresas" if between_firms else "EnvioCFE"
    inside = "".join(tags(CFE_Adenda=each) if between_firms else each for each in documents)
    head = f'<{root} xmlns="{NAMESPACE}" version="1.0"><Caratula version="1.0">{cover}</Caratula>'
    return f"{head}{inside}</{root}>"


def saved(xml, encoding="iso-8859-1"):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{xml}\n'.encode(encoding)


def archive(files, compression=ZIP_DEFLATED):
    """A zip of XML text and of bytes, by path."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", compression) as zipped:
        for path, content in files.items():
            zipped.writestr(path, saved(content) if isinstance(content, str) else content)
    return buffer.getvalue()
