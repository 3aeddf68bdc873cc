"""The values that facts are made of.

Each type is strict about what Python code gives it, which is the way in, and takes stored JSON
as it is, which is the way back. So a tighter limit never makes history unreadable.
"""

import re
import unicodedata
from collections.abc import Callable
from datetime import tzinfo
from decimal import Context, Decimal, Inexact, InvalidOperation
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Annotated, Any, Self, TypeAlias

from ledger.immutable import immutable
from ledger.phrases import phrase

if TYPE_CHECKING:
    from pydantic_core import CoreSchema, core_schema

FIRST_YEAR, LAST_YEAR = 1900, 2199
MAX_WHOLE_DIGITS = 18
MAX_DECIMALS = 40
MAX_CODE_LENGTH = 100
MAX_TEXT_LENGTH = 2000

EXACT = Context(prec=100, traps=[Inexact, InvalidOperation])
"""Wide enough to add any amounts within the limits without rounding, in any order."""

_MONTH = re.compile(r"(19|20|21)[0-9]{2}-(0[1-9]|1[0-2])")
_NUMBER = re.compile(r"[+-]?([0-9]{1,80}(\.[0-9]{0,80})?|\.[0-9]{1,80})([eE][+-]?[0-9]{1,3})?")


class OutOfCalendar(ValueError, OverflowError):
    """Counting months or years has run past the first or the last that a ledger holds."""


class Month(str):
    """A calendar month. It prints, sorts and is stored as `2025-03`."""

    __slots__ = ()

    def __new__(cls, text: str) -> Self:
        if not _MONTH.fullmatch(text):
            raise ValueError(
                phrase(
                    "expected a month such as 2025-03, from {first} to {last}",
                    first=FIRST_YEAR,
                    last=LAST_YEAR,
                )
            )
        return super().__new__(cls, text)

    @classmethod
    def of(cls, year: int, number: int) -> Self:
        if not FIRST_YEAR <= year <= LAST_YEAR:
            raise OutOfCalendar(
                phrase(
                    "expected a month such as 2025-03, from {first} to {last}",
                    first=FIRST_YEAR,
                    last=LAST_YEAR,
                )
            )
        return cls(f"{year}-{number:02}")

    @property
    @cache  # noqa: B019 (there are 3,600 months, and nearly every formula asks)
    def year(self) -> int:
        return int(self[:4])

    @property
    def number(self) -> int:
        return int(self[5:])

    def plus(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month.of(year, index + 1)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: object) -> "CoreSchema":
        return _then(lru_cache(maxsize=None)(cls), {"type": "str", "pattern": r"^[0-9]{4}-[0-9]{2}$"})


def _then(function: Callable[[Any], object], first: "CoreSchema") -> "CoreSchema":
    return {"type": "function-after", "function": {"type": "no-info", "function": function}, "schema": first}


Period: TypeAlias = int | Month
"""A year or a month."""


@cache
def months_of(year: int) -> tuple[Month, ...]:
    return tuple(Month.of(year, number) for number in range(1, 13))


def months_between(first: Month, last: Month) -> int:
    return (last.year - first.year) * 12 + last.number - first.number


def montevideo() -> tzinfo:
    from zoneinfo import ZoneInfo

    return ZoneInfo("America/Montevideo")


def year_of(period: Period) -> int:
    return period if isinstance(period, int) else period.year


def to_year(value: object) -> int:
    if not re.fullmatch(r"(19|20|21)[0-9]{2}", str(value)):
        raise ValueError(phrase("expected a year from {first} to {last}", first=FIRST_YEAR, last=LAST_YEAR))
    return int(str(value))


def to_period(value: object) -> Period:
    text = str(value).strip()
    try:
        return Month(text) if "-" in text else to_year(text)
    except ValueError:
        raise ValueError(phrase("expected a year such as 2025 or a month such as 2025-03")) from None


def to_decimal(value: object) -> Decimal:
    """An exact, finite, bounded number from a `Decimal`, an `int` or a string."""
    if isinstance(value, Decimal):
        number = value
    elif isinstance(value, float):
        raise ValueError(phrase("a float is not exact; give a Decimal or a string"))
    elif type(value) is int or (isinstance(value, str) and _NUMBER.fullmatch(value)):
        number = Decimal(value)
    else:
        raise ValueError(phrase("expected a number such as 1234.56"))
    if not number.is_finite():
        raise ValueError(phrase("expected a finite number"))
    if not number:
        return Decimal(0)
    if len(text := str(number)) <= MAX_WHOLE_DIGITS and "E" not in text and "e" not in text:
        return number
    if number.adjusted() >= MAX_WHOLE_DIGITS:
        raise ValueError(
            phrase("expected at most {limit} digits before the decimal mark", limit=MAX_WHOLE_DIGITS)
        )
    if number.adjusted() < -MAX_DECIMALS or len(plain(number).partition(".")[2]) > MAX_DECIMALS:
        raise ValueError(phrase("expected at most {limit} decimals", limit=MAX_DECIMALS))
    return number


def plain(number: Decimal) -> str:
    """One spelling for each number: no exponent, no trailing zeros, no negative zero."""
    if not number:
        return "0"
    text = str(number)
    if "E" in text or "e" in text:
        text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def to_text(value: object) -> str:
    """Free text, trimmed, with accents in their composed form."""
    if not isinstance(value, str):
        raise ValueError(phrase("expected text"))
    if len(value) > MAX_TEXT_LENGTH:
        raise ValueError(phrase("expected at most {limit} characters", limit=MAX_TEXT_LENGTH))
    text = value.strip()
    if not text:
        raise ValueError(phrase("expected some text, not a blank"))
    if text.isascii():
        return text
    if any("\ud800" <= character <= "\udfff" for character in text):
        raise ValueError(phrase("expected valid Unicode"))
    return unicodedata.normalize("NFC", text)


def unaccented(text: str) -> str:
    """In lower case and without accents, for comparing what people type."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def to_code(value: object) -> str:
    """A short name that identifies something: an agent, an invoice, a series."""
    if type(value) is str and value.isascii() and value.isprintable():
        code = value.strip()
        if 0 < len(code) <= MAX_CODE_LENGTH:
            return code
    code = to_text(str(value) if type(value) is int else value)
    if len(code) > MAX_CODE_LENGTH or not code.isprintable():
        raise ValueError(
            phrase(
                "expected a code of at most {limit} printable characters, on one line", limit=MAX_CODE_LENGTH
            )
        )
    return code


@immutable(eq=False, slots=False)
class _Form:
    """Tells pydantic how a value comes in from Python, and how it is read from and written to JSON."""

    given: Callable[[object], Any]
    stored: "CoreSchema"
    written: Callable[[Any], str] | None = None

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> "CoreSchema":
        given: CoreSchema = {
            "type": "function-plain",
            "function": {"type": "no-info", "function": self.given},
        }
        schema: core_schema.JsonOrPythonSchema = {
            "type": "json-or-python",
            "json_schema": self.stored,
            "python_schema": given,
        }
        if self.written:
            schema["serialization"] = {
                "type": "function-plain",
                "function": self.written,
                "info_arg": False,
                "return_schema": {"type": "str"},
                "when_used": "json",
            }
        return schema


_TEXT: "CoreSchema" = {"type": "str"}

Number: TypeAlias = Annotated[Decimal, _Form(to_decimal, {"type": "decimal"}, plain)]
"""An exact number. In JSON it is a string in plain notation."""

Year: TypeAlias = Annotated[int, _Form(to_year, {"type": "int"})]
Text: TypeAlias = Annotated[str, _Form(to_text, _TEXT)]
Code: TypeAlias = Annotated[str, _Form(to_code, _TEXT)]
UpperCode: TypeAlias = Annotated[str, _Form(lambda value: to_code(value).upper(), _TEXT)]
AnyPeriod: TypeAlias = Annotated[Period, _Form(to_period, _then(to_period, _TEXT), str)]
"""A year or a month. In JSON it is a string either way."""
