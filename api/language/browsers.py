"""The languages that the pages offer, and the one that a browser gets."""

from api.language.language import Language
from api.language.spanish import Spanish

LANGUAGES = {"es": "Español", "en": "English"}


def chosen(*wishes: str | None) -> Language:
    """The first language named, by a code or an Accept-Language header. By default, Spanish."""
    codes = (tag.strip()[:2].lower() for wish in wishes for tag in (wish or "").split(","))
    return Language() if next((code for code in codes if code in LANGUAGES), "es") == "en" else Spanish()
