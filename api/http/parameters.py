"""The parameters that several routes share."""

from typing import Annotated, TypeAlias

from fastapi import Header, Path, Query

from ledger.values import FIRST_YEAR, LAST_YEAR

MAX_POSITION = 2**53 - 1
"""The largest whole number that every JSON reader keeps."""

AsOf: TypeAlias = Annotated[
    str | None,
    Query(
        # A client's unset variable would otherwise give today's figures as if they were that day's.
        min_length=1,
        description="Read the ledger as it was: a position, a day (to its end, in Montevideo) or a time.",
        examples=["412", "2025-03-31"],
    ),
]
Year: TypeAlias = Annotated[
    int, Path(ge=FIRST_YEAR, le=LAST_YEAR, description="The tariff year.", examples=[2011])
]
Position: TypeAlias = Annotated[int, Path(ge=1, le=MAX_POSITION, description="An event's place in the log.")]
Name: TypeAlias = Annotated[str, Path(description="A figure.", examples=["CORRDEM"])]
Names: TypeAlias = Annotated[
    list[str], Query(alias="name", default_factory=list, description="Only these figures. By default, all.")
]
Period: TypeAlias = Annotated[str, Query(description="A year, or a month.", examples=["2011", "2011-03"])]
Key: TypeAlias = Annotated[str | None, Query(description="A substage, an agent or another key.")]
WhatIf: TypeAlias = Annotated[
    list[str],
    Query(
        alias="set",
        default_factory=list,
        description="A what-if over a rate, a reading or a figure. Nothing is written.",
        examples=[["correction_rate=0.07"]],
    ),
]
IdempotencyKey: TypeAlias = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        pattern="^[ -~]{1,255}$",
        description="Makes a retry safe: with the same key and request, the first answer comes back.",
    ),
]
