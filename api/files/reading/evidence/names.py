"""What the name of a file or a sheet says about its rows, beyond what the same words say as a title."""

import re
from collections.abc import Iterator

from api.files.reading.evidence.claims import DATE, OFFICE, TRIAL, About, Claim, claims_in
from api.files.reading.evidence.vocabulary import INVOICES_RECEIVED, OTHER_BOOKS, is_only, mentions

_JOINT = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z]{2})(?=[0-9])")
"""Where a space was left out, as in `FacturasAnuladas` and `Compras2025`."""
_ABOUT_INVOICES = rf"facturas?|facturacion|invoices?|ventas|sales|pendientes?|y|and|{OFFICE}"
_OLD = r"old|backup|bak|bkp|superseded|previous version"
_OLD_IF_ALONE = (
    rf"(?:(?:facturas|peajes|datos|hoja|copia|version|{DATE}) )*"
    rf"(?:viej[oa]s?|antigu[oa]s?|anterior|respaldo|reemplazad[oa]s?|no va)(?: (?:{DATE}))*"
)
"""Beside other words these name a place, or backup power."""


def claims_of_sheet(name: str) -> Iterator[Claim]:
    yield from _claims_of(name)
    spaced = _JOINT.sub(" ", name)
    if mentions(_OLD, spaced) or is_only(_OLD_IF_ALONE, spaced):
        yield Claim(About.OLD_COPY)


def claims_of_file(name: str) -> Iterator[Claim]:
    """People call a file `prueba` or `viejo`, and mean its rows all the same."""
    is_trial = mentions(TRIAL, name)
    return (claim for claim in _claims_of(name) if not (is_trial and claim.about is About.CANCELLED))


def _claims_of(name: str) -> Iterator[Claim]:
    yield from claims_in(name)
    spaced = _JOINT.sub(" ", name)
    yield from (
        each for each in claims_in(spaced) if each.about in (About.CANCELLED, About.CREDIT, About.VAT)
    )
    if mentions(INVOICES_RECEIVED, spaced) or (
        mentions(OTHER_BOOKS, spaced) and not mentions(_ABOUT_INVOICES, spaced)
    ):
        yield Claim(About.NO_REVENUE)
