"""What only a whole file's readings can show: a running total, or a total that is not their sum."""

from decimal import Decimal

from api.files.intake import Answer
from api.files.reading.formats.sheet import trim
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.headings import is_cumulative
from api.files.reading.meters.meters import Meters
from api.files.reading.meters.readings import Readings
from api.files.reading.meters.register import looks_cumulative
from api.files.reading.meters.totals import sums_of
from ledger.phrases import phrase


def refuse_running_total(readings: Readings, meters: Meters) -> None:
    if readings.options.cumulative is not None:
        return
    is_so_headed = any(is_cumulative(readings.header.labels[each.column]) for each in readings.channels.all)
    for (agent, _), months in meters.tallies.items():
        for tally in months.values():
            if is_so_headed or looks_cumulative(tally):
                message = phrase(
                    "the readings of {agent} in {month} look like a register's running total, from {first} "
                    "to {last}; to take its differences, give --cumulative",
                    agent=readings.agents[agent],
                    month=tally.month,
                    first=f"{min(tally.sizes):.15g}",
                    last=f"{max(tally.sizes):.15g}",
                )
                raise Doubt(
                    readings.sheet.problem(message, tally.rows[0]),
                    Answer(phrase("They are a running total: take its differences"), {"cumulative": True}),
                    Answer(phrase("Each reading is its own interval's"), {"cumulative": False}),
                )


def refuse_wrong_totals(readings: Readings, meters: Meters) -> None:
    """Under a column of power, a total may be the energy; and it may be in MWh under one in kWh."""
    if readings.layout.totals == "ignore" or not any(each.stated for each in readings.totals.values()):
        return
    tallies = [tally for months in meters.tallies.values() for tally in months.values()]
    steps = {
        step for tally in tallies if tally.unit.endswith("W") for step, _ in tally.spacings.most_common(1)
    }
    hours = {Decimal(1), *(Decimal(step) / 60 for step in steps)}
    factors = {each * scale / kilo for each in hours for scale in (1, meters.scale) for kilo in (1, 1000)}
    groups = sums_of(months.values() for months in meters.tallies.values())
    for index, totals in readings.totals.items():
        for row, total, found in totals.disagreements(groups, factors):
            message = phrase(
                "the total is {total}, but the readings add up to {found}",
                total=f"{total:f}",
                found=f"{found:f}",
            )
            raise Doubt(
                readings.sheet.problem(message, row, trim(readings.header.cells[index])),
                Answer(phrase("Do not hold the totals against the readings"), {"totals": "ignore"}),
            )
