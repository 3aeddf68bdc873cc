"""Writes numbers, months and times with a language's marks and names.

Babel is loaded only when it is needed, since a command starts faster.
"""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from itertools import groupby

MONTH = re.compile(r"(?<![\w/-])(?:19|2[01])[0-9]{2}-(?:0[1-9]|1[0-2])(?![\w/-])")


class Notation:
    locale = "en"
    marks = ",."
    """The one that groups thousands, and the decimal one."""

    def digits(self, number: Decimal | int | str) -> str:
        """Every digit, with this language's marks. Babel's own patterns would round at the 28th."""
        return self.marked(f"{Decimal(number):,f}")

    def marked(self, number: str) -> str:
        """A number that Python has formatted, with this language's marks."""
        return number.translate(str.maketrans(",.", self.marks))

    def number(self, value: Decimal, unit: str) -> str:
        from projections.kernel.money import displayed

        return self.digits(displayed(value, unit))

    def compact(self, value: Decimal) -> str:
        from babel import numbers

        return numbers.format_compact_decimal(value, locale=self.locale, fraction_digits=3)

    def period(self, period: int | str, pattern: str = "MMM y") -> str:
        text = str(period)
        return _month(text, pattern, self.locale) if MONTH.fullmatch(text) else text

    def months(self, listed: str) -> str:
        """`2025-01, 2025-02, 2025-03` as a run from the first to the last."""
        months = listed.split(", ")
        if not all(map(MONTH.fullmatch, months)):
            return listed
        runs = groupby(enumerate(months), key=lambda at: int(at[1][:4]) * 12 + int(at[1][5:]) - at[0])
        named = [[self.period(month) for _, month in run] for _, run in runs]
        return ", ".join(f"{run[0]} – {run[-1]}" if run[1:] else run[0] for run in named)

    def day(self, day: date) -> str:
        return f"{day.day} {self.period(f'{day:%Y-%m}')}"

    def moment(self, at: datetime) -> str:
        from babel import dates

        from ledger.values import montevideo

        return dates.format_datetime(at, "d MMM y, HH:mm:ss", tzinfo=montevideo(), locale=self.locale)


@cache
def _month(month: str, pattern: str, locale: str) -> str:
    from babel import dates

    return dates.format_date(date(int(month[:4]), int(month[5:]), 1), pattern, locale=locale).replace(".", "")
