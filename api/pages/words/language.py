"""Now in `api.language`."""

from api.language.browsers import LANGUAGES, chosen
from api.language.language import Language
from api.language.spanish import Spanish
from api.language.translations import translations

__all__ = ["LANGUAGES", "Language", "Spanish", "chosen", "translations"]
