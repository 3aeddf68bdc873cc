"""What a remark says of its own row. It is read a clause at a time, as in `Error de RUT, anulada`."""

import re
from collections.abc import Iterator

from api.files.reading.evidence.vocabulary import (
    CANCELLED,
    CREDIT_NOTE,
    EXCHANGE,
    FORECAST,
    MAYBE_CANCELLED,
    NOT_YET,
    PAYMENT,
    is_only,
    mentions,
    says_it_is,
)
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.words import fold

_BREAK = re.compile(r"[,;:()!\n]|\s[-–—/]+\s|(?<=[^\W\d]{4})\. ")
_ACCOUNT = re.compile(r"^[0-9][0-9.-]{3,} (?=\W*[^\W\d]{4,} )")
"""The code before an account's name, as in `4102 Peajes M/N`."""
_BARE_PESOS = re.compile(r"(?<=[^\W\d]{2})(?<!US) \$$")
_OF_ANOTHER = r"reemplaz\w+|sustitu\w+|replac\w+|reemi\w+|refactura|reissu\w+|anterior|previous|ver|see|ref"
_OTHER_SUBJECT = r"cheques?|recargos?|recibos?|multas?|orden|oc|pedido|lectura|medicion|tc|contrato|reclamo"
_WITHDRAWN = (
    r"(?:[^0-9]* )?(?:(?:se|fue|quedo|queda|esta|ha sido|was|is|been) "
    r"(?:anul[oa]|anulad[oa]|cancell?ed|void(?:ed)?)"
    r"|no se (?:emitio|facturo)|do not count|(?:raised|issued) in error"
    r"|no (?:sumar|contar|computar|considerar|incluir|tener en cuenta))(?: (?!la|el|una?\b).*)?"
    r"|no va|no corresponde|repetid[oa]|doble|(?:factura )?mal emitida|hay que anular\w*|.* la rechazo"
)
_ANNULLED = r"anulad[oa]|anulacion|anulo|sin efecto|(?:dio|dad[oa]) de baja|cancell?ed|voided|esta no va"
_NOT_THIS_ROW = (
    rf"{_OF_ANOTHER}|{PAYMENT}|no(?! va)|not|pid\w+|solicit\w+|cliente|agente|medidor|servicio|otra|original"
    r"|debito|la anulada|rechazada"
    r"|(?:la|de|factura|fra|invoice) (?:[a-z]{1,2} ?)?[0-9]+"
)
_AGAINST = (
    rf"(?:es (?:una? )?)?(?:{CREDIT_NOTE}|devolucion|reembolso|reintegro|bonificacion|(?:out )?refund|abono)"
    r"(?: (?:por|sobre|de|del|s|for|on|against|que|a|n|no|nro|[0-9]+)\b.*)?"
    r"|(?:credito|credit|descuento) (?:por|for|a favor)\b.*|a favor del? (?:cliente|agente)"
    r"|(?:va |se |a )?(?:rest(?:a|ar|ando)|en negativo)|se (?:le )?devuelve\b.*|descuento comercial"
    rf"|(?:{CREDIT_NOTE}) (?:parcial|total)|(?:reintegro|acreditacion)\b.*"
    r"|anula (?:a |la )?(?:factura )?[a-z]{0,2} ?[0-9]+(?: parcialmente)?"
)
_NOT_THE_AMOUNT = (
    rf"{PAYMENT}|{EXCHANGE}|pag\w+|cobr\w+|abon\w+|cancel\w+|pays?|equival\w+|deposit\w+|transfer\w+|cheques?"
    r"|cuenta|cta|caja|banco|bank|account|precios?|prices?|tarifas?|kwh?|mwh?|contrato|contract|garantia"
    r"|no|not|antes|pidio|pide|solicit\w+|prefiere|convert\w+"
)


def clauses(remark: str) -> Iterator[str]:
    """Those that follow a mention of another document, or of a payment's cheque, may be about that."""
    for clause in filter(fold, _BREAK.split(remark[:300])):
        yield clause.strip()
        if mentions(f"{_OF_ANOTHER}|{_OTHER_SUBJECT}", clause):
            return


def may_cancel(remark: str) -> bool:
    own = list(clauses(remark))
    return any(
        says_it_is(f"{CANCELLED}|{MAYBE_CANCELLED}", clause)
        or is_only(_WITHDRAWN, clause)
        or (clause in own and mentions(_ANNULLED, clause) and not mentions(_NOT_THIS_ROW, clause))
        for clause in (remark, *own)
        if not says_it_is("cancelad[oa]s?|baja", clause) and not mentions(_OTHER_SUBJECT, clause)
    )


def may_be_forecast(remark: str) -> bool:
    """Whether it begins by calling its row a draft or an estimate, and nothing more."""
    first = next(clauses(remark), "")
    is_vague = is_only("plan|solicitad[oa]", first) or (
        is_only("error", first) and not is_only("error", remark)
    )
    subject = "(?:(?:factura|dato|valor|importe|monto|invoice|amount) (?:de )?|todavia |aun |es )?"
    return is_only(f"{subject}(?:{FORECAST}|{NOT_YET})", first) and not is_vague


def may_count_against(remark: str) -> bool:
    return any(is_only(_AGAINST, text) for text in (remark, next(clauses(remark), "")))


def currency_of(remark: str) -> str | None:
    """`Facturada en pesos` gives the amount's currency. `Cobrada en pesos` and `$U 16.000` do not."""
    remark = _BARE_PESOS.sub(" UYU", _ACCOUNT.sub("", remark))
    for clause in clauses(remark) if currency_in(remark) else ():
        if mentions(_NOT_THE_AMOUNT, clause):
            break
        if not any(map(str.isdigit, clause)) and (currency := currency_in(clause)):
            return currency
    return None
