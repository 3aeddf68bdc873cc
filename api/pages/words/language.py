"""Now in `api.language.language`."""

from api.language.language import LANGUAGES, Language, Spanish, chosen, translations

__all__ = ["LANGUAGES", "Language", "Spanish", "chosen", "translations"]
