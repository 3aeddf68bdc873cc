"""What the words in the heading of a column of readings mean."""

import re
from collections.abc import Iterable

from api.files.reading.meters.header import TIME_WORDS, heading_words
from api.files.reading.meters.titles import MULTIPLIER
from api.files.reading.values.words import UNITS, BadValue, fold, words
from ledger.phrases import phrase

_FLOWS = {
    "withdrawn": re.compile(r"withdraw\w+|demanda?|consum\w+|load|carga|retir[ao]\w*|extra(id|cc)\w+"),
    "injected": re.compile(r"inject\w+|inyec\w+|genera[tdc]\w+"),
}
_RELATIVE = {
    "withdrawn": re.compile(r"import\w*"),
    "injected": re.compile(r"export\w*"),
}
"""A meter exports into the grid, but an exporter withdraws from it. Only side by side are these clear."""
_SIDED = re.compile(r"(im|ex)port\w*|deliver\w*|receiv\w*|entreg\w*|recib\w*|entrante|saliente")
_MEASURES = {"value", "valor", "reading", "lectura", "power", "potencia", "energy", "energia", "activa"}
_QUALIFIERS = {"active", "avg", "average", "mean", "media", "medio", "promedio", "en", "in", "p", "e"}
_NO_READINGS = re.compile(r"[km]?varh?|[km]vah?|reactiv\w+|factor|contra[ct]\w+")
_CUMULATIVE = {"acumulado", "acumulada", "acumulados", "acumuladas", "cumulative", "accumulated"}
_QUALITY = re.compile(
    r"estima(?:d[oa]s?|ted?|cion)|calidad|quality|estado|status|estatus|flags?|bandera|(?:in)?valid(?:[oa]|ez|ity)?"
)
_QUALITY_HEADINGS = {
    "er",
    "re",
    "est",
    "real",
    "tipolectura",
    "tipodato",
    "tipomedida",
    "readingtype",
    "readtype",
}
_REMARKS = re.compile(r"obs|observacion(?:es)?|com+ent\w*|not[ae]s?|descrip[ct]ion|remarks|detalle|total|id")
_CALENDAR = TIME_WORDS | {"year", "ano", "month", "mes", "y", "local", "utc"}
_AROUND_AGENT = re.compile(
    r"(?:^|[ _(\[]+)(?:[km]wh?|injected|withdrawn|(?:inyectad|retirad|extra[ií]d)[oa]s?)(?:[)\]]|(?=[ _]|$))",
    re.IGNORECASE,
)

HEADINGS = TIME_WORDS | _MEASURES | set(UNITS)


def to_unit(cell: str) -> str:
    if fold(cell) not in UNITS:
        raise BadValue(phrase("expected one of {choices}", choices=", ".join(UNITS.values())))
    return UNITS[fold(cell)]


def to_flow(cell: str) -> str:
    if (flow := _match(cell, _FLOWS)) is None:
        raise BadValue(phrase("expected one of {choices}", choices=", ".join(_FLOWS)))
    return flow


def unit_in(heading: str) -> str | None:
    return next((UNITS[word] for word in words(heading) if word in UNITS), None)


def _match(heading: str, flows: dict[str, re.Pattern[str]]) -> str | None:
    return next((flow for flow, names in flows.items() if any(map(names.fullmatch, words(heading)))), None)


def agent_in(heading: str) -> str:
    return _AROUND_AGENT.sub("", heading[:200]).strip(" _")


def is_measure(heading: str) -> bool:
    """Whether it says what is measured and names nobody."""
    rest = set(words(heading)) - _QUALIFIERS - _CUMULATIVE
    return bool(rest) and all(
        word in _MEASURES or word in UNITS or _match(word, _FLOWS) or _SIDED.fullmatch(word) for word in rest
    )


def flow_in(heading: str, others: Iterable[str] = ()) -> str | None:
    is_paired = {_match(other, _RELATIVE) for other in others} >= set(_RELATIVE)
    return _match(heading, _FLOWS) or (_match(heading, _RELATIVE) if is_paired else None)


def depends_on_the_side(heading: str) -> bool:
    return any(map(_SIDED.fullmatch, words(heading)))


def is_calendar(heading: str) -> bool:
    return _CALENDAR.issuperset(words(heading))


def is_other_quantity(heading: str) -> bool:
    return any(map(_NO_READINGS.fullmatch, words(heading)))


def is_cumulative(heading: str) -> bool:
    return not _CUMULATIVE.isdisjoint(words(heading))


def is_quality(heading: str) -> bool:
    """Whether it heads flags. `kWh estimados` heads readings."""
    said = heading_words(heading)
    if unit_in(heading) and any(word.startswith("estima") for word in said):
        return False
    return fold(heading) in _QUALITY_HEADINGS or any(map(_QUALITY.fullmatch, said))


def is_multiplier(heading: str) -> bool:
    return bool(
        re.fullmatch(f"{MULTIPLIER}|factor (?:multiplicacion|escala|medida)", " ".join(words(heading)))
    )


def is_remark(heading: str) -> bool:
    return bool(_REMARKS.fullmatch(fold(agent_in(heading))))
