"""One synthetic year of invoices, written for peaje, for hledger and for beancount."""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path


def agents(count: int) -> list[str]:
    return [f"AG{number:03}" for number in range(count)]


YEAR = 2011
AGENTS = agents(200)
CONCEPTS = ("power", "excess-power", "export")
HEADER = "invoice,concept,month,agent,amount\n"
MONTH_ROWS = 1000
"""The size of the one more month, which is the same whatever the ledger's size."""

HLEDGER_RULES = """skip 1
fields code, concept, month, agent, amount
date %month
date-format %Y-%m
description %concept
currency USD
account1 assets:receivable:%agent
account2 income:%concept
"""

Invoice = tuple[str, str, str, str, str]


def invoices(
    count: int, months: range, series: str = "F", year: int = YEAR, codes: Sequence[str] = AGENTS
) -> Iterator[Invoice]:
    """Spread evenly over the months, with agents, concepts and amounts drawn from a fixed seed."""
    draw = random.Random(months.start)
    for index in range(count):
        month, cents = months[index * len(months) // count], draw.randrange(100, 10_000_000)
        amount = f"{cents // 100}.{cents % 100:02}"
        yield (
            f"{series}{month:02}-{index:07}",
            draw.choice(CONCEPTS),
            f"{year}-{month:02}",
            draw.choice(codes),
            amount,
        )


def opening(year: int) -> list[str]:
    return ["year,regime,currency,return_rate,correction_rate", f"{year},2007,USD,0.0917,0.06"]


def write_frame(folder: Path, year: int = YEAR, codes: Sequence[str] = AGENTS) -> None:
    """The year, its agents, its remuneration and its performance: all that a report needs but invoices."""
    substages = ("L500", "T500", "L150", "T150", "CG", "CC")
    tables = {
        "years": opening(year),
        "agents": ["agent,name", *(f"{agent},Synthetic {agent}" for agent in codes)],
        "remuneration": [
            "month,substage,avnr,caoym,canon,other,reliability",
            *(f"{year}-01,{substage},15000000,4000000,,," for substage in substages),
        ],
        "performance": [
            "month,substage,actual_avnr,actual_caoym,actual_canon,actual_other,actual_reliability",
            *(f"{year}-{month:02},L500,{15_000_000 + month * 1000},,,," for month in range(1, 13)),
        ],
        "generators": [
            "year,agent,annual_toll",
            *(f"{year},{agent},1000000" for agent in codes[: len(codes) // 10]),
        ],
    }
    folder.mkdir()
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join([*lines, ""]))


def write_csv(path: Path, rows: Iterator[Invoice]) -> Path:
    with path.open("w") as file:
        file.write(HEADER)
        file.writelines(",".join(row) + "\n" for row in rows)
    return path


def write_wider_csv(path: Path, rows: Iterator[Invoice]) -> Path:
    """With three more columns, as a billing system adds them, that change no row's meaning."""
    with path.open("w") as file:
        file.write(HEADER.replace("\n", ",name,cost centre,remarks\n"))
        for number, row in enumerate(rows):
            file.write(",".join([*row, f"Synthetic {row[3]}", f"T-{number % 40}", f"Order {number}"]) + "\n")
    return path


def write_beancount(path: Path, rows: Iterator[Invoice]) -> None:
    accounts = [f"Assets:Receivable:{agent}" for agent in AGENTS]
    accounts += [f"Income:{concept.capitalize()}" for concept in CONCEPTS]
    with path.open("w") as file:
        file.writelines(f"{YEAR}-01-01 open {account}\n" for account in accounts)
        file.writelines(
            f'{month}-01 * "{invoice}"\n'
            f"  Assets:Receivable:{agent} {amount} USD\n"
            f"  Income:{concept.capitalize()}\n"
            for invoice, concept, month, agent, amount in rows
        )
