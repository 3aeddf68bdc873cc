"""The scale, the unit and the currencies that a title, a heading or a cell names."""

import re
from decimal import Decimal

from api.files.reading.values.currencies import currency_in
from api.files.reading.values.words import UNITS, words
from ledger.values import unaccented

_MONEY = r"(?:usd|uyu|us\$|u\$s|\$u?|dolares|pesos|dollars)"
_SCALES: dict[int | Decimal, str] = {
    10**9: r"miles de millones|\bbillions\b",
    10**6: rf"\bmillones\b|\bmillions\b|\bmill?s?\.|\b(?:mm?|mio|mill|mn) ?{_MONEY}(?![a-z])"
    rf"|{_MONEY} ?(?:mm?|mn|mio|million)\b|\(mm\)|\ben mm\b|x ?1[., ]?000[., ]?000\b",
    10**3: rf"\bmiles\b|\bmillares\b|\bthousands?\b|\b(?:k|mil) ?{_MONEY}(?![a-z])|{_MONEY} ?(?:k|mil)\b"
    rf"|(?:[x×] ?1[., ]?000|(?:^|[ ($])['’]?000s?|{_MONEY} ?['’]?000s?)(?![0-9.,])|\(k\)",
    Decimal("0.01"): r"\b(?:en|in) (?:centavos|centesimos|centimos|cents)\b",
}
_NO_SCALE = re.compile(
    r"^son (?:pesos|dolares) .*|separa\w+ (?:de |los )?miles|thousands? separator"
    rf"|[0-9] ?(?:mil|millones|millions?|thousands?|mill\.|(?:k|mm?) ?{_MONEY})\b|[0-9] 000"
)
"""`2 millones` is an amount, and gives the scale of no other."""
_IN_KILO = {"kw": 1, "kwh": 1, "mw": 1000, "mwh": 1000, "gwh": 10**6}


def scale_in(text: str) -> Decimal | None:
    text = _NO_SCALE.sub("", unaccented(text[:300]).replace("_", " "))
    if re.search(r"\b(?:miles|thousands?)\b", text) and "millon" not in text:
        return Decimal(1000)
    return next((Decimal(scale) for scale, form in _SCALES.items() if re.search(form, text)), None)


def factor_into(unit: str | None, text: str) -> Decimal | None:
    """What turns the one unit of power, or of energy, that a text names into `unit`."""
    if unit not in UNITS:
        return None
    named = {
        word for word in words(re.sub(r"\bMVA\b", "MW", text)) if word in _IN_KILO and word[-1] == unit[-1]
    }
    return Decimal(_IN_KILO[named.pop()]) / _IN_KILO[unit] if len(named) == 1 else None


def currencies_in(text: str) -> set[str]:
    if (first := currency_in(text)) is None:
        return set()
    parts = re.split(r"[,;/()]| (?:y|o|a|al|and|or|to|por|per|en|in) ", text[:300])
    return {first, *filter(None, map(currency_in, parts))}
