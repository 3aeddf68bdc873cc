"""The words by which files mark a row. Each pattern is for a text as `spoken` gives it."""

import re
from decimal import Decimal
from functools import cache

from api.files.reading.values.dates import MONTH_NAMES
from api.files.reading.values.words import spoken

_DOCUMENT = r"(?:e ?)?(?:facturas?|fact|fra|comprobantes?|documentos?|doc|cfe|invoices?|notas?|filas?|rows?)"
_AND_WHY = (
    r"(?: (?:por|el|en|con|ver|segun|se|y|no|dgi|totalmente|by|on|see|per|and|due|[0-9]+|nc|error)\b.*)?"
)
_KIND = r"electronic[ao]?|contado|credito|ventas?|exportacion|contingencia|clientes?|cfe|[a-z]|[0-9]{3}"

CANCELLED = (
    r"anulad[oa]s?|anul|anu|anular|nul[oa]|(?:dad[oa]s? )?de baja|baja|eliminad[oa]s?|borrad[oa]s?|sin efecto"
    r"|rechazad[oa]s?|invalid(?:[oa]|ad[oa])?|no (?:vale|valid[oa]|vigente|cuenta|contar|incluir|considerar)"
    r"|cancell?ed|void(?:ed)?|annulled|deleted|rejected|do not count"
)
MAYBE_CANCELLED = (
    r"cancelad[oa]s?|revertid[oa]s?|reversad[oa]s?|reversed|extornad[oa]s?|anulacion|duplicad[oa]s?"
    r"|duplicated?"
    r"|sustituid[oa]s?|reemplazad[oa]s?|replaced|superseded|refacturad[oa]s?|inactiv[oae]|suspendid[oa]s?"
    r"|excluid[oa]s?|excluir|excluded|descartad[oa]s?|erronea?o?|sin validez|storn\w+|rechazo(?: comercial)?"
)
"""In Uruguay an invoice that is `cancelada` has usually been paid. A reversal may have its own row."""
IN_FORCE = r"vigentes?|activ[oae]s?|valid[oa]?s?|in force"
PAYMENT = (
    r"pag[oa]s?|pagad[oa]s?|impag[oa]s?|cobr[oa]s?|cobranzas?|cobrad[oa]s?|pendientes?|vencid[oa]s?|venc|vto"
    r"|vence|vencimiento|saldo|deuda|adeudad[oa]|paid|unpaid|payments?|pending|overdue|due"
    r"|outstanding|collected"
)
FORECAST = (
    r"presupuestos?|presupuestad[oa]s?|presupuestal|ppto|presup|prevision(?:es)?|previst[oa]s?|pronosticos?"
    r"|proyeccion(?:es)?|proyectad[oa]s?|estimad[oa]s?|estimacion(?:es)?|simulacion(?:es)?|simulad[oa]s?"
    r"|escenarios?|borrador(?:es)?|pro ?formas?|planificad[oa]s?|plan|esperad[oa]s?|(?:a|por"
    r"|sin) (?:facturar|emitir)"
    r"|no (?:emitid|facturad)[oa]s?|budget(?:ed)?|forecasts?|projected|projections?|estimated?s?|scenarios?"
    r"|simulat(?:ion|ed)|drafts?|planned|expected|what if"
)
NOT_YET = (
    r"(?:pendientes? de|por|sin|a|no|falta) (?:se )?(?:emi\w+|factur\w+|aprob\w+|confirm\w+|contabiliz\w+)"
    r"|en tramite|provision\w*|provisori[oa]|preliminar[y]?|propuest[oa]|proposed|proy|prev|presup|parked"
    r"|unposted|not (?:yet )?(?:issued|posted|invoiced|billed)|pending approval|inutilizad[oa]|error"
    r"|pruebas?|test(?:ing)?|prefactura|solicitad[oa]|en negociacion|tentativ[oa]"
)
EXCHANGE = r"cambio|cotizacion\w*|tc|t c|exchange|rate|arbitraje"
MONTH_BEFORE = r"del mes (?:anterior|pasado)|mes vencido|in arrears|(?:previous|prior|last) month"
BELONGS_TO = (
    r"correspond\w+|belongs to|toll for|(?:(?:peajes?|consumo|mes|periodo|refactur\w+|reliquid\w+)(?: del?)?"
    rf"|(?:es )?de)(?= (?:{'|'.join(MONTH_NAMES)}|[0-9]+)\b)"
)
"""How a remark begins that gives its row's month."""
MONTHLY = r"mensual(?:es)?|por mes|monthly|per month"
ACTUAL = r"real(?:es)?|actuals?|ejecutad[oa]s?|ejecucion"
CREDIT_NOTE = (
    r"(?:e ?)?(?:notas?|ntas?|not|n) ?(?:de )?(?:creditos?|cred|cr|cdto|abono)|(?:e ?)?n ?c|ncf|ndc|nce"
    r"|credit (?:notes?|memos?)|creditnote|cn"
)
DEBIT_NOTE = (
    r"(?:e ?)?(?:notas?|ntas?|not|n) ?(?:de )?(?:debitos?|deb|db)|(?:e ?)?n ?d|debit (?:notes?|memos?)|dn"
)
INVOICE = r"(?:e ?)?(?:facturas?|fact|fac|fra|fc|fa|f|ticket)|invoices?|inv|bill"
NO_REVENUE = (
    r"(?:e ?)?(?:recibos?|remitos?|resguardos?)|cobranzas?|cobros?|pagos?|retencion(?:es)?"
    r"|anticipos?|pedidos?"
    r"|orden de compra|cotizacion|receipts?|payments?|delivery notes?|withholding|quote|purchase order"
)
OTHER_BOOKS = (
    r"(?:(?:ordenes|recibos|iva) (?:de )?)?(?:cobranzas?|cobros?|pagos?|compras?)(?: recibid[oa]s)?"
    r"|recibos|recaudacion|retenciones|resguardos|remitos|pedidos|cotizaciones|gastos|proveedores|recibidas"
    r"|cuentas (?:a|por) pagar|collections|payments|receipts|purchases?|payables?|expenses"
)
"""What else an office lists by number, month, customer and amount."""
INVOICES_RECEIVED = (
    r"(?:facturas|comprobantes|cfe) (?:recibid[oa]s|(?:a|por) pagar|(?:de )?(?:compras?|proveedores))"
    r"|(?:purchase|supplier|vendor) invoices"
)
VAT = r"iva|i v a|vat|impuestos?|imp incl\w*|tax(?:es)?"
VAT_RATES = (Decimal("0.22"), Decimal("0.10"))
_WITH_VAT = (
    rf"(?:{VAT}) (?:[0-9]+ )?(?:inc|incl|inclu[iy]\w+|included|inclusive)|(?:con|c|inc|incl|inclu[iy]\w+"
    r"|comprenden?|contienen?|including|includes?"
    rf"|inclusive of|with) (?:el |los )?(?:[0-9]+ (?:de )?)?(?:{VAT})"
)
_WITHOUT_VAT = (
    rf"\b(?:no|not|sin)\b(?: \w+)? (?:{_WITH_VAT})|\b(?:{VAT}) (?:no|not)\b|(?:{_WITH_VAT}) (?:no|n)$"
    rf"|\b(?:con|with) (?:{VAT}) (?:aparte|discriminado|desglosado|separado|por separado|shown separately)\b"
)
_GROSS = rf"(?:importes?|montos?|valor(?:es)?) brutos?|^bruto|gross (?:amounts?|of (?:{VAT}))|^gross$"
_NUMBERING = re.compile(r"^[a-z]?[0-9]{1,2} ")


def mentions(pattern: str, text: str) -> bool:
    return bool(re.search(rf"\b(?:{pattern})\b", spoken(text)))


def is_only(pattern: str, text: str) -> bool:
    return bool(re.fullmatch(pattern, spoken(text)))


def starts_with(pattern: str, text: str) -> bool:
    return bool(re.match(rf"(?:{pattern})\b", spoken(text)))


def says_it_is(pattern: str, text: str) -> bool:
    """`Anulada` and `factura anulada por error` say so of their row. `Anulada la anterior` does not."""
    return bool(_saying(pattern).fullmatch(_NUMBERING.sub("", spoken(text))))


@cache
def _saying(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{_DOCUMENT} )?(?:{pattern}){_AND_WHY}")


def includes_vat(text: str) -> bool:
    return mentions(_WITH_VAT, text) and not re.search(_WITHOUT_VAT, spoken(text))


def may_include_vat(text: str) -> bool:
    """A gross amount is before VAT is taken off, or else before a discount is."""
    return includes_vat(text) or mentions(_GROSS, text)


def is_credit_note(text: str) -> bool:
    """Whether a cell names the kind of document, as `N/C` and `Nota de crédito de e-Factura` do."""
    before = rf"(?:[0-9]{{1,3}} )?(?:(?:{INVOICE}|customer|sales) )?"
    return is_only(rf"{before}(?:{CREDIT_NOTE})(?: (?:de )?(?:{INVOICE}|{_KIND}))*", text)
