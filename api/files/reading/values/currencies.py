"""The currency that a cell's format, or a text, shows."""

import re
from functools import lru_cache

_MAX_LENGTH = 300
_CODES = "EUR|BRL|ARS|GBP|CLP|PYG|BOB|COP|MXN|PEN|CAD|AUD|CHF|JPY|CNY|UYI"
_DOLLARS = "d[oó]lar(?:es)?|dollars?"
_MARKS = {
    "ARS": r"\bAR ?\$|\$ ?AR\b|pesos? argentinos?|argentine pesos?",
    "CLP": r"\bCLP? ?\$|pesos? chilenos?|chilean pesos?",
    "MXN": r"\b(?:MX|Mex)\$|pesos? mexicanos?|mexican pesos?",
    "COP": r"\bCOL?\$|pesos? colombianos?|colombian pesos?",
    "CAD": rf"\bCA?\$|(?:{_DOLLARS}) canadienses?|canadian dollars?",
    "AUD": rf"\bAU?\$|(?:{_DOLLARS}) australianos?|australian dollars?",
    "BRL": r"\bR\$|\breais\b|\breales brasile[nñ]os",
    "USD": rf"US ?\$|U\$[SD]|\$ ?US\b|(?<![a-z])[km]{{0,2}}USD(?![a-z])|\b(?:{_DOLLARS})\b",
    "UYU": r"(?<![a-z])[km]{0,2}UYU(?![a-z])|\$ ?UY?(?![a-z])|UY\$|\bpesos\b"
    r"|(?:\bpeso|\$) uruguayos?|uruguayan peso|moneda nacional|(?-i:\bM/N\b)",
    "EUR": r"€|\beur(?:os?)?\b",
    "GBP": r"£|\blibras esterlinas\b",
    "JPY": r"[¥￥]",
    "PYG": r"₲|\bGs\.|\bguaran[ií]es\b",
    "UYI": r"\bunidades indexadas\b",
}
_MARK = re.compile(
    "|".join(f"(?P<{code}>{marks})" for code, marks in _MARKS.items())
    + rf"|(?-i:(?<![A-Za-z])(?:{_CODES})(?![A-Za-z]))",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"\[\$([^\]-]*)-?([^\]]*)\]")
_PADDING = re.compile(r"_[€£¥]")
"""In a format, a blank as wide as the symbol: Excel's style for plain thousands has one in Spain."""
_LOCALES = {
    "ARS": ("2C0A", "ES-AR"),
    "CLP": ("340A", "ES-CL"),
    "MXN": ("80A", "ES-MX"),
    "COP": ("240A", "ES-CO"),
    "CAD": ("1009", "C0C", "EN-CA", "FR-CA"),
    "AUD": ("C09", "EN-AU"),
}
"""Whose `$` it is. Those of Uruguay and the United States are left out: Excel offers them for any `$`."""


@lru_cache(maxsize=4096)
def currency_in(text: str) -> str | None:
    """The ISO code of the first currency in a text, or in a format such as `[$€-2] 0`. A bare `$` is none."""
    text = text[:_MAX_LENGTH]
    if "#" in text or "0" in text:
        text = _PADDING.sub("", text)
    shown = re.sub(r'["\\]', "", _BRACKETED.sub(_symbol, text))
    found = _MARK.search(re.sub(r"[\s_]|(?<=[0-9#])(?=[A-Za-z])|(?<=[a-z])(?=[A-Z]{3})", " ", shown))
    return (found.lastgroup or found[0]) if found else None


def _symbol(bracketed: re.Match[str]) -> str:
    symbol, locale = bracketed[1], bracketed[2].upper().lstrip("0")
    if symbol == "$":
        symbol = next((code for code, locales in _LOCALES.items() if locale in locales), symbol)
    return f" {symbol} "
